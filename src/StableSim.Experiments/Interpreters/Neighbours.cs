using System.Text;
using System.Text.RegularExpressions;

namespace StableSim.Experiments.Interpreters;

/// <summary>Finds the neighbouring files that code plainly sources or imports, without running it.</summary>
internal static partial class Neighbours
{
    /// <summary>The relative paths that a file names and that exist in a folder, with forward slashes.</summary>
    public static IEnumerable<string> Of(CodeFile file, Language language, string folder)
    {
        string code = Encoding.UTF8.GetString(file.Content).TrimStart('\uFEFF');
        IEnumerable<string> names =
            language == Language.R
                ? from line in code.Split('\n')
                  where !line.TrimStart().StartsWith('#')
                  from call in SourceCall().Matches(line)
                  select call.Groups["path"].Value
                : ImportStatement()
                    .Matches(code)
                    .SelectMany(statement => statement.Groups["module"].Captures)
                    .SelectMany(module => FilesOfModule(module.Value, folder));
        return names.Where(name => !Path.IsPathRooted(name) && File.Exists(Path.Combine(folder, name)));
    }

    /// <summary>The name itself or, if it is a folder's, the files below that match a pattern.</summary>
    public static IEnumerable<string> Below(string folder, string name, string pattern) =>
        Directory.Exists(Path.Combine(folder, name))
            ? Directory
                .EnumerateFiles(
                    Path.Combine(folder, name),
                    pattern,
                    new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 16 }
                )
                .Select(path =>
                    Path.GetRelativePath(Path.Combine(folder, "."), path).Replace(Path.DirectorySeparatorChar, '/')
                )
                .Where(path => !path.Contains("__pycache__/"))
            : [name];

    /// <summary>
    /// A package is taken whole, since its files import each other in ways that are harder to follow.
    /// </summary>
    private static IEnumerable<string> FilesOfModule(string module, string folder) =>
        Directory.Exists(Path.Combine(folder, module))
            ? Below(folder, module, "*.py").Append($"{module}.py")
            : [$"{module}.py"];

    [GeneratedRegex("""\b(source|sourceCpp)\(\s*(file\s*=\s*)?(?<quote>["'])(?<path>[^"'\0]+)\k<quote>""")]
    private static partial Regex SourceCall();

    [GeneratedRegex(
        @"(^|[;:])[ \t]*(from[ \t]+(?<module>\w+)[\w.]*[ \t]+import\b"
            + @"|import[ \t]+((?<module>(?>\w+))[\w.]*([ \t]+as[ \t]+\w+)?[ \t]*(,[ \t]*|(?=[;#\r\n]|\z)))+)",
        RegexOptions.Multiline
    )]
    private static partial Regex ImportStatement();
}

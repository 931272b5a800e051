using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace StableSim.Architecture.Tests;

/// <summary>Code uses only the folders before its own, in the order that docs/architecture.md gives.</summary>
/// <remarks>
/// Public types keep their project's namespace wherever they lie, so folders are read from the source.
/// </remarks>
public partial class OrderTests
{
    private static readonly string Page = File.ReadAllText(Repository.PathTo("docs", "architecture.md"));

    /// <summary>Every folder, as Project/Folder, with "." for the files at the top of a project.</summary>
    private static readonly string[] Order =
    [
        .. from row in ProjectRow().Matches(Page)
        from folder in row.Groups["folder"].Captures
        select $"{row.Groups["project"]}/{folder}",
    ];

    private static readonly Dictionary<string, string> FolderOfType = ReadSource();

    private static readonly ArchUnitNET.Domain.Architecture Code = new ArchLoader()
        .LoadAssemblies([
            .. Order
                .Select(folder => folder.Split('/')[0])
                .Distinct()
                .Select(name => System.Reflection.Assembly.Load(name == "Cli" ? "stablesim" : $"StableSim.{name}")),
        ])
        .Build();

    [Test]
    public void ThePageListsExactlyTheFoldersThatHoldCode() =>
        Assert.That(Order, Is.EquivalentTo(FolderOfType.Values.Distinct()));

    [Test]
    public void ThePictureNamesOnlyFoldersThatExist() =>
        Assert.That(
            PictureFolder().Matches(Page).Select(match => match.Groups[1].Value).Distinct(),
            Is.Not.Empty.And.SubsetOf(Order)
        );

    [TestCaseSource(nameof(Order))]
    public void UsesNoLaterFolder(string folder)
    {
        int place = Array.IndexOf(Order, folder);
        IType[] types = [.. Code.Types.Where(type => PlaceOf(type) == place)];
        Assert.That(types, Is.Not.Empty);
        Assert.That(
            from type in types
            from target in type.Dependencies.Select(dependency => dependency.Target).Distinct()
            where PlaceOf(target) > place
            select $"{type.Name} uses {target.Name} of {Order[PlaceOf(target)]}",
            Is.Empty
        );
    }

    /// <summary>A nested type lies where its outermost type does.</summary>
    private static int PlaceOf(IType type) =>
        Array.IndexOf(Order, FolderOfType.GetValueOrDefault(type.FullName.Split('+', '/', '`')[0]));

    private static Dictionary<string, string> ReadSource()
    {
        Dictionary<string, string> folders = new() { ["Program"] = "Cli/." };
        string source = Repository.PathTo("src");
        foreach (string file in Directory.EnumerateFiles(source, "*.cs", SearchOption.AllDirectories))
        {
            string[] path = Path.GetRelativePath(source, file).Split(Path.DirectorySeparatorChar);
            string text = path[1] is "obj" or "bin" ? "" : File.ReadAllText(file);
            foreach (Match type in TypeDeclaration().Matches(text))
            {
                folders[$"{NamespaceDeclaration().Match(text).Groups[1]}.{type.Groups[1]}"] =
                    $"{path[0]["StableSim.".Length..]}/{(path.Length > 2 ? path[1] : ".")}";
            }
        }

        return folders;
    }

    [GeneratedRegex(@"^\| `(?<project>\w+)` \|[^|\n]*\|(?: `(?<folder>[\w.]+)`,?)+ \|", RegexOptions.Multiline)]
    private static partial Regex ProjectRow();

    [GeneratedRegex(@"\b((?:Distributions|Estimation|Data|Experiments|Reporting|Cli)/[A-Z]\w+)")]
    private static partial Regex PictureFolder();

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex NamespaceDeclaration();

    [GeneratedRegex(
        @"^(?:public|internal)[\w ]*? (?:class|struct|record|interface|enum) (?!struct|class)(\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex TypeDeclaration();
}

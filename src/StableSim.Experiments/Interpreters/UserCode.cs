using System.Text;

namespace StableSim.Experiments.Interpreters;

/// <summary>A user's file of R or Python, with the files that it needs. Immutable.</summary>
/// <remarks>
/// It runs in a folder that holds these files and no others. So a neighbouring file is either part of the hash, or it
/// is not found; it cannot change the estimates unnoticed.
/// </remarks>
/// <param name="language">Its language.</param>
/// <param name="main">The file that is run.</param>
/// <param name="needs">The others, by the relative paths that the code knows them under.</param>
internal sealed class UserCode(Language language, CodeFile main, SortedDictionary<string, CodeFile> needs)
{
    public Language Language => language;

    public CodeFile Main => main;

    public IReadOnlyDictionary<string, CodeFile> Needs => needs;

    public IEnumerable<CodeFile> Files => needs.Values.Prepend(main);

    /// <summary>Of all the contents and the needed files' names. The main file's name is no part of it.</summary>
    public string Hash { get; } =
        needs.Count == 0
            ? main.Hash
            : CodeFile.HashOf(
                Encoding.UTF8.GetBytes(main.Hash + string.Concat(needs.Select(n => $"\n{n.Key}\n{n.Value.Hash}")))
            );

    /// <summary>Writes the files below an empty folder.</summary>
    /// <returns>The folder to run in, and the main file's name there.</returns>
    public (string Folder, string Name) Unpack(string root)
    {
        // The folder lies deep enough for a path such as ../shared/tools.R to stay below the root.
        int depth = needs.Keys.Select(name => name.Split('/').Count(part => part == "..")).Append(0).Max();
        string folder = Path.Combine([root, .. Enumerable.Repeat("code", depth + 1)]),
            mainName = main.Name;
        while (needs.Any(n => n.Key.Equals(mainName, StringComparison.OrdinalIgnoreCase) && n.Value.Hash != main.Hash))
        {
            mainName = $"_{mainName}";
        }

        foreach ((string name, CodeFile file) in needs.Prepend(new(mainName, main)))
        {
            string path = Path.GetFullPath(Path.Combine(folder, name));
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllBytes(path, file.Content);
        }

        return (folder, mainName);
    }

    /// <summary>The files' paths, for messages.</summary>
    public override string ToString() =>
        main.Path + (needs.Count == 0 ? "" : $" with {string.Join(", ", needs.Values.Select(file => file.Path))}");
}

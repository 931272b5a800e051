using System.Text.Json.Nodes;
using StableSim.Estimation;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Interpreters;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Reading;

/// <summary>Reads the estimators that are written in R or Python. It runs none of their code.</summary>
/// <param name="files">Keeps copies of the code.</param>
/// <param name="isStored">Whether the experiment is a manifest's, whose files are such copies.</param>
internal sealed class ScriptReader(UserFiles files, bool isStored)
{
    public const string FileKey = "file",
        FunctionKey = "function",
        NeedsKey = "needs";

    public static readonly Setting Timeout = Setting.Number(
        "timeout",
        "The seconds after which a call is ended, and counts as a failed fit.",
        0.01,
        1e7
    );

    public static readonly string[] Keys =
    [
        EstimatorsReader.Use,
        EstimatorsReader.Label,
        FileKey,
        FunctionKey,
        Arguments.Key,
        Timeout.Name,
        NeedsKey,
    ];

    public static readonly string[] NeedKeys = [NameKey, FileKey];

    private const string NameKey = "name";

    private const int MostNeeds = 500;

    /// <summary>The entries as JSON, with the names of the copies in place of the users' files.</summary>
    public static JsonNode Resolved(Node listed, IReadOnlyList<LabelledEstimator> estimators)
    {
        JsonNode json = listed.ToJson();
        foreach ((int i, LabelledEstimator labelled) in estimators.Index())
        {
            if (labelled.Estimator is ScriptEstimator { Code: var code })
            {
                JsonObject entry = (json is JsonArray list ? list[i]! : json).AsObject();
                entry[FileKey] = code.Main.CopyName;
                entry.Remove(NeedsKey);
                if (code.Needs.Count > 0)
                {
                    entry[NeedsKey] = new JsonArray([
                        .. code.Needs.Select(need => new JsonObject
                        {
                            [NameKey] = need.Key,
                            [FileKey] = need.Value.CopyName,
                        }),
                    ]);
                }
            }
        }

        return json;
    }

    /// <summary>The estimator of an entry; null if it names no language.</summary>
    public ScriptEstimator? Read(Node entry, Node use)
    {
        string name = use.Word("estimator");
        if (Language.All.FirstOrDefault(known => known.Name == Node.KeyName(name)) is not { } language)
        {
            return null;
        }

        var section = new Section(
            entry.Entries is not null
                ? entry
                : throw entry.Error(
                    $"an estimator in {language.Title} needs its file and function, as in "
                        + $"{{use: {language.Name}, file: mine{language.Extension}, function: fit}}."
                ),
            $"an estimator in {language.Title}",
            Keys
        );
        Node file = section.Required(FileKey, $"mine{language.Extension}");
        string function = section.Required(FunctionKey, "fit").Word(FunctionKey);
        if (function.Any(char.IsControl))
        {
            throw section[FunctionKey]!.Error("'function' takes the name of a function in the file, not its code.");
        }

        CodeFile main = Open(file, files.PathOf(file, FileKey));
        return new(
            new UserCode(language, main, ReadNeeds(section, language, main)),
            function,
            ReadArguments(section[Arguments.Key]),
            section[Timeout.Name] is { } limit ? Numbers.One(limit, Timeout) : null
        );
    }

    private static JsonObject ReadArguments(Node? node) =>
        node switch
        {
            null or { Text: "" } => [],
            { Entries: null } => throw node.Error(
                "'args' must be a map of names and values, as in {k: 1.5, psi: lqq}."
            ),
            _ when node.Entries.Select(entry => entry.Key).FirstOrDefault(IsUnfit) is { } key => throw key.Error(
                key.Text!.Contains(':')
                    ? $"'{key.Text}' needs a space after its colon."
                    : $"an argument cannot be called '{key.Text}', since x and y are the data. Rename it."
            ),
            _ => Arguments.ToJson(node)!.AsObject(),
        };

    private static bool IsUnfit(Node key) => key.Text is "x" or "y" or "" || (!key.IsQuoted && key.Text!.Contains(':'));

    private static string FolderOf(string path) => Path.GetDirectoryName(path) ?? "";

    /// <summary>The files that are listed, and those that any of the code plainly sources or imports.</summary>
    private SortedDictionary<string, CodeFile> ReadNeeds(Section section, Language language, CodeFile main)
    {
        // R looks for a file in the working folder, which users take to be the code's or the experiment's.
        string[] folders = [FolderOf(main.Path), FolderOf(section.Node.File)];
        SortedDictionary<string, CodeFile> needs = new(StringComparer.Ordinal);
        Queue<CodeFile> unsearched = new([main]);
        void Add(Node place, string name, string path)
        {
            name = string.Join('/', name.Split('/', '\\').Where(part => part != "."));
            if (Path.IsPathRooted(name) || name == "" || name.Contains('\0'))
            {
                throw place.Error($"'needs' takes relative paths, not '{name}'. Code can read a full path without it.");
            }

            if (!needs.ContainsKey(name))
            {
                Numbers.CheckCount(place, needs.Count + 1, "files that the estimator needs", MostNeeds);
                needs[name] = Open(place, path);
                if (name.EndsWith(language.Extension, StringComparison.OrdinalIgnoreCase))
                {
                    unsearched.Enqueue(needs[name]);
                }
            }
        }

        foreach (Node item in section[NeedsKey]?.OneOrMore(NeedsKey) ?? [])
        {
            foreach ((string name, string path) in Listed(item, folders))
            {
                Add(item, name, path);
            }
        }

        // A copy lies among other files than its original did, and all that it needs is listed.
        while (!isStored && Path.GetFileName(main.Path) != main.CopyName && unsearched.TryDequeue(out CodeFile? file))
        {
            foreach (string folder in language == Language.R ? folders : folders[..1])
            {
                foreach (string name in Neighbours.Of(file, language, folder))
                {
                    Add(section[FileKey]!, name, Path.Combine(folder, name));
                }
            }
        }

        return needs;
    }

    /// <summary>An item is a file, a folder, or a map of the name that the code uses and the file to give it.</summary>
    private IEnumerable<(string Name, string Path)> Listed(Node item, string[] folders)
    {
        if (item.Entries is not null)
        {
            var pair = new Section(item, "an item of 'needs'", NeedKeys);
            Node file = pair.Required(FileKey, "tools.R");
            return [(pair.Required(NameKey, "tools.R").Word(NameKey), files.PathOf(file, FileKey))];
        }

        string word = item.Word(NeedsKey),
            folder = Array.Find(folders, place => Path.Exists(Path.Combine(place, word))) ?? folders[0];
        return Neighbours.Below(folder, word, "*").Select(name => (name, Path.Combine(folder, name)));
    }

    private CodeFile Open(Node place, string path)
    {
        if (isStored)
        {
            return CodeFile.Stored(path);
        }

        try
        {
            var file = CodeFile.Read(path);
            files.Keep(file.CopyName, file.Content, path);
            return file;
        }
        catch (InputException error)
        {
            throw place.Error($"the estimator's code cannot be read. {error.Message}");
        }
    }
}

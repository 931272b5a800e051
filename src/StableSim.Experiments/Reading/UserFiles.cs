using StableSim.Data.Text;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Reading;

/// <summary>The files that an experiment names: where they are, how to read them, and the copies to keep.</summary>
/// <param name="notice">Told what a reader assumed.</param>
internal sealed class UserFiles(Action<string>? notice)
{
    private readonly List<string> inputs = [];
    private readonly OrderedDictionary<string, byte[]> copies = [];

    /// <summary>The keys that settle what a data file leaves open.</summary>
    public static IEnumerable<string> ReaderKeys => DataKey.All.Select(key => key.Name);

    public IReadOnlyList<string> Inputs => inputs;

    public IReadOnlyList<(string Name, byte[] Content)> Copies => [.. copies.Select(copy => (copy.Key, copy.Value))];

    public static DataOptions ReaderOptions(Section section)
    {
        var options = new DataOptions();
        foreach (DataKey key in DataKey.All)
        {
            foreach (Node item in section[key.Name] is { } node ? (key.IsList ? node.OneOrMore(key.Name) : [node]) : [])
            {
                try
                {
                    options = key.Apply(options, item.Word(key.Name));
                }
                catch (FormatException error)
                {
                    throw item.Error(error.Message);
                }
            }
        }

        return options;
    }

    /// <summary>The path that a key gives, which is relative to the experiment file.</summary>
    public string PathOf(Node node, string key)
    {
        string path = Path.Combine(Path.GetDirectoryName(node.File) ?? "", node.Word(key));
        inputs.Add(Path.GetFullPath(path));
        return path;
    }

    public void Tell(string path, IEnumerable<string> notices)
    {
        foreach (string text in notices)
        {
            notice?.Invoke($"{path}: {DataKey.InYaml(text)}");
        }
    }

    public void Keep(string name, byte[] content) => copies[name] = content;

    /// <summary>Keeps a copy of a file that no key names in full.</summary>
    public void Keep(string name, byte[] content, string original)
    {
        inputs.Add(Path.GetFullPath(original));
        Keep(name, content);
    }
}

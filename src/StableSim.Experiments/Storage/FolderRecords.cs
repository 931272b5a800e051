using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Files;
using StableSim.Experiments.Models;
using StableSim.Experiments.Reading;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Storage;

/// <summary>Tells a result folder's own records from users' files of the same names.</summary>
/// <remarks>Many shards write these at once, so they are known by their content and not from a shared list.</remarks>
internal static partial class FolderRecords
{
    private static readonly string[] ManifestKeys = ["\"format_version\"", "\"tool_version\"", "\"own\"", "\"shards\""];

    /// <summary>
    /// Whether a file is our manifest, however damaged, given whether the folder has other signs of us.
    /// </summary>
    public static bool IsManifest(string path, bool inOurFolder)
    {
        string text = Text(path);
        try
        {
            return ManifestKeys.Count(text.Contains) > 1 || (JsonNode.Parse(text) is not JsonObject && inOurFolder);
        }
        catch (JsonException)
        {
            return inOurFolder;
        }
    }

    /// <summary>
    /// Whether a file is a resolved experiment in just the layout that we write, and so has no comment.
    /// </summary>
    public static bool IsResolvedExperiment(string path)
    {
        try
        {
            string text = Text(path);
            return YamlTree.Parse(text, path).ToJson() is JsonObject experiment
                && experiment.First().Key == "name"
                && experiment.ContainsKey("kind")
                && experiment.ContainsKey("against")
                && WithoutNumbers(YamlText.Of(experiment)) == WithoutNumbers(text);
        }
        catch (Exception error) when (error is InputException or ArgumentException or InvalidOperationException)
        {
            return false;
        }

        // A long seed does not come back from a floating-point number in the same digits.
        static string WithoutNumbers(string yaml) => Number().Replace(yaml, "0");
    }

    /// <summary>Whether a file asks for just this study; null if it is no experiment that can be read.</summary>
    public static bool? Describes(string path, Study study)
    {
        try
        {
            return new ExperimentReader(study.Catalog).Load(path).Resolved.ToJsonString()
                == study.Resolved.ToJsonString();
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The columns may have been renamed since the copy was made.</summary>
    public static bool IsCopy(string path, DesignFile design) =>
        Text(path) is var text
        && text.TrimStart('"').StartsWith("x1 (", StringComparison.Ordinal)
        && text.EndsWith(design.Text[design.Text.IndexOf('\n')..], StringComparison.Ordinal);

    public static bool IsLog(string path) => LogStart().IsMatch(UnrecordedFiles.HeadOf(path));

    /// <summary>With LF line ends, which version control may have changed.</summary>
    public static string Text(string path) => Retry.Get(() => File.ReadAllText(path)).Replace("\r\n", "\n");

    [GeneratedRegex(@"\d[\d.eE+-]*")]
    private static partial Regex Number();

    [GeneratedRegex(@"^\d{4}-\d\d-\d\d [\d:.]+ \S+ \[DBG\] StableSim ", RegexOptions.Multiline)]
    private static partial Regex LogStart();
}

using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using StableSim.Experiments.Reading;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Tests;

/// <summary>Every experiment that the project ships or shows must pass both the reader and the JSON Schema.</summary>
public partial class ExampleTests
{
    private static readonly string SchemaPath = Repository.PathTo("experiments", ExperimentSchema.FileName);

    private static IEnumerable<TestCaseData> Examples =>
        Directory
            .GetFiles(Repository.PathTo("experiments"), "*.yaml")
            .Concat(
                ExperimentReader.Kinds.Select(kind =>
                    Repository.PathTo("src", "StableSim.Cli", "Templates", $"{kind}.yaml")
                )
            )
            .Select(path => new TestCaseData(File.ReadAllText(path)).SetArgDisplayNames(Path.GetFileName(path)))
            .Concat(
                Directory
                    .GetFiles(Repository.PathTo("docs"), "*.md")
                    .Append(Repository.PathTo("README.md"))
                    .SelectMany(path =>
                        YamlBlock()
                            .Matches(File.ReadAllText(path))
                            .Select(
                                (block, i) =>
                                    new TestCaseData(block.Groups[1].Value).SetArgDisplayNames(
                                        $"{Path.GetFileName(path)} {i + 1}"
                                    )
                            )
                    )
            );

    [Test]
    public void TheCommittedSchemaIsTheCurrentOne() =>
        Assert.That(
            File.ReadAllText(SchemaPath),
            Is.EqualTo(ExperimentSchema.Text()),
            "Copy the one that 'stablesim init' writes into experiments/."
        );

    [TestCaseSource(nameof(Examples))]
    public void IsValid(string yaml)
    {
        Assert.That(IsValidBySchema(Experiment.Parse(yaml).Study.Resolved));
        Assert.That(IsValidBySchema(AsAnEditorSeesIt(yaml)));
    }

    [TestCase("replications", "replicatons")]
    [TestCase("[1.1, 1.7]", "[1.1, 2.5]")]
    [TestCase("one-step 1.4/0", "one-step wilcoxn")]
    [TestCase("df: 3", "alpha: 1")]
    [TestCase("median-bias", "median")]
    public void TheSchemaRefusesWhatTheReaderDoes(string old, string replacement)
    {
        Assert.That(IsValidBySchema(AsAnEditorSeesIt(Study.Yaml)));
        Assert.That(IsValidBySchema(AsAnEditorSeesIt(Study.With(old, replacement))), Is.False);
        Assert.That(() => Experiment.Parse(Study.With(old, replacement)), Throws.TypeOf<InputException>());
    }

    private static JsonNode AsAnEditorSeesIt(string yaml)
    {
        JsonObject json = YamlTree.Parse(yaml, "example").ToJson().AsObject();
        json.Where(entry => entry.Key.StartsWith("x_", StringComparison.Ordinal))
            .ToList()
            .ForEach(entry => json.Remove(entry.Key));
        return JsonNode.Parse(json.ToJsonString().Replace("\"true\"", "true").Replace("\"false\"", "false"))!;
    }

    private static bool IsValidBySchema(JsonNode json) =>
        JsonSchema.FromFile(SchemaPath).Evaluate(JsonNode.Parse(json.ToJsonString())).IsValid;

    [GeneratedRegex("```yaml\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex YamlBlock();
}

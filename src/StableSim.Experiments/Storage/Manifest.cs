using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Files;
using StableSim.Experiments.Reading;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Storage;

/// <summary><c>manifest.json</c>: what a folder holds, and what made it.</summary>
/// <param name="Study">The resolved experiment.</param>
/// <param name="Shards">Into how many shards it was last split, if it was.</param>
internal sealed record Manifest(Study Study, int? Shards)
{
    public const string Remedy = "Run the experiment again with --force, which keeps the parts that belong to it.";

    public const string InterpretersKey = "interpreters";

    private const string ChecksumKey = "checksum";

    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string ToolVersion { get; } =
        typeof(Manifest).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>Whether it has a checksum. The earliest manifests have none.</summary>
    public bool IsSealed { get; private init; } = true;

    /// <summary>The text of the <c>experiment.yaml</c> that was written with a stored manifest.</summary>
    public string? Yaml { get; private init; }

    /// <summary>The interpreters that have computed here, also for code that has been edited since.</summary>
    public IReadOnlyList<InterpreterRecord> Interpreters { get; init; } = [];

    public static Manifest Read(string path)
    {
        string text = Retry.Get(() => File.ReadAllText(path));
        try
        {
            JsonObject json = JsonNode.Parse(text)!.AsObject();
            int version = (int)json["format_version"]!;
            if (version > PartFormat.Version)
            {
                throw PartFormat.TooNew(path, version, Remedy);
            }

            bool isSealed = json.Remove(ChecksumKey, out JsonNode? checksum);
            int? shards = (int?)json["shards"];
            return (isSealed && (string?)checksum != Checksum(json)) || shards is < 1 or > Limits.Shards
                ? throw Damaged(path)
                : new(ReadStudy(json, path), shards)
                {
                    IsSealed = isSealed,
                    Interpreters = InterpretersOf(json),
                    Yaml = YamlText.Of(json["experiment"]!.AsObject()),
                };
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or InvalidOperationException
                        or NullReferenceException
                        or ArgumentException
                        or FormatException
            )
        {
            throw Damaged(path);
        }
    }

    public static InputException Damaged(string path) => InputException.In(path, $"the manifest is damaged. {Remedy}");

    /// <summary>A sound manifest's text with one more interpreter, and all else as it is.</summary>
    public static string Adding(InterpreterRecord record, string text)
    {
        JsonObject json = JsonNode.Parse(text)!.AsObject();
        json.Remove(ChecksumKey);

        // Another shard may have been first.
        return InterpretersOf(json).Contains(record) ? text : Seal(json, [record]);
    }

    public string Text() => Seal(Describe(), Interpreters);

    private static InterpreterRecord[] InterpretersOf(JsonObject json) =>
        [
            .. from record in json[InterpretersKey]?.AsArray() ?? []
            select new InterpreterRecord((string)record["estimator"]!, (string)record["version"]!),
        ];

    private static string Seal(JsonObject content, IEnumerable<InterpreterRecord> interpreters)
    {
        foreach ((string estimator, string version) in interpreters)
        {
            JsonNode record = new JsonObject { ["estimator"] = estimator, ["version"] = version };
            (content[InterpretersKey] ??= new JsonArray()).AsArray().Add(record);
        }

        // The checksum is taken of what a reader will parse.
        JsonObject json = JsonNode.Parse(content.ToJsonString())!.AsObject();
        json[ChecksumKey] = Checksum(json);
        return json.ToJsonString(Layout) + "\n";
    }

    /// <summary>Of the content, not the layout, so that other line ends or indents do no harm.</summary>
    private static string Checksum(JsonObject json) =>
        $"crc32c:{Crc.Of(Encoding.UTF8.GetBytes(json.ToJsonString())):x8}";

    private static Study ReadStudy(JsonObject json, string path)
    {
        Study study;
        try
        {
            study = StoredStudy.Read(Node.FromJson(json["experiment"], path), json["own"]!);
        }
        catch (InputException error)
        {
            throw new InputException(
                $"{error.Message} If StableSim wrote this, the folder is damaged or from a later version. {Remedy}"
            );
        }

        // The copy of a design file is named by a hash of its numbers.
        string? stored = (string?)json["experiment"]!["model"]?["design"];
        return study is Simulation { DesignFile: { } design } && design.Name != stored
            ? throw InputException.In(
                Path.Combine(Path.GetDirectoryName(path)!, stored!),
                $"this copy of the design is changed or damaged. Delete it. {Remedy}"
            )
            : study;
    }

    private JsonObject Describe() =>
        new JsonObject
        {
            ["format_version"] = PartFormat.Version,
            ["tool_version"] = ToolVersion,
            ["experiment"] = Study.Resolved.DeepClone(),
            ["shards"] = Shards,
            ["own"] = StoredStudy.Describe(Study),
            ["hardware"] = new JsonObject
            {
                ["system"] = RuntimeInformation.OSDescription,
                ["architecture"] = $"{RuntimeInformation.ProcessArchitecture}",
                ["cores"] = Environment.ProcessorCount,
                ["vectors"] =
                    Avx512F.IsSupported ? "AVX-512"
                    : Avx2.IsSupported ? "AVX2"
                    : System.Numerics.Vector.IsHardwareAccelerated ? "128-bit"
                    : "none",
                ["runtime"] = RuntimeInformation.FrameworkDescription,
            },
        };
}

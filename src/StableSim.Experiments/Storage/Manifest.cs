using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Reading;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Storage;

/// <summary><c>manifest.json</c>: what a folder holds, and what made it.</summary>
/// <param name="Study">The resolved experiment.</param>
/// <param name="Shards">Into how many shards it was last split, if it was.</param>
internal sealed record Manifest(Study Study, int? Shards)
{
    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string ToolVersion { get; } =
        typeof(Manifest).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static Manifest Read(string path)
    {
        try
        {
            JsonNode json = JsonNode.Parse(File.ReadAllText(path))!;
            int version = (int)json["format_version"]!;
            return version > PartFormat.Version
                ? throw PartFormat.TooNew(path, version)
                : new(
                    StoredStudy.Read(Node.FromJson(json["experiment"], path), json["own"]!),
                    (int?)json["shards"]
                );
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
            throw InputException.In(
                path,
                "the manifest is damaged. Run the experiment again with --force, "
                    + "which keeps the parts that belong to it."
            );
        }
    }

    public string Text() =>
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
        }.ToJsonString(Layout) + "\n";
}

using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using StableSim.Distributions;
using StableSim.Estimation;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Models;
using StableSim.Experiments.Reading;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Storage;

/// <summary><c>manifest.json</c>: what a folder holds, and what made it.</summary>
/// <param name="Experiment">The resolved experiment.</param>
/// <param name="Shards">Into how many shards it was last split, if it was.</param>
internal sealed record Manifest(Experiment Experiment, int? Shards)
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
                    new ExperimentReader(StandIns(json["own"]!)).Read(Node.FromJson(json["experiment"], path)),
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
            ["experiment"] = Experiment.Resolved.DeepClone(),
            ["shards"] = Shards,
            ["own"] = new JsonObject
            {
                ["estimators"] = new JsonArray([
                    .. Experiment.Catalog.OwnEstimators.Select(e => new JsonObject
                    {
                        ["name"] = e.Name,
                        ["standard_errors"] = e.HasStandardErrors,
                    }),
                ]),
                ["laws"] = new JsonArray([
                    .. Experiment.Catalog.OwnLaws.Select(law => new JsonObject
                    {
                        ["name"] = law.Name,
                        ["parameters"] = new JsonArray([.. law.Parameters.Select(p => JsonValue.Create(p.Name))]),
                        ["tail_index"] = LeastTailIndex(law) is double index and < double.MaxValue ? index : null,
                    }),
                ]),
            },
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

    /// <summary>
    /// Stand-ins for a C# program's own estimators and laws, so that what it stored opens without its code.
    /// </summary>
    private static Catalog StandIns(JsonNode own)
    {
        Catalog catalog = own["estimators"]!
            .AsArray()
            .Aggregate(
                Catalog.Standard,
                (known, e) => known.With(new AbsentEstimator((string)e!["name"]!, (bool)e["standard_errors"]!))
            );
        return own["laws"]!
            .AsArray()
            .Aggregate(
                catalog,
                (known, law) =>
                    known.With(
                        (string)law!["name"]!,
                        [.. law["parameters"]!.AsArray().Select(key => (string)key!)],
                        _ => new AbsentLaw((string)law["name"]!, (double?)law["tail_index"] ?? double.PositiveInfinity)
                    )
            );
    }

    private static InputException Absent(string name) =>
        new(
            $"'{name}' belongs to the C# program that made this folder, and only that program can compute with it. "
                + "Run it again."
        );

    private double? LeastTailIndex(LawFamily family) =>
        (Experiment as Simulation)
            ?.Scenarios.Select(s => s.Law)
            .Distinct()
            .Where(law => law.Family == family)
            .Min(law => (double?)law.Create().TailIndex);

    private sealed class AbsentEstimator(string name, bool standardErrors) : Estimator
    {
        public override string Name => name;

        public override bool HasStandardErrors => standardErrors;

        public override FitStatus Fit(Sample sample, Span<double> slopes, Span<double> standardErrors) =>
            throw Absent(name);
    }

    private sealed class AbsentLaw(string name, double tailIndex) : ErrorLaw
    {
        public override string Name => name;

        public override double TailIndex => tailIndex;

        public override void Sample(RandomStream random, Span<double> values) => throw Absent(name);
    }
}

using System.Text.Json.Nodes;
using StableSim.Distributions;
using StableSim.Estimation;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Models;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Reading;

/// <summary>
/// What a manifest keeps beside the experiment, so that the study opens without the code that ran it.
/// </summary>
internal static class StoredStudy
{
    /// <summary>
    /// Whether the stopping rule confirms its precision. A manifest without it is from before it did.
    /// </summary>
    private const string ConfirmsKey = "confirms_precision";

    public static JsonObject Describe(Study study) =>
        new JsonObject
        {
            ["estimators"] = new JsonArray([
                .. study.Catalog.OwnEstimators.Select(e => new JsonObject
                {
                    ["name"] = e.Name,
                    ["standard_errors"] = e.HasStandardErrors,
                    ["options"] = new JsonArray([.. e.DeclaredOptions.Select(Describe)]),
                }),
            ]),
            ["identities"] = new JsonObject(
                from estimator in (study as Simulation)?.Computed ?? []
                where estimator.Identity != estimator.Specification
                select KeyValuePair.Create(estimator.Specification, (JsonNode?)estimator.Identity)
            ),
            [ConfirmsKey] = (study as Simulation)?.Precision?.Confirms,
            ["laws"] = new JsonArray([
                .. study.Catalog.OwnLaws.Select(law => new JsonObject
                {
                    ["name"] = law.Name,
                    ["parameters"] = new JsonArray([.. law.Parameters.Select(p => JsonValue.Create(p.Name))]),
                    ["tail_index"] = LeastTailIndex(study, law) is double index and < double.MaxValue ? index : null,
                }),
            ]),
        };

    public static Study Read(Node experiment, JsonNode described) =>
        new ExperimentReader(StandIns(described))
        {
            // An estimator that is not listed had never been revised, and its specification was its whole identity.
            StoredIdentity = estimator =>
                (string?)described["identities"]?[estimator.Specification] ?? estimator.Specification,
            ConfirmsPrecision = (bool?)described[ConfirmsKey] ?? false,
        }.Read(experiment);

    private static JsonObject Describe(Setting option) =>
        option.Choices is { } words
            ? new() { ["name"] = option.Name, ["choices"] = new JsonArray([.. words.Select(word => (JsonNode)word)]) }
            : new() { ["name"] = option.Name, ["default"] = option.Default?.Number };

    /// <summary>The values were checked when they were stored, so only the default matters now.</summary>
    private static Setting ReadOption(JsonNode? option) =>
        option!["choices"] is JsonArray words
            ? Setting.Choice((string)option["name"]!, "", [.. words.Select(word => (string)word!)])
            : Setting.Number((string)option["name"]!, "", double.MinValue, double.MaxValue, (double?)option["default"]);

    /// <summary>
    /// Stand-ins for a C# program's own estimators and laws, so that what it stored opens without its code.
    /// </summary>
    private static Catalog StandIns(JsonNode own)
    {
        Catalog catalog = own["estimators"]!
            .AsArray()
            .Aggregate(
                Catalog.Standard,
                (known, e) =>
                    known.With(
                        new AbsentEstimator(
                            (string)e!["name"]!,
                            (bool)e["standard_errors"]!,
                            [.. (e["options"]?.AsArray() ?? []).Select(ReadOption)]
                        )
                    )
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

    private static double? LeastTailIndex(Study study, LawFamily family) =>
        (study as Simulation)
            ?.Scenarios.Select(s => s.Law)
            .Distinct()
            .Where(law => law.Family == family)
            .Min(law => (double?)law.Create().TailIndex);

    private sealed class AbsentEstimator(string name, bool standardErrors, Setting[] options) : Estimator
    {
        public override string Name => name;

        public override bool HasStandardErrors => standardErrors;

        public override IReadOnlyList<Setting> DeclaredOptions => options;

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

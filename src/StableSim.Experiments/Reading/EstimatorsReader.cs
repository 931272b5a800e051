using StableSim.Estimation;
using StableSim.Estimation.Options;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Reading;

/// <summary>Reads <c>estimators:</c>, each a name or a map with options.</summary>
internal sealed class EstimatorsReader(Catalog catalog)
{
    public static readonly string[] Keys =
    [
        "use",
        "label",
        Parameter.Steps.Name,
        "variance",
        "start",
        Parameter.MaxEvaluations.Name,
    ];
    public static readonly string[] Variances = ["default", "paper"];
    public static readonly string[] Starts = ["lad", "zero"];

    public LabelledEstimator[] Read(Node node)
    {
        var estimators = new List<LabelledEstimator>();
        foreach (Node entry in node.OneOrMore("estimators"))
        {
            LabelledEstimator next = One(entry);
            if (estimators.Find(known => known.Label == next.Label || known.Identity == next.Identity) is { } twin)
            {
                throw entry.Error(
                    twin.Identity == next.Identity
                        ? $"'{next.Identity}' is listed twice. Remove one."
                        : $"two estimators are called '{next.Label}'. Tell them apart with 'label:', "
                            + $"as in {{use: {next.Estimator.Name}, label: variant, …}}."
                );
            }

            estimators.Add(next);
            Numbers.CheckCount(entry, estimators.Count, "estimators", Limits.Estimators);
        }

        return [.. estimators];
    }

    /// <summary>The estimator that <c>against:</c> names; by default LAD if it is listed, or else the first.</summary>
    public static LabelledEstimator FindReference(Node? node, LabelledEstimator[] estimators)
    {
        if (node is null)
        {
            return Array.Find(estimators, e => e.Estimator == Estimator.Lad) ?? estimators[0];
        }

        string word = node.Word("against");
        return Array.Find(estimators, e => e.Label == word)
            ?? Array.Find(
                estimators,
                e =>
                    e.Label.Equals(word, StringComparison.OrdinalIgnoreCase)
                    || e.Identity.Equals(word, StringComparison.OrdinalIgnoreCase)
            )
            ?? throw node.Error(
                $"'against' must be one of the estimators listed, but is '{word}'. "
                    + $"{Spelling.Suggest(word, [.. estimators.Select(e => e.Label)])}"
            );
    }

    private LabelledEstimator One(Node entry)
    {
        Section? section = entry.Entries is null ? null : new Section(entry, "an estimator", Keys);
        int? Count(Parameter parameter) =>
            section[parameter.Name] is { } node ? (int)Numbers.One(node, parameter) : null;
        EstimatorOptions options = section is null
            ? new()
            : new()
            {
                Steps = Count(Parameter.Steps),
                MaxEvaluations = Count(Parameter.MaxEvaluations),
                PaperVariance = section.Choice("variance", Variances) == "paper",
                StartAtZero = section.Choice("start", Starts) == "zero",
            };
        Node use = section?.Required("use", "one-step wilcoxon") ?? entry;
        string name = use.Word("estimator");
        try
        {
            Estimator estimator = catalog.FindEstimator(name) is { } own
                ? Estimation.Estimators.EstimatorCatalog.WithoutOptions(own, options)
                : Estimator.Parse(name, options);
            return new LabelledEstimator(
                section?["label"]?.Word("label").ReplaceLineEndings(" ") ?? estimator.Name,
                estimator
            );
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            throw use.Error(
                error.Message + (name.Contains(", ") ? " Several estimators go in brackets: [ls, lad]." : "")
            );
        }
    }
}

using StableSim.Estimation;
using StableSim.Estimation.Estimators;
using StableSim.Estimation.Inference;
using StableSim.Estimation.Options;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Interpreters;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Reading;

/// <summary>Reads <c>estimators:</c>, each a name or a map with options.</summary>
/// <param name="catalog">The estimators that may be named.</param>
/// <param name="scripts">Reads those in R and Python.</param>
/// <param name="identity">Gives what an estimator's results are stored under.</param>
internal sealed class EstimatorsReader(Catalog catalog, ScriptReader scripts, Func<Estimator, string> identity)
{
    public const string Use = "use",
        Label = "label";

    public LabelledEstimator[] Read(Node node)
    {
        var estimators = new List<LabelledEstimator>();
        foreach (Node entry in node.OneOrMore("estimators"))
        {
            LabelledEstimator next = One(entry);
            if (estimators.Find(e => e.Label == next.Label || e.Specification == next.Specification) is { } twin)
            {
                throw entry.Error(
                    twin.Specification == next.Specification
                        ? $"'{next.Specification}' is listed twice. Remove one."
                        : $"two estimators are called '{next.Label}'. Tell them apart with 'label:', "
                            + $"as in {{use: {next.Estimator.Name}, label: variant, …}}."
                );
            }

            estimators.Add(next);
            Numbers.CheckCount(entry, estimators.Count, "estimators", Limits.Estimators);
        }

        return [.. estimators];
    }

    /// <summary>The rank test that goes with each estimator that has a score.</summary>
    public Dictionary<LabelledEstimator, LabelledEstimator> RankTests(
        Node node,
        LabelledEstimator[] estimators,
        bool allSlopes
    )
    {
        Dictionary<LabelledEstimator, LabelledEstimator> tests = (
            from owner in estimators
            let test = RankTestEstimator.For(owner.Estimator, allSlopes)
            where test is not null
            select (owner, new LabelledEstimator(test.Name, test, identity(test)))
        ).ToDictionary();
        return tests.Count > 0
            ? tests
            : throw node.Error("the rank test takes its score from an estimator. List lad or a one-step estimator.");
    }

    /// <summary>The estimator that <c>against:</c> names; by default LAD if it is listed, or else the first.</summary>
    public static LabelledEstimator FindReference(Node? node, LabelledEstimator[] estimators)
    {
        if (node is null)
        {
            return Array.Find(estimators, e => e.Specification == Estimator.Lad.Name) ?? estimators[0];
        }

        string word = node.Word("against");
        return Array.Find(estimators, e => e.Label == word)
            ?? Array.Find(
                estimators,
                e =>
                    e.Label.Equals(word, StringComparison.OrdinalIgnoreCase)
                    || e.Specification.Equals(word, StringComparison.OrdinalIgnoreCase)
            )
            ?? throw node.Error(
                $"'against' must be one of the estimators listed, but is '{word}'. "
                    + $"{Spelling.Suggest(word, [.. estimators.Select(e => e.Label)])}"
            );
    }

    /// <summary>
    /// Whether a value asks for nothing, as <c>variance: default</c> does. Any estimator takes such a value, so that
    /// one anchor or one flag can serve several.
    /// </summary>
    public static bool AsksForNothing(string key, Node value) =>
        EstimatorCatalog.Options.Any(option =>
            option.Name == key && Node.KeyName(option.Default?.Word ?? "?") == Node.KeyName(value.Text ?? "")
        );

    /// <summary>The estimator with those of a map's entries that are its options.</summary>
    public static Estimator Configure(Estimator estimator, Node map, params string[] otherKeys)
    {
        string[] keys = [.. otherKeys, .. estimator.DeclaredOptions.Select(option => option.Name)];
        List<(Node Key, Node Value)> entries = [];
        foreach ((Node key, Node value) in map.Entries!)
        {
            string name = Node.KeyName(key.Text!);
            if (keys.Contains(name) || !EstimatorCatalog.Options.Any(option => option.Name == name))
            {
                entries.Add((key, value));
            }
            else if (!AsksForNothing(name, value))
            {
                throw key.Error(
                    $"'{estimator.Name}' does not take '{name}', which belongs to {Owners(name)}. Remove it."
                );
            }
        }

        var section = new Section(map with { Entries = entries }, $"the estimator {estimator.Name}", keys);
        try
        {
            return estimator.With([
                .. from option in estimator.DeclaredOptions
                where section[option.Name] is not null
                select (option.Name, Section.Value(section[option.Name]!, option)),
            ]);
        }
        catch (ArgumentException error)
        {
            throw map.Error(error.Message);
        }
    }

    /// <summary>The built-in estimators that have an option of this name.</summary>
    public static string Owners(string option) =>
        string.Join(
            ", ",
            EstimatorCatalog.Families.Where(f => f.Options.Any(known => known.Name == option)).Select(f => f.Name)
        );

    private LabelledEstimator One(Node entry)
    {
        Node use = entry.Entries is null
            ? entry
            : Section.Peek(entry, Use)
                ?? new Section(
                    entry,
                    "an estimator",
                    [.. ScriptReader.Keys.Union(EstimatorCatalog.Options.Select(option => option.Name))]
                ).Required(Use, "one-step wilcoxon");

        // A program's own estimator keeps its name, even if that is a language's.
        bool isOwn = catalog.FindEstimator(use.Word("estimator")) is not null;
        ScriptEstimator? script = isOwn ? null : scripts.Read(entry, use);
        Estimator estimator = script ?? (entry.Entries is null ? Find(use) : Configure(Find(use), entry, Use, Label));
        return new LabelledEstimator(
            Section.Peek(entry, Label)?.Word(Label).ReplaceLineEndings(" ") ?? script?.DefaultLabel ?? estimator.Name,
            estimator,
            identity(estimator)
        );
    }

    private Estimator Find(Node use)
    {
        string name = use.Word("estimator");
        try
        {
            return catalog.FindEstimator(name) ?? Estimator.Parse(name);
        }
        catch (FormatException error)
        {
            throw use.Error(
                error.Message
                    + (name.Contains(", ") ? " Several estimators go in brackets: [ls, lad]." : "")
                    + " One of your own is {use: r or python, file: …, function: …}."
            );
        }
    }
}

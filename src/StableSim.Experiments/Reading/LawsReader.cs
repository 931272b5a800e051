using StableSim.Distributions;
using StableSim.Experiments.Models;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Reading;

/// <summary>Reads <c>errors:</c>. Each entry's settings cross into laws.</summary>
internal sealed class LawsReader(Catalog catalog)
{
    /// <summary>Whether laws that can only be sampled are refused.</summary>
    public bool NeedDensity { get; init; }

    /// <summary>Every combination of a map's values for the parameters, the last varying fastest.</summary>
    public static IEnumerable<double[]> Cross(
        Section section,
        IReadOnlyList<Parameter> parameters,
        int already,
        int limit = Limits.Scenarios
    )
    {
        double[][] axes =
        [
            .. parameters.Select(p =>
                section[p.Name] is null && p.Default is double value
                    ? [value]
                    : Numbers.Many(section.Required(p.Name, "1.5"), p)
            ),
        ];
        Numbers.CheckCount(
            section.Node,
            already + axes.Aggregate(1.0, (count, axis) => count * axis.Length),
            "combinations",
            limit
        );
        return axes.Aggregate(
            (IEnumerable<double[]>)
                [
                    [],
                ],
            (points, axis) => points.SelectMany(point => axis.Select(value => (double[])[.. point, value]))
        );
    }

    public LawChoice[] Read(Node node)
    {
        var laws = new List<LawChoice>();
        foreach (Node entry in node.OneOrMore("errors"))
        {
            // A law with nothing to set may be a bare word.
            Node? named = entry.Text is null ? Section.Peek(entry, "law") : entry;
            string name = named is null
                ? catalog.Laws[0].Name
                : Section.Choice(named, "law", [.. catalog.Laws.Select(law => law.Name)]);
            LawFamily family = catalog.Laws.First(law => law.Name == name);
            RefuseBeta(entry);
            var section = new Section(
                entry.Text is null ? entry : entry with { Entries = [] },
                $"the {name} law",
                ["law", .. family.Parameters.Select(p => p.Name)]
            );
            laws.AddRange(
                Cross(section, family.Parameters, laws.Count)
                    .Select(values => Checked(new LawChoice(family, values), entry))
            );
        }

        return [.. laws.DistinctBy(law => law.Key)];
    }

    private static void RefuseBeta(Node entry)
    {
        if (Section.Peek(entry, "beta") is { } beta)
        {
            throw beta.Error(
                "unknown key 'beta' in an error law. Did you mean 'b'? That is the skewness; "
                    + "'beta' under 'model' is the true slopes."
            );
        }
    }

    /// <summary>The ranges of built-in families say all. A user's own family is asked.</summary>
    private LawChoice Checked(LawChoice law, Node entry)
    {
        try
        {
            return !catalog.OwnLaws.Contains(law.Family) || law.Create() is ContinuousLaw || !NeedDensity
                ? law
                : throw entry.Error(
                    $"'{law.Family.Name}' has no density, so it has no efficiencies. Derive it from ContinuousLaw."
                );
        }
        catch (ArgumentException error)
        {
            throw entry.Error(error.Message);
        }
    }
}

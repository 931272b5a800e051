using StableSim.Distributions;
using StableSim.Estimation;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Models;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Reading;

/// <summary>Reads an efficiency study's <c>scores:</c> and <c>against:</c>.</summary>
internal static class ScoresReader
{
    /// <summary>The parameters of a grid of stable scores.</summary>
    public static readonly Setting[] GridParameters = [LawFamily.Alpha, LawFamily.B];

    public static Score[] Read(Node node)
    {
        var scores = new List<Score>();
        foreach (Node entry in node.OneOrMore("scores"))
        {
            scores.AddRange(
                entry.Entries is null
                    ? [One(entry)]
                    : Sweeps
                        .Cross(
                            new Section(entry, "a grid of scores", [.. GridParameters.Select(p => p.Name)]),
                            GridParameters,
                            scores.Count,
                            Limits.Estimators
                        )
                        .Select(point => Score.Stable(point.Number(LawFamily.Alpha), point.Number(LawFamily.B)))
            );
            Numbers.CheckCount(entry, scores.Count, "scores", Limits.Estimators);
        }

        return [.. scores.DistinctBy(score => score.Name)];
    }

    public static Competitor ReadCompetitor(Node? node) =>
        node is null
            ? Competitor.Named[0]
            : Competitor.Named.FirstOrDefault(c => c.Name == Node.KeyName(node.Word("against")))
                ?? Competitor.Of(One(node, $" Or name {string.Join(", ", Competitor.Named.Select(c => c.Name))}."));

    /// <summary>Refuses a law under which the competitor has no asymptotic variance that we know.</summary>
    public static void CheckCompetitor(Node? node, EfficiencyStudy study)
    {
        // Only a jump in the density, or a variance that barely exists, can be the cause. Other laws are not tabulated.
        foreach (LawChoice choice in node is null ? [] : study.Laws)
        {
            var law = (ContinuousLaw)choice.Create();
            if (law is JumpLaw or { TailIndex: > 2 and < 3 } && study.Against.Efficacy(law) is null)
            {
                throw node!.Error(
                    $"'{study.Against.Name}' has no asymptotic variance that can be computed under {choice.Key}. "
                        + "Compare against lad, or leave that law out."
                );
            }
        }
    }

    private static Score One(Node node, string otherChoices = "")
    {
        try
        {
            return Score.Parse(node.Word("score"));
        }
        catch (FormatException error)
        {
            throw node.Error(error.Message + otherChoices);
        }
    }
}

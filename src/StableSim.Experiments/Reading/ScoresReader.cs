using StableSim.Estimation;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Models;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Reading;

/// <summary>Reads an efficiency study's <c>scores:</c> and <c>against:</c>.</summary>
internal static class ScoresReader
{
    /// <summary>The parameters of a grid of stable scores.</summary>
    public static readonly Parameter[] GridParameters = [LawFamily.Alpha, LawFamily.B];

    public static Score[] Read(Node node)
    {
        var scores = new List<Score>();
        foreach (Node entry in node.OneOrMore("scores"))
        {
            scores.AddRange(
                entry.Entries is null
                    ? [One(entry)]
                    : LawsReader
                        .Cross(
                            new Section(entry, "a grid of scores", [.. GridParameters.Select(p => p.Name)]),
                            GridParameters,
                            scores.Count,
                            Limits.Estimators
                        )
                        .Select(point => Score.Stable(point[0], point[1]))
            );
            Numbers.CheckCount(entry, scores.Count, "scores", Limits.Estimators);
        }

        return [.. scores.DistinctBy(score => score.Name)];
    }

    /// <summary>A score, or null for LAD.</summary>
    public static Score? ReadCompetitor(Node? node) =>
        node is null || node.Word("against").Equals(EfficiencyStudy.Lad, StringComparison.OrdinalIgnoreCase)
            ? null
            : One(node);

    private static Score One(Node node)
    {
        try
        {
            return Score.Parse(node.Word("score"));
        }
        catch (FormatException error)
        {
            throw node.Error(error.Message);
        }
    }
}

using StableSim.Estimation;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Summaries;
using StableSim.Reporting.Tables;
using Candidate = StableSim.Experiments.Summaries.Advice.Candidate;
using Cell = StableSim.Reporting.Tables.TextTable.Cell;

namespace StableSim.Reporting;

/// <summary>Answers "which estimator should I use on my data?" for a study that imitates the data.</summary>
internal sealed class Recommendation(Simulation simulation, Advice advice)
{
    private readonly Wording wording = new(simulation);
    private readonly Candidate? leastSquares = advice.Candidates.FirstOrDefault(candidate =>
        candidate.Estimator.Specification == Estimator.LeastSquares.Specification
    );

    private string Slopes => advice.Best.Ratios.Count == 1 ? "" : " over all slopes";

    public IEnumerable<string> Sentences()
    {
        (Candidate choice, Candidate best) = (advice.Choice, advice.Best);
        yield return $"Use {choice.Estimator.Label} on this data. {Gain(choice)} {Intervals(choice)}";
        if (choice != best)
        {
            yield return $"The MSE of {best.Estimator.Label} is {Display.Percent(1 - (best.Loss / choice.Loss))} lower "
                + "still, so take it if only the estimates matter. "
                + Intervals(best);
        }

        string[] equals =
        [
            .. advice.Candidates.Where(c => c != choice && c.Standing == Standing.Level).Select(c => c.Estimator.Label),
        ];
        if (equals.Length > 0)
        {
            yield return $"The simulation cannot tell {Wording.Names(equals)} from {best.Estimator.Label}.";
        }
    }

    public TextTable Table()
    {
        bool covers = advice.Candidates.Any(candidate => candidate.Coverage is not null);
        Cell[] Row(Candidate c) =>
            [
                c.Estimator.Label,
                Scoreboard.RatioCell(c.Loss / advice.Best.Loss) with
                {
                    Standing = c.Standing,
                    Aside = c.IsSelective ? "often fails" : null,
                },
                .. leastSquares is null ? [] : (Cell[])[Scoreboard.RatioCell(c.Loss / leastSquares.Loss)],
                .. covers ? [Coverage(c)] : (Cell[])[],
            ];
        return new TextTable(
            $"MSE{Slopes}, whatever the units",
            [
                "Estimator",
                "Over the best",
                .. leastSquares is null ? [] : (string[])["Over least squares"],
                .. covers ? [$"{wording.Level} intervals cover"] : (string[])[],
            ],
            [.. advice.Candidates.Select(Row)]
        )
        {
            Notes = advice.Candidates.Any(candidate => candidate.CoversTooLittle)
                ? [$"! on a coverage: it differs from {wording.Level}."]
                : [],
        };
    }

    private static Cell Coverage(Candidate candidate) =>
        candidate.Coverage is var (least, _)
            ? new Cell(Range(candidate) + (candidate.CoversTooLittle ? "!" : ""))
            {
                Order = least,
                Flagged = candidate.CoversTooLittle,
            }
            : "none";

    private static string Range(Candidate candidate)
    {
        (double least, double most) = candidate.Coverage!.Value;
        (string low, string high) = (Display.Percent(least, 1), Display.Percent(most, 1));
        return low == high ? low : $"{low[..^1]}–{high}";
    }

    private string Gain(Candidate choice)
    {
        if (leastSquares is null || choice == leastSquares)
        {
            return choice.Standing == Standing.Behind
                ? $"It has the least MSE{Slopes} of those whose intervals cover."
                : $"No other estimator has a clearly lower MSE{Slopes}.";
        }

        double ratio = choice.Loss / leastSquares.Loss;
        return leastSquares.Standing != Standing.Behind || ratio >= 1
                ? $"Its MSE{Slopes} is {Display.Number(ratio, 3)} times that of least squares, which is no clear gain."
            : ratio < 0.05 ? $"Least squares has {Display.Short(1 / ratio, 2)} times its MSE{Slopes}."
            : $"Its MSE{Slopes} is {Display.Percent(1 - ratio)} below that of least squares, which would need "
                + $"{Display.Number(1 / ratio, ratio > 0.8 ? 3 : 2)} times the rows to match it.";
    }

    private string Intervals(Candidate candidate) =>
        candidate.Coverage is null
            ? simulation.StandardErrors
                ? "It gives no intervals."
                : "Add the measure 'coverage' to check its intervals."
            : $"Its {wording.Level} intervals cover {Range(candidate)} of the time"
                + (candidate.CoversTooLittle ? ", which is too little." : ".");
}

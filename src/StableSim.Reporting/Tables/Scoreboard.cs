using StableSim.Data.Text;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Measures;
using StableSim.Experiments.Models;
using StableSim.Experiments.Summaries;
using Cell = StableSim.Reporting.Tables.TextTable.Cell;

namespace StableSim.Reporting.Tables;

/// <summary>How many times worse than the best of each scenario every estimator is, on the main measure.</summary>
/// <param name="What">The measure's title.</param>
/// <param name="Lines">One for each estimator, the least worst case first.</param>
internal sealed record Scoreboard(string What, IReadOnlyList<Scoreboard.Line> Lines)
{
    /// <summary>
    /// Whether a simulation can have one: several estimators, several scenarios, and a ratio to take.
    /// </summary>
    public static bool Suits(Simulation simulation) =>
        simulation is { Scenarios.Count: > 1, Estimators.Count: > 1, MainMeasure.Ideal: Ideal.Least or Ideal.Greatest };

    /// <summary>The scoreboard of the first slope; null if fewer than two scenarios have a best estimator.</summary>
    public static Scoreboard? Of(Simulation simulation, IReadOnlyList<SummaryRow> summary)
    {
        Measure measure = simulation.MainMeasure;
        SummaryRow[] rows = [.. summary.Where(row => row.Coefficient == 1 && row.Measure == measure.Name)];
        Dictionary<Scenario, double> best = rows.Where(row => row.Standing == Standing.Best)
            .ToDictionary(row => row.Scenario, row => row.Value!.Value);
        if (!Suits(simulation) || best.Count < 2)
        {
            return null;
        }

        // An estimator that is not ranked in a scenario offers no guarantee there.
        double Ratio(SummaryRow row)
        {
            if (row is not { Exists: true, Value: double value, Flaw: Flaw.None or Flaw.Conservative })
            {
                return double.PositiveInfinity;
            }

            double leader = best[row.Scenario];
            return value == leader ? 1
                : measure.Ideal == Ideal.Least ? value / leader
                : leader / value;
        }

        var wording = new Wording(simulation);
        IEnumerable<Line> lines =
            from row in rows
            where best.ContainsKey(row.Scenario)
            group row by row.Estimator into own
            select new Line(
                own.Key,
                [.. own.Select(Ratio).Order()],
                wording.Of(own.MaxBy(Ratio)!.Scenario),
                own.Count(row => row.Standing != Standing.Behind)
            );
        return new(
            measure.IsRejectionRate ? measure.Title : wording.OfFirstSlope(measure),
            [.. lines.OrderBy(line => line.Worst).ThenBy(line => line.Median)]
        );
    }

    public static Cell RatioCell(double ratio) =>
        new(double.IsFinite(ratio) ? Display.Number(ratio, 3) : "unbounded") { Order = ratio };

    public TextTable Table() =>
        new(
            $"{What}: ratio to the best over {NumberText.Count(Lines.Max(line => line.Ratios.Count), "scenario")}",
            ["Estimator", "Worst", "Median", "Best or level in", "Worst under"],
            [
                .. Lines.Select(line =>
                    (IReadOnlyList<Cell>)
                        [
                            line.Estimator,
                            RatioCell(line.Worst),
                            RatioCell(line.Median),
                            new Cell(NumberText.Count(line.Leads)) { Order = line.Leads },
                            new Cell(line.Worst == 1 ? "" : line.WorstUnder) { IsProse = true },
                        ]
                ),
            ]
        )
        {
            Notes = Lines.Any(line => double.IsInfinity(line.Worst))
                ? ["Unbounded: somewhere the value is infinite, or the estimator is not ranked."]
                : [],
        };

    /// <summary>One estimator.</summary>
    /// <param name="Estimator">Its label.</param>
    /// <param name="Ratios">Those of the scenarios, rising. None is below 1.</param>
    /// <param name="WorstUnder">The scenario of the last.</param>
    /// <param name="Leads">In how many it is the best, or cannot be told from the best.</param>
    internal sealed record Line(string Estimator, IReadOnlyList<double> Ratios, string WorstUnder, int Leads)
    {
        public double Worst => Ratios[^1];

        public double Median => (Ratios[(Ratios.Count - 1) / 2] / 2) + (Ratios[Ratios.Count / 2] / 2);
    }
}

using ScottPlot;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Summaries;
using StableSim.Reporting.Tables;

namespace StableSim.Reporting.Figures;

/// <summary>Each estimator's ratios to the best, as a row of dots that ends at its worst.</summary>
internal static class RatioFigure
{
    public const string Name = "worst-ratio";

    private const int MostEstimators = 24,
        MostDots = 40;

    /// <summary>Larger ratios would squeeze those near 1, which are the ones to choose between.</summary>
    private const double Largest = 100;

    public static IEnumerable<FigurePlan> Plans(Simulation simulation)
    {
        if (Scoreboard.Suits(simulation))
        {
            yield return new(Name, result =>
                Scoreboard.Of(simulation, result.Summary) is { } board
                    ? Draw(board.What, "scenario", [.. board.Lines.Select(line => (line.Estimator, line.Ratios))])
                    : null
            );
        }
        else if (Advice.Suits(simulation))
        {
            yield return new(Name, result =>
                result.Advice?.Candidates.Where(candidate => !candidate.IsSelective) is { } ranked
                    ? Draw("MSE", "slope", [.. ranked.Select(c => (c.Estimator.Label, c.Ratios))])
                    : null
            );
        }
    }

    private static Figure Draw(string what, string unit, (string Label, IReadOnlyList<double> Ratios)[] all)
    {
        var lines = all.Take(MostEstimators)
            .Reverse()
            .Select(
                (line, row) =>
                    (line.Label, Row: (double)row, Ratios: Display.Spread([.. line.Ratios.Order()], MostDots))
            )
            .ToArray();
        double reach = lines.SelectMany(line => line.Ratios).Where(ratio => ratio <= Largest).Append(1.05).Max(),
            beyond = Math.Pow(reach, 1.08);
        var ends = lines.ToLookup(
            line => line.Ratios[^1] > Largest,
            line => (X: Math.Min(line.Ratios[^1], beyond), Y: line.Row)
        );
        var panel = new Panel(
            "",
            $"{what}, ratio to the best",
            Scale.Fitting([1, ends.Contains(true) ? beyond : reach], 4),
            "",
            Scale.Estimators(lines.Select(line => line.Label)),
            70 + (21 * lines.Length),
            new Panel.Strip(PlotWidth: 270, HasLabels: true, TitleLines: 0)
        );
        var each = new SeriesStyle(
            $"a {unit}",
            SeriesStyle.Curve("", 0).Color.WithAlpha(0.6),
            null,
            MarkerShape.FilledCircle
        );
        SeriesStyle worst = SeriesStyle.Points("the worst", 1, joined: false),
            far = worst with { Label = $"over {Largest}, or unbounded", Marker = MarkerShape.OpenDiamond };
        panel.Vertical(1);
        panel.Segments(
            Colors.Silver,
            1.5f,
            ends.SelectMany(some => some).Select(end => ((1.0, end.Y), (end.X, end.Y)))
        );
        panel.Series(
            each,
            lines.SelectMany(line =>
                line.Ratios[..^1].Where(ratio => ratio <= Largest).Select(ratio => (ratio, line.Row))
            )
        );
        panel.Series(worst, ends[false]);
        panel.Series(far, ends[true]);
        return new Figure(
            Name,
            $"The ratio of every estimator to the best of each {unit}. Further left is better."
                + (all.Length > lines.Length ? $" The best {lines.Length} of {all.Length} are shown." : ""),
            [panel],
            all[0].Ratios.Count == 1 ? [] : [each, worst, .. ends.Contains(true) ? [far] : (SeriesStyle[])[]]
        );
    }
}

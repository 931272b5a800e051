using ScottPlot;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Reporting.Tables;
using Settings = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace StableSim.Reporting.Figures;

/// <summary>The figures of an efficiency study: curves over the swept setting, and maps over two.</summary>
internal sealed class EfficiencyFigures(IReadOnlyList<EfficiencyRow> rows)
{
    private const string CurvesName = "are-curves",
        MapName = "are-map";

    private const int MostScores = 6,
        MostPanels = 4;

    /// <summary>
    /// An ARE can reach 0. Curves leave the panel below this, so that the range around 1 stays readable.
    /// </summary>
    private const double Floor = 0.1;

    /// <summary>
    /// What a map takes for an infinite ARE, which cannot be interpolated. It is far into the last class.
    /// </summary>
    private const double Ceiling = 1000;

    private readonly Dictionary<(Settings, string), double> efficiencies = rows.ToDictionary(
        row => (row.Settings, row.Score),
        row => row.Attained
    );
    private readonly string[] scores = Shown(rows);

    private string AxisLabel => $"ARE against {(rows[0].Against == "lad" ? "LAD" : rows[0].Against)}";

    private string WhichScores =>
        efficiencies.Keys.Select(key => key.Item2).Distinct().Count() > scores.Length
            ? $" Shown are the {scores.Length} scores with the best worst case."
            : "";

    private string Infinite => rows.Any(row => double.IsInfinity(row.Are)) ? " Infinite AREs are not drawn." : "";

    public static IEnumerable<FigurePlan> Plans(EfficiencyStudy study)
    {
        // If every ARE is infinite there is nothing to draw.
        static EfficiencyFigures? Of(ExperimentResult result) =>
            result.Efficiencies.Any(row => double.IsFinite(row.Are)) ? new(result.Efficiencies) : null;
        Settings[] laws = [.. study.Laws.Select(law => law.Settings)];
        Sweep[] sweeps = [.. Sweep.Find(laws).OrderByDescending(sweep => sweep.Key == "alpha" && sweep.Length > 3)];
        yield return new(CurvesName, result =>
            sweeps is [{ Length: > 2 } first, ..] ? Of(result)?.Curves(first) : Of(result)?.Dots(laws)
        );
        if (sweeps is [Sweep across, Sweep up, ..] && across.GridWith(up) is { Length: > 4 } grid)
        {
            yield return new(MapName, result => Of(result)?.Maps(across, up, grid));
        }
    }

    private static string[] Shown(IReadOnlyList<EfficiencyRow> rows) =>
        [
            .. rows.Select(row => row.Score)
                .Intersect(EfficiencyTables.WorstCases(rows).Take(MostScores).Select(row => row.Score)),
        ];

    private Figure Curves(Sweep sweep)
    {
        // Of a range of b that is symmetric, the half from 0 up is enough to see.
        Settings[][] lines = [.. sweep.Lines.Where(line => line[0].GetValueOrDefault("b") is not ['-', ..])];
        lines = Display.Spread(
            sweep.Lines.Count > MostPanels && lines.Length >= MostPanels ? lines : sweep.Lines,
            MostPanels
        );
        SeriesStyle[] styles = [.. scores.Select(SeriesStyle.Curve)];
        var x = Scale.Fitting(lines.SelectMany(line => line.Select(sweep.ValueAt)), 30);
        var y = Scale.Fitting(
            lines
                .SelectMany(line => line)
                .SelectMany(law => scores.Select(score => Math.Max(efficiencies[(law, score)], Floor)))
                .Append(1),
            6
        );
        Panel[] panels =
        [
            .. lines.Select(line =>
            {
                var panel = new Panel(Display.Settings(line[0], sweep.Key), Display.Axis(sweep.Key), x, AxisLabel, y);
                panel.Horizontal(1);
                Array.ForEach(styles, style =>
                    panel.Series(style, line.Select(law => (sweep.ValueAt(law), efficiencies[(law, style.Label)])))
                );
                return panel;
            }),
        ];
        string some =
            lines.Length < sweep.Lines.Count
                ? $" The panels are {lines.Length} of the {sweep.Lines.Count} in are.csv."
                : "";
        return new Figure(
            CurvesName,
            $"{AxisLabel} over {Display.Symbol(sweep.Key)}.{some}{WhichScores}{Infinite}",
            panels,
            [.. styles, SeriesStyle.Reference("ARE = 1")]
        );
    }

    private Figure Dots(Settings[] all)
    {
        Settings[] laws = Display.Spread(all, 12);
        SeriesStyle[] styles = [.. scores.Select((score, i) => SeriesStyle.Points(score, i, joined: false))];
        var x = Scale.Fitting(
            laws.SelectMany(law => scores.Select(score => efficiencies[(law, score)]).Where(are => are > 0)).Append(1),
            6
        );
        var y = Scale.Categories([
            .. laws.Reverse().Select(law => FigureFont.Fit(Display.Settings(law), Panel.FontSize, 160)),
        ]);
        var panel = new Panel("", AxisLabel, x, "", y, 70 + (48 * laws.Length));
        panel.Vertical(1);
        foreach ((int i, SeriesStyle style) in styles.Index())
        {
            panel.Series(
                style,
                laws.Select(
                    (law, l) =>
                        (
                            efficiencies[(law, style.Label)],
                            laws.Length - 1 - l + (0.09 * (((styles.Length - 1) / 2.0) - i))
                        )
                )
            );
        }

        return new Figure(
            CurvesName,
            $"{AxisLabel} under each law.{WhichScores}{Infinite}",
            [panel],
            [.. styles, SeriesStyle.Reference("ARE = 1")]
        );
    }

    private Figure Maps(Sweep across, Sweep up, Settings[][] grid)
    {
        (double[] x, double[] y) = ([.. grid[0].Select(across.ValueAt)], [.. grid.Select(line => up.ValueAt(line[0]))]);
        Panel[] panels =
        [
            .. scores.Select(score =>
            {
                double[][] values = [.. grid.Select(line => line.Select(law => efficiencies[(law, score)]).ToArray())];
                var panel = new Panel(
                    $"Score {score}",
                    Display.Axis(across.Key),
                    Scale.Linear(x, 0),
                    Display.Axis(up.Key),
                    Scale.Linear(y, 0)
                );
                panel.Cover(
                    ClassMap.Smooth(
                        x,
                        y,
                        (i, j) => Math.Min(values[j][i], Ceiling),
                        ColourClasses.Efficiency.ColourOf,
                        level: 1
                    )
                );
                return panel;
            }),
        ];
        return new Figure(
            MapName,
            $"{AxisLabel} over {Display.Symbol(across.Key)} and {Display.Symbol(up.Key)}. "
                + $"The score is the better one where the map is blue.{WhichScores}",
            panels,
            [new SeriesStyle($"{AxisLabel} = 1", Colors.Black, []), .. ColourClasses.Efficiency.Legend]
        );
    }
}

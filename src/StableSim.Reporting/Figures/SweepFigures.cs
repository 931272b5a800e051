using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Measures;
using StableSim.Experiments.Summaries;
using Settings = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace StableSim.Reporting.Figures;

/// <summary>
/// A simulation's measures over its swept settings: curves with error bands, and a heat map for two-way grids.
/// </summary>
/// <remarks>
/// They show the first slope. Values whose population value does not exist would wreck the scale, and are left out.
/// </remarks>
internal sealed class SweepFigures(Simulation simulation, IReadOnlyList<SummaryRow> summary)
{
    private const string MapName = "map";

    private const int MostPanels = 6,
        MostCurves = 14;

    private readonly Wording wording = new(simulation);
    private readonly Dictionary<(Settings, string, string), SummaryRow> rows = summary
        .Where(row => row is { Coefficient: 1, Exists: true, Value: double value } && double.IsFinite(value))
        .ToDictionary(row => (row.Settings, row.Estimator, row.Measure));

    /// <summary>Curves for each measure if a setting is swept, and a map of one measure if two are.</summary>
    public static IEnumerable<FigurePlan> Plans(Simulation simulation, Sweep[] sweeps)
    {
        SweepFigures Of(ExperimentResult result) => new(simulation, result.Summary);
        foreach (Measure measure in sweeps.Length > 0 ? simulation.Measures : [])
        {
            yield return new(measure.Name, result => Of(result).Curves(sweeps[0], measure));
        }

        if (sweeps is [Sweep across, Sweep up, ..] && across.GridWith(up) is { } grid)
        {
            yield return new(MapName, result => Of(result).Map(across, up, grid, simulation.MainMeasure));
        }
    }

    private string Title(Measure measure) => wording.OfFirstSlope(measure);

    private SummaryRow? Find(Settings point, string estimator, Measure measure) =>
        measure is RelativeEfficiency && estimator == simulation.Against.Label
            ? null
            : rows.GetValueOrDefault((point, estimator, measure.Name));

    private Figure? Curves(Sweep sweep, Measure measure)
    {
        Settings[][] lines = Display.Spread(sweep.Lines, MostPanels);
        SummaryRow[] Along(Settings[] line, SeriesStyle style) =>
            [.. line.Select(point => Find(point, style.Label, measure)).OfType<SummaryRow>()];
        SeriesStyle[] styles =
        [
            .. simulation
                .Estimators.Take(MostCurves)
                .Select((e, i) => SeriesStyle.Points(e.Label, i, joined: true))
                .Where(style => lines.Any(line => Along(line, style).Length > 0)),
        ];
        if (styles.Length == 0)
        {
            return null;
        }

        double? reference = measure switch
        {
            RelativeEfficiency => 1,
            Coverage => simulation.Level,
            { IsRejectionRate: true } => 1 - simulation.Level,
            BoundEfficiency => 1,
            { Ideal: Ideal.Zero } => 0,
            _ => null,
        };
        string[] shared = [sweep.Key, .. lines.Length > 1 ? Display.Shared([.. lines.Select(line => line[0])]) : []];
        var x = Scale.Fitting(
            lines.SelectMany(line => line.Select(sweep.ValueAt)),
            sweep.Key is "alpha" or "beta" ? 100 : 12
        );
        SummaryRow[] shown = [.. lines.SelectMany(line => styles.SelectMany(style => Along(line, style)))];
        double[] extent =
        [
            .. shown.SelectMany(row => (double[])[Band(row).Low, Band(row).High, row.Are ?? row.Value!.Value]),
            .. reference is double at ? [at] : (double[])[],
        ];
        Scale y = measure is { Ideal: Ideal.Least or Ideal.None } or RelativeEfficiency
            ? Scale.Fitting(extent, 12)
            : Scale.Linear(extent);
        Panel[] panels =
        [
            .. lines.Select(line =>
            {
                var panel = new Panel(
                    Display.Distinguish(line[0], shared),
                    Display.Axis(sweep.Key),
                    x,
                    Title(measure),
                    y
                );
                if (reference is double value)
                {
                    panel.Horizontal(value);
                }

                foreach (
                    (SeriesStyle style, SummaryRow[] along) in styles.Select(style => (style, Along(line, style)))
                        .Where(curve => curve.Item2.Length > 0)
                )
                {
                    panel.Band(
                        style.Color,
                        [.. along.Select(row => (sweep.ValueAt(row.Settings), Band(row).Low, Band(row).High))]
                    );
                    panel.Series(
                        Limit(style),
                        along
                            .Where(row => row.Are is not null)
                            .Select(row => (sweep.ValueAt(row.Settings), row.Are!.Value))
                    );
                    panel.Series(style, along.Select(row => (sweep.ValueAt(row.Settings), row.Value!.Value)));
                }

                return panel;
            }),
        ];
        string caption =
            $"{Title(measure)} over {Display.Symbol(sweep.Key)}, with bands of two Monte Carlo standard errors."
            + (
                lines.Length < sweep.Lines.Count
                    ? $" The panels are {lines.Length} of {sweep.Lines.Count}; the tables have all."
                    : ""
            )
            + (simulation.Estimators.Count > MostCurves ? $" The first {MostCurves} estimators are shown." : "")
            + (
                summary.Any(row => row.Measure == measure.Name && !row.Exists)
                    ? " Points whose population value does not exist are left out."
                    : ""
            )
            + (shown.Any(row => row.Are == double.PositiveInfinity) ? " Infinite AREs are not drawn." : "")
            + (shown.Any(row => row.Flaw == Flaw.Selective) ? " Some points rest on few fits: see the tables." : "");
        return new Figure(
            measure.Name,
            caption,
            panels,
            [
                .. styles,
                .. shown.Any(row => row.Are < double.PositiveInfinity)
                    ? [Limit(SeriesStyle.Reference("ARE, in the estimator's colour"))]
                    : (SeriesStyle[])[],
            ]
        );

        static SeriesStyle Limit(SeriesStyle style) =>
            style with
            {
                Dashes = SeriesStyle.Curve("", 2).Dashes,
                Marker = ScottPlot.MarkerShape.None,
            };

        // A measure that cannot be negative keeps its band above 0, so that a logarithmic axis can hold it.
        (double Low, double High) Band(SummaryRow row)
        {
            (double value, double reach) = (
                row.Value!.Value,
                row.Mcse is double mcse && double.IsFinite(mcse) ? 2 * mcse : 0
            );
            return (measure.Ideal == Ideal.Zero ? value - reach : Math.Max(value - reach, value / 3), value + reach);
        }
    }

    private Figure? Map(Sweep across, Sweep up, Settings[][] grid, Measure measure)
    {
        IEnumerable<double> Values(string estimator) =>
            grid.SelectMany(line => line).Select(point => Find(point, estimator, measure)?.Value).OfType<double>();

        // An estimator that has values in a sliver of the grid only is not worth a panel.
        string[] estimators =
        [
            .. simulation
                .Estimators.Select(e => e.Label)
                .Where(label => 4 * Values(label).Count() > grid.Length * grid[0].Length)
                .Take(MostPanels),
        ];
        if (estimators.Length == 0)
        {
            return null;
        }

        ColourClasses classes =
            measure is RelativeEfficiency
                ? ColourClasses.Efficiency
                : ColourClasses.Fitting(estimators.SelectMany(Values));
        static Scale Axis(string[] values) =>
            Scale.Categories([
                .. values.Select((value, i) => i % ((values.Length + 7) / 8) == 0 ? value.Replace('-', '−') : ""),
            ]);
        Panel[] panels =
        [
            .. estimators.Select(estimator =>
            {
                var panel = new Panel(
                    $"{Title(measure)}, {estimator}",
                    Display.Axis(across.Key),
                    Axis([.. grid[0].Select(p => p[across.Key])]),
                    Display.Axis(up.Key),
                    Axis([.. grid.Select(line => line[0][up.Key])])
                );
                panel.Cover(
                    new ClassMap(
                        grid[0].Length,
                        grid.Length,
                        (i, j) => Find(grid[j][i], estimator, measure)?.Value is double v ? classes.ColourOf(v) : null,
                        []
                    )
                );
                return panel;
            }),
        ];
        string others = Display.Settings(grid[0][0], across.Key, up.Key);
        return new Figure(
            MapName,
            $"{Title(measure)} over {Display.Symbol(across.Key)} and {Display.Symbol(up.Key)}"
                + (others == "" ? "." : $", at {others}."),
            panels,
            [.. classes.Legend]
        );
    }
}

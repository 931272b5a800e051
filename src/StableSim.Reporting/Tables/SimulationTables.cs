using StableSim.Data.Text;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Measures;
using StableSim.Experiments.Models;
using StableSim.Experiments.Summaries;
using Cell = StableSim.Reporting.Tables.TextTable.Cell;

namespace StableSim.Reporting.Tables;

/// <summary>Lays a simulation's measures out as the paper does: estimators down, error laws across.</summary>
internal sealed class SimulationTables(Simulation simulation, IReadOnlyList<SummaryRow> summary)
{
    private const int MostRows = 40;

    private readonly Wording wording = new(simulation);
    private readonly Dictionary<(Scenario, string, int, string), SummaryRow> rows = summary.ToDictionary(row =>
        (row.Scenario, row.Estimator, row.Coefficient, row.Measure)
    );

    private readonly string replications = Replications(summary);

    /// <summary>A value with its MCSE, its marks and its counts.</summary>
    public static Cell CellOf(SummaryRow? row)
    {
        if (row is null)
        {
            return "";
        }

        (string text, string? mcse) = row.Value is double value
            ? Display.WithError(value, row.Exists ? row.Mcse : null)
            : ("none", null);
        bool sizeIsOff = row is { Flaw: Flaw.Liberal or Flaw.Conservative, Size: not null, IsUnderNull: false };
        string[] asides =
        [
            mcse is null ? "" : $"({mcse})",
            row.Are is double are && row.Mcse != 0 ? $"ARE {Display.Number(are, 3)}" : "",
            sizeIsOff ? $"size {Display.Percent(row.Size!.Value.Value, 1)}" : "",
            row.Failures > 0 ? $"{row.Failures}F" : "",
            row.Unconverged > 0 ? $"{row.Unconverged}U" : "",
        ];
        string moments =
            !row.Exists ? "†"
            : row.McseExists ? ""
            : "‡";
        return new Cell(
            text + moments + (row.Flaw == Flaw.None ? "" : "!"),
            string.Join(' ', asides.Where(aside => aside != "")) is { Length: > 0 } joined ? joined : null,
            row.Standing
        )
        {
            Flagged = row.Flaw is not (Flaw.None or Flaw.Conservative),
            Order = row.Value,
        };
    }

    /// <summary>
    /// A table for each model and slope. If there is one law only, the models go across instead, and if there is one
    /// scenario, the slopes do.
    /// </summary>
    public List<TextTable> Build()
    {
        bool oneLaw = simulation.Scenarios.All(scenario => scenario.Law == simulation.Scenarios[0].Law);

        // Two measures share a table, as bias and MSE do in the paper. More would hide the comparison down a column.
        bool together = simulation.Measures.Count == 2 && !simulation.Measures.Any(measure => measure.NeedsAllSlopes);
        return
        [
            .. from model in simulation.Scenarios.GroupBy(scenario =>
                oneLaw ? "" : Display.Settings(scenario.Settings, scenario.Law.Settings.Keys)
            )
            from columns in Columns([.. model])
            from measures in simulation.Measures.Chunk(together ? 2 : 1)
            from estimators in simulation.Estimators.Chunk(MostRows / measures.Length)
            let table = One(
                measures[0].NeedsAllSlopes ? Array.FindAll(columns, c => c.Slope == 1) : columns,
                estimators,
                measures
            )
            where table is not null
            select table,
        ];
    }

    private static string Replications(IReadOnlyList<SummaryRow> all)
    {
        long[] counts = [.. all.Select(row => row.Replications).DefaultIfEmpty()];
        return (counts.Min() == counts.Max() ? "" : $"{NumberText.Count(counts.Min())} to ")
            + NumberText.Count(counts.Max());
    }

    private IEnumerable<Column[]> Columns(Scenario[] model) =>
        (
            from scenario in model
            from slope in Enumerable.Range(1, simulation.MeasuredSlopesOf(scenario))
            select new Column(scenario, slope)
        ).GroupBy(column => simulation.Scenarios.Count == 1 ? 0 : column.Slope, (_, same) => same.ToArray());

    private TextTable? One(Column[] columns, LabelledEstimator[] estimators, Measure[] measures)
    {
        var lines = (
            from estimator in estimators
            from measure in measures
            let cells = columns
                .Select(c => rows.GetValueOrDefault((c.Scenario, estimator.Label, c.Slope, measure.Name)))
                .ToArray()
            where cells.Any(cell => cell is not null)
            select (estimator, measure, cells)
        ).ToArray();
        if (lines.Length == 0)
        {
            return null;
        }

        measures = [.. measures.Where(measure => lines.Any(line => line.measure == measure))];
        string[] shared = Display.WholeLaw(Display.Shared([.. columns.Select(column => column.Scenario.Settings)]));
        bool several = measures.Length > 1;

        // A pair of lines is sorted by the measure that ranks.
        Cell Shown(Measure measure, SummaryRow? row) =>
            several && measure != simulation.MainMeasure ? CellOf(row) with { Order = null } : CellOf(row);
        return new TextTable(
            Title(columns, measures, shared),
            ["Estimator", .. several ? [""] : (string[])[], .. Headings(columns, measures, shared)],
            [
                .. lines.Select(
                    (line, i) =>
                        (IReadOnlyList<Cell>)
                            [
                                i > 0 && lines[i - 1].estimator == line.estimator ? "" : line.estimator.Label,
                                .. several ? [ShortTitle(line.measure, columns)] : (Cell[])[],
                                .. line.cells.Select(row => Shown(line.measure, row)),
                            ]
                ),
            ],
            several ? 2 : 1
        )
        {
            Notes =
            [
                .. Notes(
                        [
                            .. lines.SelectMany(line =>
                                line.cells.OfType<SummaryRow>().Select(row => (line.measure, row))
                            ),
                        ]
                    )
                    .Distinct(),
            ],
        };
    }

    private string ShortTitle(Measure measure, Column[] columns) =>
        measure.IsRejectionRate ? wording.Of(measure, columns.Select(column => column.Truth)) : measure.Title;

    private string Title(Column[] columns, Measure[] measures, string[] shared)
    {
        IReadOnlyDictionary<string, string> settings = columns[0].Scenario.Settings;
        string what = string.Join(" and ", measures.Select(m => wording.Of(m, columns.Select(column => column.Truth)))),
            common = Display.Settings(settings, settings.Keys.Except(shared));
        string slope =
            measures[0].NeedsAllSlopes ? " over all slopes"
            : columns[0].Slope == columns[^1].Slope ? $", {wording.Slope(columns[0].Slope)}"
            : "";
        return what + slope + (common == "" ? "" : $": {common}");
    }

    private IEnumerable<string> Headings(Column[] columns, Measure[] measures, string[] shared)
    {
        bool marksSizes = measures.Any(m => m.IsRejectionRate) && columns.Any(column => column.Truth != 0);
        foreach (Column column in columns)
        {
            string name =
                columns.Length == 1 ? "Value"
                : simulation.Scenarios.Count > 1 ? Display.Distinguish(column.Scenario.Settings, shared)
                : simulation.DesignFile?.Columns[column.Slope - 1] ?? $"slope {column.Slope}";
            yield return marksSizes && column.Truth == 0 ? $"{name} (size)" : name;
        }
    }

    private IEnumerable<string> Notes((Measure Measure, SummaryRow Row)[] shown)
    {
        yield return $"{replications} replications; Monte Carlo standard errors in parentheses.";
        foreach ((Measure measure, SummaryRow row) in shown)
        {
            if (!row.Exists || !row.McseExists)
            {
                yield return row.Exists
                    ? "‡ The tails are too heavy for the standard error to be trusted."
                    : "† The population value does not exist, so this figure settles on nothing as replications grow.";
            }

            if (row.Flaw != Flaw.None)
            {
                yield return Explain(measure, row);
            }

            if (row.Failures > 0)
            {
                yield return "F counts failed fits, which are left out.";
            }

            if (row.Unconverged > 0)
            {
                yield return "U counts fits that stopped unconverged, which are included.";
            }
        }
    }

    private string Explain(Measure measure, SummaryRow row) =>
        row.Flaw switch
        {
            Flaw.Biased => "! on a bias: it differs from 0.",
            Flaw.Selective => "! beside many F: not ranked, since the fits that are left may be the easy ones.",
            _ when !measure.IsRejectionRate => $"! on a coverage: it differs from {wording.Level}.",
            _ when row.IsUnderNull => $"! on a size: it differs from {wording.Size}.",
            _ => $"! on a power: the test's size is not {wording.Size}. One that rejects too often is not ranked.",
        };

    /// <summary>A scenario and a slope, counting from 1.</summary>
    private sealed record Column(Scenario Scenario, int Slope)
    {
        public double Truth => Scenario.Slope(Slope - 1);
    }
}

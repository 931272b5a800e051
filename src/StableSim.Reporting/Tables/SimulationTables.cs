using StableSim.Data.Text;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Measures;
using StableSim.Experiments.Models;
using Cell = StableSim.Reporting.Tables.TextTable.Cell;

namespace StableSim.Reporting.Tables;

/// <summary>Lays a simulation's measures out as the paper does: estimators down, error laws across.</summary>
internal static class SimulationTables
{
    private const int MostRows = 40;

    /// <summary>A table for each model and slope. If there is one law only, the models go across instead.</summary>
    public static List<TextTable> Build(Simulation simulation, IReadOnlyList<SummaryRow> summary)
    {
        var rows = summary.ToDictionary(row => (row.Scenario, row.Estimator, row.Coefficient, row.Measure));
        bool oneLaw = simulation.Scenarios.All(scenario => scenario.Law == simulation.Scenarios[0].Law);

        // Two measures share a table, as bias and MSE do in the paper. More would hide the comparison down a column.
        Measure[][] blocks = [.. simulation.Measures.Chunk(simulation.Measures.Count > 2 ? 1 : 2)];
        return
        [
            .. from model in simulation.Scenarios.GroupBy(scenario =>
                oneLaw ? "" : Display.Settings(scenario.Settings, scenario.Law.Settings.Keys)
            )
            from coefficient in Enumerable.Range(1, model.Max(simulation.MeasuredSlopesOf))
            from measures in blocks
            from estimators in simulation.Estimators.Chunk(MostRows / measures.Length)
            let scenarios = model.Where(scenario => simulation.MeasuredSlopesOf(scenario) >= coefficient).ToArray()
            let table = One(
                simulation,
                scenarios,
                estimators,
                measures,
                coefficient,
                (s, e, m) => rows.GetValueOrDefault((s, e.Label, coefficient, m.Name))
            )
            where table.Rows.Count > 0
            select table,
        ];
    }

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
        string[] asides =
        [
            mcse is null ? "" : $"({mcse})",
            row.Are is double are && row.Mcse != 0 ? $"ARE {Display.Number(are, 3)}" : "",
            row.Failures > 0 ? $"{row.Failures}F" : "",
            row.Unconverged > 0 ? $"{row.Unconverged}U" : "",
        ];
        return new Cell(
            text
                + (
                    !row.Exists ? "†"
                    : row.McseExists ? ""
                    : "‡"
                ),
            string.Join(' ', asides.Where(aside => aside != "")) is { Length: > 0 } joined ? joined : null,
            row.Standing
        );
    }

    private static TextTable One(
        Simulation simulation,
        Scenario[] scenarios,
        LabelledEstimator[] estimators,
        Measure[] measures,
        int coefficient,
        Func<Scenario, LabelledEstimator, Measure, SummaryRow?> find
    )
    {
        string[] shared = Display.Shared([.. scenarios.Select(s => s.Settings)]);

        // A stable law is always named by both of its parameters.
        shared = shared.Contains("alpha") && shared.Contains("b") ? shared : [.. shared.Except(["alpha", "b"])];
        var lines = (
            from estimator in estimators
            from measure in measures
            let cells = scenarios.Select(scenario => find(scenario, estimator, measure)).ToArray()
            where cells.Any(cell => cell is not null)
            select (estimator, measure, cells)
        ).ToArray();
        SummaryRow[] shown = [.. lines.SelectMany(line => line.cells).OfType<SummaryRow>()];
        string what = string.Join(
            " and ",
            measures.Select(m => m is RelativeEfficiency ? $"{m.Title} against {simulation.Against.Label}" : m.Title)
        );
        string common = Display.Settings(scenarios[0].Settings, scenarios[0].Settings.Keys.Except(shared));
        bool several = measures.Length > 1;
        return new TextTable(
            $"{what}, slope {coefficient}{(simulation.DesignFile is { } file ? $" ({file.Columns[coefficient - 1]})" : "")}{(common == "" ? "" : $": {common}")}",
            [
                "Estimator",
                .. several ? [""] : (string[])[],
                .. scenarios.Select(s => scenarios.Length == 1 ? "Value" : Display.Distinguish(s.Settings, shared)),
            ],
            [
                .. lines.Select(
                    (line, i) =>
                        (IReadOnlyList<Cell>)
                            [
                                i > 0 && lines[i - 1].estimator == line.estimator ? "" : line.estimator.Label,
                                .. several ? [line.measure.Title] : (Cell[])[],
                                .. line.cells.Select(CellOf),
                            ]
                ),
            ],
            several ? 2 : 1
        )
        {
            Notes = [.. Notes(shown)],
        };
    }

    private static IEnumerable<string> Notes(SummaryRow[] shown)
    {
        if (shown.Length == 0)
        {
            yield break;
        }

        (long least, long most) = (shown.Min(row => row.Replications), shown.Max(row => row.Replications));
        yield return $"{(least == most ? "" : $"{NumberText.Count(least)} to ")}{NumberText.Count(most)} replications; Monte Carlo standard errors in parentheses.";
        if (shown.Any(row => !row.Exists))
        {
            yield return "† The population value does not exist, so this figure settles on nothing as replications "
                + "grow.";
        }

        if (shown.Any(row => row.Exists && !row.McseExists))
        {
            yield return "‡ The tails are too heavy for the standard error to be trusted.";
        }

        if (shown.Any(row => row.Failures > 0))
        {
            yield return "F counts failed fits, which are left out.";
        }

        if (shown.Any(row => row.Unconverged > 0))
        {
            yield return "U counts fits that stopped unconverged, which are included.";
        }
    }
}

using StableSim.Data.Text;
using StableSim.Estimation;
using StableSim.Experiments;
using StableSim.Reporting.Tables;
using Cell = StableSim.Reporting.Tables.TextTable.Cell;

namespace StableSim.Reporting.Fits;

/// <summary>A fit to a user's data, laid out for reading.</summary>
internal static class FitTables
{
    /// <summary>The coefficient table, with the columns and stars of R's <c>summary</c> and an interval.</summary>
    public static TextTable Coefficients(ModelData data, RegressionFit fit)
    {
        static string Number(double? value, int digits = 5) =>
            value is double number ? Display.Number(number, digits) : "";
        string tail = Display.Short(50 * (1 - fit.Level), 6),
            top = Display.Short(50 * (1 + fit.Level), 6);
        return new TextTable(
            $"{data.ResponseName}: {fit.Estimator.Name}, n = {NumberText.Count(data.Lines.Count)}",
            ["Term", "Estimate", "Std. Error", "t", "Pr(>|t|)", $"{tail}%", $"{top}%"],
            [
                .. fit.Coefficients.Select(c =>
                    (IReadOnlyList<Cell>)
                        [
                            c.Term,
                            Number(c.Estimate, 6),
                            Number(c.StandardError),
                            Number(c.Estimate / c.StandardError, 3),
                            $"{PValue(c.PValue)} {Stars(c.PValue)}",
                            Number(c.Low, 4),
                            Number(c.High, 4),
                        ]
                ),
            ]
        );
    }

    /// <summary>Several estimators side by side, each estimate with its standard error.</summary>
    public static TextTable SideBySide(ModelData data, IReadOnlyList<RegressionFit> fits) =>
        new(
            $"{data.ResponseName}: estimates and standard errors, n = {NumberText.Count(data.Lines.Count)}",
            ["Term", .. fits.Select(fit => fit.Estimator.Name)],
            [
                .. fits[0]
                    .Coefficients.Select(
                        (first, j) =>
                            (IReadOnlyList<Cell>)
                                [
                                    first.Term,
                                    .. fits.Select(fit => fit.Coefficients[j])
                                        .Select(c => new Cell(
                                            Display.Number(c.Estimate, 5),
                                            c.StandardError is double error
                                                ? $"({Display.Number(error, 3)}){Stars(c.PValue)}"
                                                : null
                                        )),
                                ]
                    ),
            ]
        );

    /// <summary>What stands below the table.</summary>
    public static IEnumerable<string> Remarks(IReadOnlyList<RegressionFit> fits, SlopeTest? test)
    {
        if (fits.Any(fit => fit.Coefficients.Any(c => c.PValue is not null)))
        {
            yield return "Significance: *** 0.001, ** 0.01, * 0.05, . 0.1";
        }

        foreach (RegressionFit fit in fits)
        {
            string[] lines =
            [
                $"Sum of absolute residuals: {Display.Number(fit.SumAbsoluteResiduals, 7)}",
                .. fit.ChosenLaw is { } law
                    ?
                    [
                        $"Stable law chosen for the errors: alpha = {Display.Short(law.Alpha, 4)}, "
                            + $"b = {Display.Short(law.B, 4)}, scale = {Display.Number(law.Scale)}",
                    ]
                    : (string[])[],
                .. fit.LogLikelihood is double value ? [$"Log-likelihood: {Display.Fixed(value, 4)}"] : (string[])[],
                .. fit.Notes,
            ];
            foreach (string line in lines)
            {
                yield return fits.Count > 1 ? $"[{fit.Estimator.Name}] {line}" : line;
            }
        }

        if (test is not null)
        {
            yield return Describe(test, fits[0]);
        }
    }

    public static string Describe(SlopeTest test, RegressionFit fit)
    {
        string what =
            test.Terms.Count == fit.Coefficients.Count - 1
                ? "all slopes"
                : $"the slopes of {string.Join(", ", test.Terms)}";
        return $"Rank test that {what} are 0 (score {test.Score.Name}"
            + $"{(test.Score.Averaged ? ", chosen under that hypothesis" : "")}): "
            + $"chi-squared = {Display.Number(test.Statistic)} on {test.Terms.Count} df, p-value {PValue(test.PValue)}";
    }

    private static string PValue(double? p) =>
        p switch
        {
            null => "",
            < 2e-16 => "<2e-16",
            _ => Display.Number(p.Value, 3),
        };

    /// <summary>Always three characters, so that the numbers before them line up.</summary>
    private static string Stars(double? p) =>
        p switch
        {
            < 0.001 => "***",
            < 0.01 => "** ",
            < 0.05 => "*  ",
            < 0.1 => ".  ",
            _ => "   ",
        };
}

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
        return new TextTable(
            $"{data.ResponseName}: {fit.Estimator.Name}, n = {NumberText.Count(data.Lines.Count)}",
            ["Term", "Estimate", "Std. Error", "t", "Pr(>|t|)", .. Ends(fit)],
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

    /// <summary>The coefficients, side by side if there are several fits.</summary>
    public static TextTable Estimates(FitResults results) =>
        results.Fits is [RegressionFit single]
            ? Coefficients(results.Data, single)
            : SideBySide(results.Data, results.Fits);

    /// <summary>A table of predictions for each fit; none if none were asked for.</summary>
    public static IEnumerable<TextTable> Predictions(FitResults results) =>
        results.Predictions is not var (rows, byFit)
            ? []
            : results.Fits.Zip(
                byFit,
                (fit, predictions) =>
                    new TextTable(
                        $"{results.Data.ResponseName}: {fit.Estimator.Name}, prediction intervals",
                        ["Line", "Prediction", .. Ends(fit)],
                        [
                            .. predictions.Select(
                                (p, i) =>
                                    (IReadOnlyList<Cell>)
                                        [$"{rows.Lines[i]}", Number(p.Value, 6), Number(p.Low, 4), Number(p.High, 4)]
                            ),
                        ]
                    )
            );

    /// <summary>What stands below the coefficients. What holds for every fit is said once.</summary>
    public static IEnumerable<string> Remarks(FitResults results)
    {
        string[][] lines = [.. results.Fits.Select(fit => (string[])[.. Facts(fit), .. results.NotesOf(fit)])];
        bool IsCommon(string line) => lines.All(own => own.Contains(line));
        string[] centres = [.. results.Fits.Select(FitResults.ErrorCentre)];
        IEnumerable<string> each = results.Fits.Zip(centres, (fit, centre) => $"{centre} ({fit.Estimator.Name})");
        yield return "The intercept includes the errors' "
            + $"{(centres.Distinct().Count() == 1 ? centres[0] : string.Join("; ", each))}.";
        if (results.Fits.Any(fit => fit.Coefficients.Any(c => c.PValue is not null)))
        {
            yield return "Significance: *** 0.001, ** 0.01, * 0.05, . 0.1";
        }

        if (DescribeErrors(results) is string errors)
        {
            yield return errors;
        }

        foreach ((RegressionFit fit, string[] own) in results.Fits.Zip(lines))
        {
            foreach (string line in own.Where(line => !IsCommon(line)))
            {
                yield return $"[{fit.Estimator.Name}] {line}";
            }
        }

        foreach (string line in lines[0].Where(IsCommon))
        {
            yield return line;
        }

        if (results.Test is { } test)
        {
            yield return Describe(test, results.Fits[0]);
        }
    }

    /// <summary>What the standard errors allow for; null for the default.</summary>
    public static string? DescribeErrors(FitResults results) =>
        results.Errors.IsIid
            ? null
            : $"Standard errors: {results.Errors.Word}"
                + (results.Lags is int lags ? $", over {lags} lag{(lags == 1 ? "" : "s")} (--lags changes that)" : "")
                + (results.Clusters is int clusters ? $", with {NumberText.Count(clusters)} clusters" : "")
                + $"; t has {NumberText.Count(results.Fits[0].DegreesOfFreedom)} df.";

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

    private static IEnumerable<string> Facts(RegressionFit fit)
    {
        yield return $"Sum of absolute residuals: {Display.Number(fit.SumAbsoluteResiduals, 7)}";
        if (fit.ChosenLaw is { } law)
        {
            yield return $"Stable law chosen for the errors: alpha = {Display.Short(law.Alpha, 4)}, "
                + $"b = {Display.Short(law.B, 4)}, scale = {Display.Number(law.Scale)}";
        }

        if (fit.LogLikelihood is double value)
        {
            yield return $"Log-likelihood: {Display.Fixed(value, 4)}";
        }
    }

    private static string Number(double? value, int digits = 5) =>
        value is double number ? Display.Number(number, digits) : "";

    /// <summary>The headings of an interval's ends.</summary>
    private static string[] Ends(RegressionFit fit) =>
        [$"{Display.Short(50 * (1 - fit.Level), 6)}%", $"{Display.Short(50 * (1 + fit.Level), 6)}%"];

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

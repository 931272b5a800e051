using StableSim.Distributions;
using StableSim.Estimation;
using StableSim.Reporting.Figures;

namespace StableSim.Reporting.Fits;

/// <summary>
/// Diagnostic plots of fits to a user's data, a panel for each estimator, on axes that survive heavy tails.
/// </summary>
internal static class FitFigures
{
    /// <summary>More points than this are thinned, all but the most extreme.</summary>
    private const int MostPoints = 3000,
        Extremes = 100;

    private static readonly SeriesStyle LeveragePoint = SeriesStyle.Points("Bad leverage point", 1, joined: false);

    public static IEnumerable<Figure> All(Regression regression, IReadOnlyList<RegressionFit> fits)
    {
        SeriesStyle[] legend = fits.Any(fit => fit.LeveragePoints.Count > 0) ? [LeveragePoint] : [];
        yield return new Figure("residuals", "Residuals against fitted values.", [.. fits.Select(Residuals)], legend);
        Panel[] panels =
        [
            .. fits.Select(fit => regression.ResidualLaw(fit) is { } law ? Quantiles(fit, law) : null).OfType<Panel>(),
        ];
        if (panels.Length > 0)
        {
            yield return new Figure(
                "qq",
                "Residuals against the quantiles of the stable law fitted to them.",
                panels,
                legend
            );
        }
    }

    private static Panel Residuals(RegressionFit fit)
    {
        int[] order = Order(fit),
            shown = [.. Thinned(order.Length).Select(rank => order[rank])];
        var panel = new Panel(
            fit.Estimator.Name,
            "Fitted value",
            Scale.Linear(fit.Fitted),
            "Residual",
            Scale.HeavyTailed(fit.Residuals, Core(fit, order)),
            340
        );
        panel.Horizontal(0);
        panel.Cloud(SeriesStyle.Curve("", 0).Color, shown.Select(i => (fit.Fitted[i], fit.Residuals[i])));
        panel.Series(LeveragePoint, fit.LeveragePoints.Take(MostPoints).Select(i => (fit.Fitted[i], fit.Residuals[i])));
        return panel;
    }

    private static Panel Quantiles(RegressionFit fit, StableLaw law)
    {
        int[] order = Order(fit);
        (double, double) At(int rank) => (law.Quantile((rank + 0.5) / order.Length), fit.Residuals[order[rank]]);
        (double X, double Y)[] points = [.. Thinned(order.Length).Select(At)];
        HashSet<int> marked = [.. fit.LeveragePoints.Take(MostPoints)];
        var scale = Scale.HeavyTailed(points.SelectMany(point => (double[])[point.X, point.Y]), Core(fit, order));
        var panel = new Panel(
            $"{fit.Estimator.Name}, α = {Display.Short(law.Alpha)}, b = {Display.Short(law.B)}",
            "Stable quantile",
            scale,
            "Residual",
            scale,
            380
        );
        panel.Diagonal();
        panel.Cloud(SeriesStyle.Curve("", 0).Color, points);
        panel.Series(LeveragePoint, Enumerable.Range(0, order.Length).Where(r => marked.Contains(order[r])).Select(At));
        return panel;
    }

    private static int[] Order(RegressionFit fit) =>
        [.. Enumerable.Range(0, fit.Residuals.Count).OrderBy(i => fit.Residuals[i])];

    private static double Core(RegressionFit fit, int[] order) =>
        fit.Residuals[order[3 * order.Length / 4]] - fit.Residuals[order[order.Length / 4]];

    private static IEnumerable<int> Thinned(int count) =>
        Enumerable
            .Range(0, count)
            .Where(rank => rank % ((count / MostPoints) + 1) == 0 || rank < Extremes || rank >= count - Extremes);
}

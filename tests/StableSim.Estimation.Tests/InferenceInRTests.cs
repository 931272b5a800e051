namespace StableSim.Estimation.Tests;

/// <summary>Public data sets, which R supplies, and the standard errors of its sandwich package.</summary>
public class InferenceInRTests
{
    private const string Script = """
        if (!all(c("robustbase", "sandwich") %in% rownames(installed.packages()))) quit(status = 9)
        say <- function(name, values) cat(name, sprintf("%.17g", values), "\n")
        r <- 100 * diff(log(EuStockMarkets))
        dax <- as.numeric(r[, "DAX"]); ftse <- as.numeric(r[, "FTSE"])
        say("dax.y", dax); say("dax.x", ftse)
        say("stars.y", robustbase::starsCYG$log.light); say("stars.x", robustbase::starsCYG$log.Te)
        fit <- lm(dax ~ ftse)
        say("robust", sqrt(diag(sandwich::vcovHC(fit, "HC3"))))
        say("hac", sqrt(diag(sandwich::NeweyWest(fit, lag = 4, prewhite = FALSE, adjust = TRUE))))
        say("cluster", sqrt(diag(sandwich::vcovCL(fit, (seq_along(dax) - 1) %/% 20, type = "HC1"))))
        """;

    private static readonly Lazy<Dictionary<string, double[]>?> Output = new(() => RScript.Numbers(Script));

    [Test]
    public void LeastSquaresMatchesTheSandwichPackage([Values("robust", "hac", "cluster")] string se)
    {
        Estimator estimator = Shapes.Parse("ls", se);
        RegressionFit fit = Set("dax").Fit(se == "hac" ? estimator.WithOption("lags", 4) : estimator);
        Assert.That(fit.Coefficients.Select(c => c.StandardError!.Value), Is.EqualTo(Read(se)).Within(1e-8).Percent);
    }

    /// <summary>A pairs bootstrap of this estimator gives 0.030, and one of blocks up to 0.048.</summary>
    [Test]
    public void DailyReturnsNeedWiderIntervals()
    {
        Regression data = Set("dax");
        double? Error(string se) => data.Fit(Shapes.Parse("one-step adaptive", se)).Coefficients[1].StandardError;
        Assert.That(data.Fit().Notes, Has.Some.Contains("--se robust"));
        Assert.That(Error("robust"), Near(0.030, 0.1));
        Assert.That(Error("hac"), Is.InRange(0.032, 0.048));
    }

    [Test]
    public void TheFourGiantStarsAreNamed([Values("iid", "robust")] string se) =>
        Assert.That(
            Set("stars").Fit(Shapes.Parse("one-step adaptive", se)).Notes,
            Has.Some.Contains("rows 11, 20, 30, 34,")
        );

    private static Regression Set(string name)
    {
        double[] x = Read($"{name}.x");
        return new Data(Read($"{name}.y"), new double[x.Length, 1], name)
            .WithX((i, _) => x[i])
            .ToRegression(diagnoses: true, clusterSize: 20);
    }

    private static double[] Read(string key)
    {
        if (Output.Value is null)
        {
            Assert.Ignore("This needs R with robustbase and sandwich.");
        }

        return Output.Value![key];
    }
}

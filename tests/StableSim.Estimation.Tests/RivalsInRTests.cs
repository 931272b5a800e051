using StableSim.Estimation.Estimators;

namespace StableSim.Estimation.Tests;

/// <summary>Compares with robustbase, MASS and quantreg on the classic data sets that R ships.</summary>
[TestFixture("stars")]
[TestFixture("hbk")]
[TestFixture("stackloss")]
[TestFixture("engel")]
[TestFixture("returns")]
public class RivalsInRTests(string name)
{
    /// <summary>Prints lines of a key and numbers. The response is each data set's last column.</summary>
    private const string Script = """
        packages <- c("robustbase", "MASS", "quantreg")
        if (!all(suppressMessages(sapply(packages, require, character.only = TRUE)))) quit(status = 9)
        data(engel)
        sets <- list(stars = starsCYG, hbk = hbk, stackloss = stackloss, engel = engel,
                     returns = 100 * diff(log(EuStockMarkets))[, c(2:4, 1)])
        set.seed(1)
        for (name in names(sets)) {
          put <- function(key, values) cat(paste0(name, ".", key), sprintf("%.17g", values), "\n")
          all <- as.matrix(sets[[name]])
          x <- all[, -ncol(all), drop = FALSE]
          y <- all[, ncol(all)]
          put("x", x)
          put("y", y)
          fits <- list(mm = lmrob(y ~ x), huber = rlm(y ~ x, acc = 1e-10, maxit = 500))
          for (key in names(fits)) {
            put(key, coef(fits[[key]]))
            put(paste0(key, ".se"), coef(summary(fits[[key]]))[, 2])
          }
          put("loss", sapply(c(0.1, 0.9), function(p) suppressWarnings(rq(y ~ x, tau = p))$rho))
        }
        """;

    private static readonly Lazy<Dictionary<string, double[]>?> Output = new(() => RScript.Numbers(Script));

    private Data Set
    {
        get
        {
            double[] x = Read("x"),
                y = Read("y");
            return new Data(y, new double[y.Length, x.Length / y.Length], name).WithX((i, j) => x[(j * y.Length) + i]);
        }
    }

    [TestCase("mm")]
    [TestCase("huber")]
    public void EstimatesAgreeWithinAThousandthOfAStandardError(string estimator) =>
        Assert.That(
            Set.Fit(Estimator.Parse(estimator))
                .Coefficients.Select((c, j) => (c.Estimate - Read(estimator)[j]) / Read($"{estimator}.se")[j]),
            Is.All.EqualTo(0).Within(1e-3)
        );

    /// <summary>MASS takes the variance of ψ′ with n − 1 where we have n.</summary>
    [Test]
    public void HubersStandardErrorsAgree() =>
        Assert.That(
            Set.Fit(Estimator.Parse("huber")).Coefficients.Skip(1).Select(c => c.StandardError!.Value),
            Is.EqualTo(Read("huber.se")[1..]).Within(0.5).Percent
        );

    [TestCase(0.1, 0)]
    [TestCase(0.9, 1)]
    public void CheckLossesAgree(double p, int place) =>
        Assert.That(
            Set.Fit(QuantileEstimator.Of(p)).Residuals.Sum(r => r * (r < 0 ? p - 1 : p)),
            Near(Read("loss")[place], 1e-11)
        );

    [Test]
    public void OneStepFromMmStaysWithMm()
    {
        RegressionFit fit = Set.Fit(Estimator.Adaptive.WithOption("start", "mm"));
        Assert.That(
            fit.Coefficients.Select((c, j) => (c.Estimate - Read("mm")[j]) / Read("mm.se")[j]),
            Is.All.EqualTo(0).Within(1)
        );

        // The four giant stars, and the ten bad points that Hawkins, Bradu and Kass planted beside four good ones.
        int[]? known = name switch
        {
            "stars" => [10, 19, 29, 33],
            "hbk" => [.. Enumerable.Range(0, 10)],
            _ => null,
        };
        if (known is not null)
        {
            Assert.That(LeverageTests.BadRows(Set), Is.EqualTo(known));
            Assert.That(fit.Notes, Has.Some.Contains($"no weight to {known.Length} of the {Set.N} rows"));
        }
    }

    private double[] Read(string key)
    {
        if (Output.Value is null)
        {
            Assert.Ignore("This needs R with robustbase, MASS and quantreg.");
        }

        return Output.Value![$"{name}.{key}"];
    }
}

using StableSim.Distributions;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Models;

namespace StableSim.Experiments.Tests;

/// <summary>The data of each model setting against closed forms. Every bound is four standard errors.</summary>
public class ModelSettingTests
{
    private const int Many = 40_000;

    [TestCase("normal", 0.6)]
    [TestCase("laplace", -0.5)]
    public void ErrorsAndRegressorsHaveTheAutocorrelation(string law, double rho)
    {
        DataGenerator data = Generate(Text($"n: {Many}, regressors: 2, beta: 0, autocorrelation: {rho}"), law);
        foreach (double[] z in (double[][])[data.Response.ToArray(), Column(data, 0), Column(data, 1)])
        {
            Assert.That(Correlation(z[1..], z[..^1]), Is.EqualTo(rho).Within(4 * Math.Sqrt((1 - (rho * rho)) / Many)));
        }
    }

    /// <summary>
    /// Both ways to start are covered: in closed form for stable draws, and by a long sum for others.
    /// </summary>
    [TestCase("normal", "autocorrelation: 0.95")]
    [TestCase("{alpha: 1.3, b: 0.7}", "autocorrelation: -0.9")]
    [TestCase("{alpha: 0.6, b: 1}", "autocorrelation: 0.8")]
    [TestCase("{alpha: 1, b: 1}", "autocorrelation: 0.8")]
    [TestCase("exponential", "autocorrelation: 0.9")]
    [TestCase("normal", "autocorrelation: 0.8, cluster_size: 3")]
    public void TheFirstRowHasTheLawOfALateOne(string law, string settings)
    {
        const int Draws = 3000;
        DataGenerator data = Generate($"n: 151, regressors: 1, beta: 0, {settings}", law);
        double[][] rows = [.. Enumerable.Range(0, Draws).Select(r => Response(data, r))];
        double[] late = [.. rows.Select(y => y[150]).Order()];
        double Late(double x) => (double)~Array.BinarySearch(late, x) / Draws;
        AssertFollows([.. rows.Select(y => y[0])], Late, samples: 2);
    }

    [Test]
    public void RowsOfAClusterHaveCorrelationOneHalfAndOthersNone()
    {
        DataGenerator data = Generate($"n: {Many}, regressors: 1, design: normal, beta: 0, cluster_size: 4");
        foreach (double[] z in (double[][])[data.Response.ToArray(), Column(data, 0)])
        {
            double[] Place(int offset) => [.. Enumerable.Range(0, (Many / 4) - 1).Select(g => z[(4 * g) + offset])];
            Assert.That(Correlation(Place(0), Place(3)), Is.EqualTo(0.5).Within(4 * 0.75 / Math.Sqrt(Many / 4)));
            Assert.That(Correlation(Place(3), Place(4)), Is.EqualTo(0).Within(4 / Math.Sqrt(Many / 4)));
        }
    }

    /// <summary>log|z| is v w + log|draw|, and log|normal| has variance π²/8.</summary>
    [Test]
    public void VolatilityIsSharedAndPersistent()
    {
        const int Rows = 400_000;
        DataGenerator data = Generate($"n: {Rows}, regressors: 1, design: normal, beta: 0, volatility: 0.8");
        double[] e = [.. data.Response.ToArray().Select(y => Math.Log(Math.Abs(y)))],
            x = [.. Column(data, 0).Select(value => Math.Log(Math.Abs(value)))];
        double share = 0.64 / (0.64 + (Math.PI * Math.PI / 8)),
            error = share * Math.Sqrt(2 * (1 + 0.9025) / (1 - 0.9025) / Rows);
        Assert.That(Correlation(e, x), Is.EqualTo(share).Within(4 * error));
        Assert.That(Correlation(e[10..], e[..^10]), Is.EqualTo(share * Math.Pow(0.95, 10)).Within(4 * error));
    }

    /// <summary>With one regressor the variance is x′Ωx / (x′x)².</summary>
    [TestCase(0.7, 0)]
    [TestCase(0, 0.6)]
    [TestCase(-0.5, -0.4)]
    public void LeastSquaresHasItsExactVariance(double h, double rho)
    {
        string model = Text($"n: 30, regressors: 1, design: normal, heteroscedasticity: {h}, autocorrelation: {rho}");
        double[] x = Column(Generate(model), 0);
        double exact =
            (
                from i in Enumerable.Range(0, x.Length)
                from j in Enumerable.Range(0, x.Length)
                select x[i] * x[j] * Math.Exp(h * (x[i] + x[j])) * Math.Pow(rho, Math.Abs(i - j)) / (1 - (rho * rho))
            ).Sum() / Math.Pow(x.Sum(value => value * value), 2);
        using var folder = new ScratchFolder();
        SummaryRow mse = folder.Run(Yaml(model, "normal") + "\nreplications: 20000\nmeasures: mse").Summary[0];
        Assert.That(mse.Value, Near(exact, 4 * Math.Sqrt(2.0 / 20_000)));
    }

    [Test]
    public void LeverageMovesTheLastRowsAfterTheResponseIsMade()
    {
        const string Model = "n: 40, regressors: 2",
            Exact = "{law: normal, scale: 1e-100}";
        DataGenerator plain = Generate(Model, Exact),
            moved = Generate($"{Model}, leverage: 0.1, leverage_distance: 5", Exact);
        Assert.That(moved.Response.ToArray(), Is.EqualTo(plain.Response.ToArray()).Within(1e-14));
        Assert.That(Column(moved, 1), Is.EqualTo(Column(plain, 1)));
        Assert.That(
            Column(moved, 0),
            Is.EqualTo(Column(plain, 0).Select((x, i) => x + (i < 36 ? 0 : 5) - 0.5)).Within(1e-14)
        );
    }

    [Test]
    public void RoundingAndZerosGiveTheirProbabilities()
    {
        double[] y = Generate($"n: {Many}, regressors: 1, beta: 0, rounding: 0.5, zeros: 0.3").Response.ToArray();
        Assert.That(y.Select(value => value % 0.5), Is.All.Zero);
        foreach (double step in (double[])[0, 0.5, -1])
        {
            var normal = new NormalLaw();
            double p = (0.7 * (normal.Survival(step - 0.25) - normal.Survival(step + 0.25))) + (step == 0 ? 0.3 : 0);
            Assert.That(y.AsSpan().Count(step), Is.EqualTo(p * Many).Within(4 * Math.Sqrt(p * (1 - p) * Many)));
        }
    }

    [Test]
    public void TheAr1PatternGivesPowersOfTheCorrelation()
    {
        DataGenerator data = Generate($"n: {Many}, regressors: 3, correlation: -0.7, correlation_pattern: ar1");
        Assert.That(Correlation(Column(data, 1), Column(data, 2)), Is.EqualTo(-0.7).Within(4 / Math.Sqrt(Many)));
        Assert.That(Correlation(Column(data, 0), Column(data, 2)), Is.EqualTo(0.49).Within(4 / Math.Sqrt(Many)));
    }

    /// <summary>
    /// Centring moves all values alike, so they are lined up with the law at its median.
    /// </summary>
    [Test]
    public void EachDesignHasItsLaw()
    {
        double[] Draws(string design) => [.. Column(Generate($"n: {Many}, regressors: 1, {design}"), 0).Order()];

        // Lining up at the sample's median can double Kolmogorov's distance. Every tenth value is enough to find it.
        void AssertSymmetric(double[] x, ContinuousLaw law) =>
            AssertFollows(
                [.. x.Where((_, i) => i % 10 == 5)],
                z => law.CumulativeDistribution(z - x[Many / 2]),
                size: Many / 4
            );
        AssertSymmetric(Draws("design: student-t"), new StudentTLaw(3));
        AssertSymmetric(Draws("design_df: 1"), new CauchyLaw());
        AssertSymmetric(Draws("design: stable, design_alpha: 1.2"), new StableLaw(1.2, 0));

        double[] lognormal = Draws("design: lognormal");
        Assert.That(lognormal.Average(), Is.Zero.Within(1e-10));
        double interquartile = lognormal[Many * 3 / 4] - lognormal[Many / 4];
        Assert.That(interquartile, Is.EqualTo(2 * Math.Sinh(0.67449)).Within(4 * 0.013));
        double[] binary = Draws("design: binary, design_share: 0.2");
        Assert.That(binary.Distinct(), Is.EqualTo([-0.2, 0.8]).Within(4 * Math.Sqrt(0.16 / Many)));
    }

    [Test]
    public void EachNewLawHasItsDistributionFunction()
    {
        var normal = new NormalLaw();
        (string Law, Func<double, double> Cdf)[] laws =
        [
            ("{law: exponential, scale: 2}", x => 1 - Math.Exp(-x / 2)),
            ("lognormal", x => normal.CumulativeDistribution(Math.Log(x))),
            ("{law: pareto, tail: 1.5}", x => 1 - Math.Pow(x, -1.5)),
            (
                "{law: contaminated-normal, contamination: 0.2, outlier_shift: 6, scale: 2}",
                x => (0.8 * normal.Survival(-x / 2)) + (0.2 * normal.Survival(-((x / 2) - 6) / 3))
            ),
            ("{law: skew-t, df: 1, skew: 2}", x => SkewCauchy(x, 2)),
            ("{law: skew-t, df: 1, skew: -2}", x => SkewCauchy(x, -2)),
        ];
        foreach ((string name, Func<double, double> cdf) in laws)
        {
            DataGenerator data = Generate($"n: {Many}, regressors: 1, beta: 0", name);
            AssertFollows(data.Response.ToArray(), cdf);
            var law = (ContinuousLaw)data.Scenario.Law.Create();
            foreach (double p in (double[])[0.001, 0.3, 0.5, 0.9, 0.9999])
            {
                double x = law.Quantile(p),
                    d = 1e-5 * Math.Min(Math.Abs(x) + 1, p / law.Density(x));
                Assert.That(cdf(x), Is.EqualTo(p).Within(1e-10), name);
                Assert.That(law.Density(x), Near((cdf(x + d) - cdf(x - d)) / (2 * d), 1e-5), name);
                Assert.That(law.Score(x), Near((law.LogDensity(x - d) - law.LogDensity(x + d)) / (2 * d), 1e-5), name);
            }
        }
    }

    [TestCase("n: 20, cluster_size: 20", "all 20 rows would be one cluster")]
    [TestCase("n: 20, leverage: 0.01", "this share of 20 rows is none of them")]
    [TestCase("n: 20, leverage_distance: 3", "does nothing without 'leverage'")]
    [TestCase("n: 20, correlation_pattern: ar1", "does nothing without 'correlation'")]
    [TestCase("n: 20, design: stable, correlation: 0.5", "only normal regressors take a correlation")]
    [TestCase("n: 20, design: normal, design_df: 4", "only student-t regressors take 'design_df'")]
    [TestCase("n: 5, design_share: 0.001", "came out collinear")]
    [TestCase("n: 20, autocorrelation: 1", "between -0.999 and 0.999")]
    public void ImpossibleModelsAreRefusedWithTheirReason(string model, string reason) =>
        Assert.That(
            () => Experiment.Parse(Yaml($"regressors: 2, {model}", "normal")),
            Throws.TypeOf<InputException>().With.Message.Contains("line 1").And.Message.Contains(reason)
        );

    [Test]
    public void SettingsAtTheirDefaultsChangeNeitherKeyNorData()
    {
        DataGenerator plain = Generate("n: 20, regressors: 2, correlation: 0", "contaminated-normal"),
            spelt = Generate(
                "n: 20, regressors: 2, correlation: 0, correlation_pattern: ar1, cluster_size: 1, autocorrelation: 0, "
                    + "volatility: 0, heteroscedasticity: 0, leverage: 0, leverage_distance: 3, rounding: 0, zeros: 0",
                "{law: contaminated-normal, outlier_shift: 0}"
            );
        Assert.That(spelt.Scenario.Key, Is.EqualTo(plain.Scenario.Key));
        Assert.That(spelt.Response.ToArray(), Is.EqualTo(plain.Response.ToArray()));
    }

    /// <summary>With one degree of freedom the skew t law has a closed form.</summary>
    private static double SkewCauchy(double x, double skew) =>
        (Math.Atan(x) + Math.Acos(skew / Math.Sqrt((1 + (skew * skew)) * (1 + (x * x))))) / Math.PI;

    private static string Text(FormattableString text) => FormattableString.Invariant(text);

    private static string Yaml(string model, string law) => $"model: {{{model}}}\nerrors: {law}\nestimators: ls";

    private static DataGenerator Generate(string model, string law = "normal")
    {
        var data = new DataGenerator(((Simulation)Experiment.Parse(Yaml(model, law)).Study).Scenarios[0], seed: 1);
        Assert.That(data.Generate(0));
        return data;
    }

    private static double[] Response(DataGenerator data, int replication) =>
        data.Generate(replication) ? data.Response.ToArray() : [];

    private static double[] Column(DataGenerator data, int k) => data.Sample.Design.Column(k).ToArray();

    private static double Correlation(double[] a, double[] b) => MathNet.Numerics.Statistics.Correlation.Pearson(a, b);

    /// <summary>Kolmogorov's distance exceeds 2.3/√n as rarely as a normal exceeds four standard errors.</summary>
    private static void AssertFollows(double[] values, Func<double, double> cdf, int samples = 1, int? size = null) =>
        Assert.That(
            values.Order().Select((x, i) => Math.Abs(cdf(x) - ((i + 0.5) / values.Length))).Max(),
            Is.LessThan(2.3 * Math.Sqrt((double)samples / (size ?? values.Length)))
        );
}

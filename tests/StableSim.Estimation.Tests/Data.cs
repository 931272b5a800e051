using CsCheck;
using StableSim.Distributions;

namespace StableSim.Estimation.Tests;

/// <summary>A generated data set.</summary>
internal sealed record Data(double[] Y, double[,] X, string Description)
{
    public int N => Y.Length;

    public int K => X.GetLength(1);

    /// <summary>Uniform regressors, slopes of 1 and the given errors.</summary>
    public static Data Continuous(int n, int k, ErrorLaw errors, ulong seed)
    {
        var random = new RandomStream(seed);
        double[] y = new double[n];
        double[,] x = new double[n, k];
        errors.Sample(random, y);
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < k; j++)
            {
                y[i] += x[i, j] = (2 * random.NextDouble()) - 1;
            }
        }

        return new(y, x, $"continuous, n = {n}, K = {k}, seed {seed}");
    }

    /// <summary>
    /// Small integers, so that ties, repeated rows and degenerate vertices abound. The first rows give full rank.
    /// </summary>
    public static Data Tied(int n, int k, int levels, ulong seed)
    {
        var random = new RandomStream(seed);
        double[] y = new double[n];
        double[,] x = new double[n, k];
        for (int i = 0; i < n; i++)
        {
            y[i] = Math.Floor(levels * random.NextDouble());
            for (int j = 0; j < k; j++)
            {
                x[i, j] = i <= k ? (i == j ? 1 : 0) : Math.Floor(3 * random.NextDouble());
            }
        }

        return new(y, x, $"tied, n = {n}, K = {k}, {levels} levels, seed {seed}");
    }

    public static Gen<Data> AnyContinuous(int leastRows, int mostRows, int mostRegressors) =>
        Gen.Select(
            Gen.Int[leastRows, mostRows],
            Gen.Int[1, mostRegressors],
            Property.OneOf(0.5, 1.2, 2),
            Gen.ULong,
            (n, k, alpha, seed) => Continuous(n, k, new StableLaw(alpha, 0.5), seed)
        );

    public static Gen<Data> AnyTied(int leastRows, int mostRows, int mostRegressors) =>
        Gen.Select(Gen.Int[leastRows, mostRows], Gen.Int[1, mostRegressors], Gen.Int[1, 9], Gen.ULong, Tied);

    public static Gen<Data> Any(int leastRows, int mostRows, int mostRegressors) =>
        Gen.OneOf(AnyContinuous(leastRows, mostRows, mostRegressors), AnyTied(leastRows, mostRows, mostRegressors));

    public Sample ToSample()
    {
        var sample = new Sample(new Design(X));
        sample.SetResponse(Y);
        return sample;
    }

    public double[] Slopes(Estimator estimator)
    {
        double[] slopes = new double[K];
        Assert.That(estimator.Fit(ToSample(), slopes, []), Is.Not.EqualTo(FitStatus.Failed));
        return slopes;
    }

    /// <summary>The data with neighbouring rows as clusters.</summary>
    public Regression ToRegression(bool diagnoses = false, int clusterSize = 2)
    {
        var regression = new Regression(Y, X) { Diagnoses = diagnoses };
        regression.SetClusters([.. Enumerable.Range(0, N).Select(i => i / clusterSize)]);
        return regression;
    }

    public RegressionFit Fit(Estimator estimator) => ToRegression().Fit(estimator);

    public double[] Residuals(IReadOnlyList<double> slopes, double intercept = 0) =>
        [.. Y.Select((y, i) => y - intercept - Enumerable.Range(0, K).Sum(j => X[i, j] * slopes[j]))];

    public Data WithX(Func<int, int, double> value)
    {
        double[,] x = new double[N, K];
        for (int i = 0; i < N; i++)
        {
            for (int j = 0; j < K; j++)
            {
                x[i, j] = value(i, j);
            }
        }

        return this with
        {
            X = x,
        };
    }

    public override string ToString() => Description;
}

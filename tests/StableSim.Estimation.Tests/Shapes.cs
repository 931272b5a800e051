using StableSim.Distributions;

namespace StableSim.Estimation.Tests;

/// <summary>
/// Data that departs from the paper's model in one way. Regressors are normal, and slopes are all equal.
/// </summary>
internal sealed record Shapes(int Rows)
{
    public int Regressors { get; init; } = 2;

    public ErrorLaw Errors { get; init; } = new StableLaw(1.6);

    public double Slope { get; init; } = 1;

    /// <summary>The share of ones in a binary design; 0 for a normal one.</summary>
    public double Ones { get; init; }

    /// <summary>Errors are multiplied by the exponential of this times the first regressor.</summary>
    public double Heteroscedasticity { get; init; }

    public double Volatility { get; init; }

    public double Autocorrelation { get; init; }

    public int ClusterSize { get; init; } = 1;

    public double Rounding { get; init; }

    public double Zeros { get; init; }

    /// <summary>A factor without effect and with this many levels of equal size follows the regressors.</summary>
    public int Levels { get; init; } = 1;

    /// <summary>Three standard errors of a share of 95% or 5% in so many replications.</summary>
    public static double Margin(int replications) => 3 * Math.Sqrt(0.95 * 0.05 / replications);

    public static Estimator Parse(string name, string se) => Estimator.Parse(name).WithOption("se", se);

    public static double Coverage(IEnumerable<Coefficient> found, double truth) =>
        found.Average(c => c.Low <= truth && truth <= c.High ? 1.0 : 0);

    public Data Draw(int seed)
    {
        var random = new RandomStream((ulong)seed);
        double[] y = Column(random, Errors),
            waves = new double[Rows];
        new NormalLaw().Sample(random, waves);
        double[][] columns = [.. Enumerable.Range(0, Regressors).Select(_ => Column(random, new NormalLaw()))];
        double[,] x = new double[Rows, Regressors + Levels - 1];
        for (int i = 0; i < Rows; i++)
        {
            waves[i] = i == 0 ? waves[0] : (0.95 * waves[i - 1]) + (Math.Sqrt(1 - (0.95 * 0.95)) * waves[i]);
            double scale = Math.Exp(Volatility * waves[i]),
                signal = 0;
            for (int k = 0; k < Regressors; k++)
            {
                x[i, k] =
                    Ones == 0 ? scale * columns[k][i]
                    : random.NextDouble() < Ones ? 1
                    : 0;
                signal += Slope * x[i, k];
            }

            if (i % Levels > 0)
            {
                x[i, Regressors + (i % Levels) - 1] = 1;
            }

            y[i] = signal + (y[i] * scale * Math.Exp(Heteroscedasticity * x[i, 0]));
            y[i] = Rounding > 0 ? Rounding * Math.Round(y[i] / Rounding) : y[i];
            y[i] = random.NextDouble() < Zeros ? 0 : y[i];
        }

        return new(y, x, $"{this}, seed {seed}");
    }

    /// <summary>So many data sets, whose clusters have <see cref="ClusterSize"/> rows, or else 8.</summary>
    public IEnumerable<Regression> Many(int count, bool diagnoses = false) =>
        Enumerable
            .Range(0, count)
            .Select(seed => Draw(seed).ToRegression(diagnoses, ClusterSize > 1 ? ClusterSize : 8));

    public Coefficient[] FirstSlopes(int count, Estimator estimator) =>
        [.. Many(count).Select(data => data.Fit(estimator).Coefficients[1])];

    /// <summary>How often the test of the first few slopes rejects at 5%.</summary>
    public double Rejections(int count, Estimator estimator, int tested = 1) =>
        Many(count)
            .Average(data =>
                data.TestSlopesFor(estimator, Enumerable.Range(1, tested).Select(k => $"x{k}")).PValue < 0.05 ? 1.0 : 0
            );

    private double[] Column(RandomStream random, ErrorLaw law)
    {
        (double[] values, double[] shared) = (new double[Rows], new double[Rows]);
        law.Sample(random, values);
        if (ClusterSize > 1)
        {
            law.Sample(random, shared);
        }

        for (int i = 0; i < Rows; i++)
        {
            values[i] += shared[i / ClusterSize] + (i > 0 ? Autocorrelation * values[i - 1] : 0);
        }

        return values;
    }
}

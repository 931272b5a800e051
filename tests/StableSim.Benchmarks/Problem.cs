using StableSim.Distributions;
using StableSim.Estimation;

namespace StableSim.Benchmarks;

/// <summary>
/// Uniform regressors and responses with stable errors (α = 1.5), as the peers' scripts make them too.
/// </summary>
internal sealed class Problem
{
    public Problem(int n, int k, int responses)
    {
        var random = new RandomStream(2);
        X = new double[n, k];
        double[] signal = new double[n];
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < k; j++)
            {
                signal[i] += X[i, j] = (2 * random.NextDouble()) - 1;
            }
        }

        Responses =
        [
            .. Enumerable
                .Range(0, responses)
                .Select(_ =>
                {
                    double[] errors = new double[n];
                    new StableLaw(1.5).Sample(random, errors);
                    return errors.Zip(signal, (error, mean) => error + mean).ToArray();
                }),
        ];
    }

    public double[,] X { get; }

    public double[][] Responses { get; }

    public void FitAll(Sample sample, Estimator estimator, double[] slopes)
    {
        foreach (double[] y in Responses)
        {
            sample.SetResponse(y);
            estimator.Fit(sample, slopes, []);
        }
    }
}

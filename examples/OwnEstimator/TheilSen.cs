using StableSim.Estimation;

namespace OwnEstimator;

/// <summary>The median of the slopes between all pairs of points, for one regressor.</summary>
internal sealed class TheilSen : Estimator
{
    public override string Name => "theil-sen";

    /// <summary>Many threads call this at once, each with a sample of its own.</summary>
    public override FitStatus Fit(Sample sample, Span<double> slopes, Span<double> standardErrors)
    {
        ReadOnlySpan<double> x = sample.Design.Column(0),
            y = sample.Response;
        List<double> pairs = [];
        for (int i = 0; i < x.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (x[i] != x[j])
                {
                    pairs.Add((y[i] - y[j]) / (x[i] - x[j]));
                }
            }
        }

        pairs.Sort();
        slopes[0] = (pairs[(pairs.Count - 1) / 2] + pairs[pairs.Count / 2]) / 2;
        return sample.Design.Regressors == 1 ? FitStatus.Converged : FitStatus.Failed;
    }
}

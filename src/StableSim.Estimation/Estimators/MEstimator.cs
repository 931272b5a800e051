using StableSim.Distributions;

namespace StableSim.Estimation.Estimators;

/// <summary>What Huber's and the MM-estimator share: a smooth loss of the residuals over an estimated scale.</summary>
internal abstract class MEstimator : BuiltInEstimator
{
    /// <summary>This many quantiles give an asymptotic variance to about three digits.</summary>
    private const int Quantiles = 5000;

    /// <summary>
    /// Location, scale and τ all depend on the law through equations that the estimator solves for any sample. So it is
    /// given the law's quantiles as two equal groups, at x = ±1.
    /// </summary>
    public sealed override double? AsymptoticVariance(ContinuousLaw errors)
    {
        double[] y = new double[2 * Quantiles];
        double[,] x = new double[y.Length, 1];
        for (int i = 0; i < Quantiles; i++)
        {
            y[i] = y[Quantiles + i] = errors.Quantile((i + 0.5) / Quantiles);
            (x[i, 0], x[Quantiles + i, 0]) = (-1, 1);
        }

        var sample = new Sample(new Design(x));
        double[] error = [double.NaN];
        return sample.TrySetResponse(y) && Fit(sample, [0], error) == FitStatus.Converged && error[0] > 0
            ? y.Length * error[0] * error[0]
            : null;
    }

    protected override void Describe(Sample sample, Solution solution, FullFit fit)
    {
        if (solution.Scale > 0 && FitNotes.FewRows(sample.Design) is { } note)
        {
            fit.Details.Notes.Add(note);
        }
    }
}

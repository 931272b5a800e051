using StableSim.Distributions;

namespace StableSim.Estimation.Estimators;

/// <summary>What Huber's and the MM-estimator share: a smooth loss of the residuals over an estimated scale.</summary>
internal abstract class MEstimator : BuiltInEstimator
{
    /// <summary>This many quantiles give an asymptotic variance to about three digits.</summary>
    private const int Quantiles = 5000;

    public sealed override string ErrorCentre => "centre, which lies near their median";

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
        if (!sample.TrySetResponse(y) || Solve(sample, [0, 0], true) is not { Status: FitStatus.Converged } solution)
        {
            return null;
        }

        double error = solution.Scale * (solution.StandIn ?? sample).Design.UnitStandardError(0);
        return error > 0 ? y.Length * error * error : null;
    }

    /// <summary>A smooth loss is drawn to a lattice only where its steps are as wide as the errors.</summary>
    protected sealed override IEnumerable<string> DescribeTies(Ties ties, Solution solution) =>
        base.DescribeTies(ties.Step < solution.Scale ? ties with { Step = 0 } : ties, solution);

    protected override void Describe(Sample sample, Solution solution, FullFit fit)
    {
        if (solution.Scale > 0 && FitNotes.FewRows(sample.Design) is { } note)
        {
            fit.Details.Notes.Add(note);
        }
    }
}

using StableSim.Distributions;
using StableSim.Distributions.Fitting;
using StableSim.Estimation.Adaptive;
using StableSim.Estimation.Samples;

namespace StableSim.Estimation.Likelihood;

/// <summary>
/// Maximizes the stable likelihood of a sample over its coefficients and the law. Scratch for one thread.
/// </summary>
/// <remarks>
/// The regressors are the design's orthonormal columns times √n, so that every coordinate is of size 1.
/// </remarks>
internal sealed class StableRegression(Sample sample) : IScratch<StableRegression>
{
    private readonly StableSearch search = new(sample.Design.Rows, sample.Design.Regressors);
    private readonly double rootRows = Math.Sqrt(sample.Design.Rows);
    private readonly Cholesky information = new(StableLikelihood.Centre + 1 + sample.Design.Regressors);
    private readonly double[] gradient = new double[StableLikelihood.Centre + 1 + sample.Design.Regressors];
    private readonly double[] unit = new double[sample.Design.Regressors];
    private readonly double[] weights = new double[sample.Design.Regressors * sample.Design.Regressors];

    /// <summary>Whether α ended at the least that it was allowed.</summary>
    public bool AlphaIsHeld => search.AlphaIsHeld;

    /// <summary>Whether the law has shrunk to a spike, so that there is no estimate.</summary>
    public bool Collapsed => search.Collapsed;

    /// <summary>The adaptive estimator's score that is nearest to the fitted law's.</summary>
    public Score NearestScore => GridLaw.Near(search.FittedAlpha, search.FittedB).Score;

    private double CentreInformation =>
        search.Ascent.Current.Information[StableLikelihood.Centre, StableLikelihood.Centre];

    public static StableRegression For(Sample sample) => new(sample);

    /// <summary>
    /// Moves a fit, whose residuals have just been ranked, to the maximum. Its constant is the S0 location. Says
    /// whether the search converged.
    /// </summary>
    public bool Maximize(Span<double> fit, (double Least, double Most) alpha, (double Least, double Most) b)
    {
        Design design = sample.Design;
        sample.Scratch<RankStatistic>().Residuals[..design.Rows].CopyTo(search.Likelihood.Response);
        for (int k = 0; k < design.Regressors; k++)
        {
            ReadOnlySpan<double> basis = design.Basis[k];
            Span<double> column = search.Likelihood.Column(k);
            for (int i = 0; i < column.Length; i++)
            {
                column[i] = rootRows * basis[i];
            }
        }

        bool converged = search.Run(alpha, b);
        for (int k = 0; k < design.Regressors; k++)
        {
            fit[k] += rootRows * search.SlopeChange(k);
        }

        fit[^1] += rootRows * search.Location;
        return converged;
    }

    /// <summary>The τ of an M-estimator, √E ψ² / E ψ′ with ψ = −f′/f, which holds also if the law is wrong.</summary>
    public double SandwichScale()
    {
        search.Likelihood.Expand(search.Ascent.Current);
        return search.Unit * rootRows * Math.Sqrt(search.Likelihood.SquaredScores) / CentreInformation;
    }

    /// <summary>Raises each slope's standard error to that of the observed information.</summary>
    public void Widen(Span<double> standardErrors)
    {
        if (!search.TryFactor(information))
        {
            return;
        }

        // A slope is a linear function of the coefficients on the basis, whose weights are found one at a time.
        int count = standardErrors.Length;
        for (int j = 0; j < count; j++)
        {
            Array.Clear(unit);
            unit[j] = 1;
            sample.Design.ToSlopes(unit, weights.AsSpan(j * count, count));
        }

        for (int k = 0; k < count; k++)
        {
            // Relative to this size, no square below can overflow.
            double size = sample.Design.UnitStandardError(k);
            for (int j = 0; j < count; j++)
            {
                gradient[StableLikelihood.Centre + 1 + j] = weights[(j * count) + k] / size;
            }

            double observed = size * search.Unit * rootRows * Math.Sqrt(information.InverseForm(gradient));
            standardErrors[k] = Math.Max(standardErrors[k], observed);
        }
    }

    /// <summary>
    /// The τ of the S0 location, which moves with the estimates of α, b and σ. It is that of the observed information,
    /// raised by as much as the slopes' τ exceeds what that information gives them.
    /// </summary>
    public double LevelScale(double slopeScale)
    {
        if (!search.TryFactor(information))
        {
            return slopeScale;
        }

        double error = Quantity.OfLocation(StableParameterization.S0).StandardError(search.Point, information);
        return error * Math.Max(search.Unit * rootRows, slopeScale * Math.Sqrt(CentreInformation));
    }

    /// <summary>The law of the errors about their S0 location, and its exact log-likelihood.</summary>
    public (StableLaw Law, double LogLikelihood) Law(double? alpha, double? b)
    {
        double[] residuals = [.. search.Likelihood.Response];
        for (int k = 0; k < sample.Design.Regressors; k++)
        {
            double slope = search.Point[StableLikelihood.Centre + 1 + k];
            ReadOnlySpan<double> column = search.Likelihood.Column(k);
            for (int i = 0; i < residuals.Length; i++)
            {
                residuals[i] -= slope * column[i];
            }
        }

        var found = EdgeLaw.Of(search, residuals);
        return (
            new StableLaw(alpha ?? found.Law.Alpha, b ?? found.Law.B, search.Scale, 0, StableParameterization.S0),
            found.LogLikelihood - (residuals.Length * Math.Log(search.Unit))
        );
    }
}

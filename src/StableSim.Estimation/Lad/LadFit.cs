using StableSim.Estimation.Samples;

namespace StableSim.Estimation.Lad;

/// <summary>The LAD fit of a sample's current response, computed once and shared by all estimators.</summary>
internal sealed class LadFit(Sample sample) : IScratch<LadFit>
{
    private readonly LadSolver solver = new(sample.Design.Rows, sample.Design.Regressors + 1);
    private readonly double[] coefficients = new double[sample.Design.Regressors + 1];
    private long version = -1;
    private bool solved;

    private LadProblem Problem =>
        new(sample.Design.Basis, sample.Centred, sample.Design.Rows, sample.InheritedRounding);

    public static LadFit For(Sample sample) => new(sample);

    /// <summary>Copies the K + 1 coefficients on the design's basis; false if LAD could not be solved.</summary>
    public bool TryCopyTo(Span<double> fit)
    {
        if (version != sample.Version)
        {
            solved = solver.Solve(Problem, coefficients);
            version = sample.Version;
        }

        coefficients.CopyTo(fit);
        return solved;
    }

    /// <summary>Writes LAD for a subsample, which is much quicker; false if the sample is small.</summary>
    public bool TrySolveRoughly(Span<double> fit) => solver.SolvePilot(Problem, fit);

    /// <summary>Writes the regression quantile of Koenker and Bassett (1978); false if it was not reached.</summary>
    public bool TrySolveQuantile(double probability, Span<double> fit) =>
        probability == 0.5 ? TryCopyTo(fit) : solver.Solve(Problem, fit, Tilt(probability));

    /// <summary>
    /// Whether no other fit has as low a check loss as this optimum. It allocates, so it is not for simulations.
    /// </summary>
    /// <param name="fit">What <see cref="TryCopyTo"/> or <see cref="TrySolveQuantile"/> wrote.</param>
    /// <param name="probability">The quantile that was fitted.</param>
    public bool IsUnique(ReadOnlySpan<double> fit, double probability = 0.5) =>
        Uniqueness.Holds(Problem, fit, Tilt(probability));

    /// <summary>
    /// 2P − 1. Below P = 1/n no residual is negative and P no longer matters, so P is kept from where the loss is too
    /// flat to follow.
    /// </summary>
    private double Tilt(double probability)
    {
        double least = 0.5 / sample.Design.Rows;
        return (2 * Math.Clamp(probability, least, 1 - least)) - 1;
    }
}

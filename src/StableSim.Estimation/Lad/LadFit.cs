using StableSim.Estimation.Samples;

namespace StableSim.Estimation.Lad;

/// <summary>The LAD fit of a sample's current response, computed once and shared by all estimators.</summary>
internal sealed class LadFit(Sample sample) : IScratch<LadFit>
{
    private readonly LadSolver solver = new(sample.Design.Rows, sample.Design.Regressors + 1);
    private readonly double[] coefficients = new double[sample.Design.Regressors + 1];
    private long version = -1;
    private bool solved;

    public static LadFit For(Sample sample) => new(sample);

    /// <summary>Copies the K + 1 coefficients on the design's basis; false if LAD could not be solved.</summary>
    public bool TryCopyTo(Span<double> fit)
    {
        if (version != sample.Version)
        {
            solved = solver.Solve(
                new LadProblem(sample.Design.Basis, sample.Centred, sample.Design.Rows, sample.InheritedRounding),
                coefficients
            );
            version = sample.Version;
        }

        coefficients.CopyTo(fit);
        return solved;
    }
}

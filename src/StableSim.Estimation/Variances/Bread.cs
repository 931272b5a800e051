using StableSim.Estimation.Kernels;
using StableSim.Estimation.Robust;

namespace StableSim.Estimation.Variances;

/// <summary>
/// The B of a <see cref="Sandwich"/>: Σ ψ′ᵢ zᵢzᵢ′ over the mean of ψ′, with z the centred basis.
/// Scratch for one thread.
/// </summary>
internal sealed class Bread(Design design)
{
    private readonly NormalEquations equations = new(design.Regressors);
    private readonly AlignedBuffer<double> derivatives = new(design.Rows);
    private readonly double[] centre = new double[design.Regressors];
    private readonly double[] triangle = new double[design.Regressors * design.Regressors];
    private bool fitsConstant;

    /// <summary>z. Once B is factored, only <see cref="Measure"/> needs it.</summary>
    public Columns Centred { get; } = new(design.Rows, design.Regressors);

    /// <summary>ψ′ of each row, with padding.</summary>
    public Span<double> Derivatives => derivatives.Span[..Centred.PaddedRows];

    public double MeanDerivative { get; private set; }

    /// <summary>The mean of the basis columns, weighted by ψ′; 0 unless a constant is fitted.</summary>
    public ReadOnlySpan<double> Centre => centre;

    /// <summary>
    /// Takes the mean of the present <see cref="Derivatives"/>, which later changes to them leave alone.
    /// </summary>
    /// <param name="withConstant">
    /// Whether a constant is fitted with ψ. If not, the caller fills <see cref="Centred"/>.
    /// </param>
    public void Begin(bool withConstant)
    {
        (fitsConstant, MeanDerivative) = (withConstant, MEstimateScale.Mean(Derivatives[..design.Rows]));
        Array.Clear(centre);
    }

    /// <summary>Factors B; false if the rows leave it open.</summary>
    /// <remarks>
    /// A score that redescends has negative slopes, which by chance can outweigh the others among a few rows. Those are
    /// then left out. If a direction has no slope even so, every row is given a tenth of the mean.
    /// </remarks>
    public bool TryFactor()
    {
        Span<double> slopes = Derivatives[..design.Rows];
        if (!(MeanDerivative > 0))
        {
            slopes.Fill(MeanDerivative = 1);
        }

        for (int attempt = 0; attempt < 3; attempt++)
        {
            for (int i = 0; i < slopes.Length && attempt > 0; i++)
            {
                slopes[i] = Math.Max(slopes[i], attempt == 1 ? 0 : MeanDerivative / 10);
            }

            if (fitsConstant)
            {
                CentreByDerivatives();
            }

            if (equations.TryFactor(Centred, Derivatives))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Replaces g by a multiple of B⁻¹g.</summary>
    public void Solve(Span<double> vector, double multiple)
    {
        equations.Solve(vector);
        foreach (ref double element in vector)
        {
            element *= multiple * MeanDerivative;
        }
    }

    /// <summary>Writes zᵢ′B⁻¹zᵢ for each row.</summary>
    public void Measure(Span<double> lengths)
    {
        equations.InvertFactor(triangle);
        WeightKernels.SquaredLengths(Centred, triangle, lengths);
        Dense.AddScaled([], MeanDerivative, lengths, lengths);
    }

    /// <summary>Fitting a constant is the same as centring the columns with the weights ψ′.</summary>
    private void CentreByDerivatives()
    {
        Dense.Project(design.Basis, Derivatives, centre);
        double total = design.Rows * MEstimateScale.Mean(Derivatives[..design.Rows]);
        ReadOnlySpan<double> constant = design.Basis[centre.Length];
        for (int k = 0; k < centre.Length; k++)
        {
            centre[k] /= total;
            Dense.AddScaled(design.Basis[k], -centre[k] / constant[0], constant, Centred[k]);
        }
    }
}

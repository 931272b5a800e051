using StableSim.Estimation.Kernels;

namespace StableSim.Estimation.Lad;

/// <summary>Minimize Σ |yᵢ − xᵢ′θ| − pull′θ over θ.</summary>
/// <param name="x">Rows of a matrix with orthonormal columns.</param>
/// <param name="y">Their responses, padded with zeros.</param>
/// <param name="fullRows">How many rows that whole matrix has.</param>
/// <param name="inheritedRounding">The rounding that the responses came with.</param>
/// <param name="pull">Σ sign(rᵢ) xᵢ over rows that were set aside because their signs are known; may be empty.</param>
internal readonly ref struct LadProblem(
    Columns x,
    ReadOnlySpan<double> y,
    int fullRows,
    double inheritedRounding,
    ReadOnlySpan<double> pull = default
)
{
    public Columns X { get; } = x;

    public ReadOnlySpan<double> Y { get; } = y;

    public ReadOnlySpan<double> Pull { get; } = pull;

    public int FullRows { get; } = fullRows;

    public double InheritedRounding { get; } = inheritedRounding;

    public Rounding RoundingAt(ReadOnlySpan<double> fit) => Rounding.Of(fit, FullRows, InheritedRounding);
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static StableSim.Distributions.Numerics.VectorMath;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace StableSim.Distributions.Fitting;

/// <summary>
/// The log-density g of one stable law in its <see cref="PeakFrame"/>, with its derivatives in the point and in the
/// logits of α and b. Scratch for one thread.
/// </summary>
/// <remarks>
/// It is a quintic in each of the three, through the values of 36 <see cref="DensityNode"/>s. The lanes of one vector
/// hold g and its five derivatives in the shape, so they cost no more than g alone. Only the cells that points fall in
/// are worked out.
/// </remarks>
internal sealed class DensitySlice
{
    /// <summary>The lanes after g's own, which is 0.</summary>
    public const int ByAlpha = 1,
        ByB = 2,
        ByAlphaAlpha = 3,
        ByAlphaB = 4,
        ByBB = 5;

    private const int Six = Quintic.Nodes;

    private readonly DensityNode[] nodes = new DensityNode[Six * Six];
    private readonly V[] weights = new V[Six * Six];
    private readonly V[] knots = new V[DensityNode.Knots];
    private readonly V[] quintics = new V[DensityNode.Knots * Six];
    private readonly bool[] knotIsKnown = new bool[DensityNode.Knots];
    private readonly bool[] cellIsKnown = new bool[DensityNode.Knots];
    private (double Alpha, double B) logits = (double.NaN, double.NaN);

    /// <summary>Places eight points z among the knots.</summary>
    /// <param name="z">The points.</param>
    /// <param name="position">Where they are, counted in knots.</param>
    /// <param name="rate">The derivative of the position in u = arsinh z.</param>
    /// <param name="bend">Its second derivative.</param>
    /// <param name="sech">du/dz, which is 1 / cosh u.</param>
    /// <param name="tanh">z du/dz, which is tanh u.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Locate(V z, out V position, out V rate, out V bend, out V sech, out V tanh)
    {
        V sign = z & All(-0.0),
            size = Vector512.MinNumber(Vector512.Abs(z), All(DensityNode.Farthest));
        V cosh = Vector512.ConditionalSelect(
            Vector512.LessThan(size, All(1e100)),
            Vector512.Sqrt(Fma(size, size, V.One)),
            size
        );
        V reduced = Log(size + cosh) * (1 / DensityNode.Stretch),
            root = Vector512.Sqrt(Fma(reduced, reduced, V.One)),
            inverse = V.One / root;
        position = Fma(Log(reduced + root) ^ sign, All(DensityNode.KnotsPerUnit), All(DensityNode.Middle));
        rate = inverse * (DensityNode.KnotsPerUnit / DensityNode.Stretch);
        bend = (rate * reduced * inverse * inverse * (-1 / DensityNode.Stretch)) ^ sign;
        sech = V.One / cosh;
        tanh = (size * sech) ^ sign;
    }

    /// <summary>Turns to the law with these logits of α and b.</summary>
    public void MoveTo(double alphaLogit, double bLogit)
    {
        if (logits == (alphaLogit, bLogit))
        {
            return;
        }

        logits = (alphaLogit, bLogit);
        Span<Jet> alongAlpha = stackalloc Jet[Six];
        Span<Jet> alongB = stackalloc Jet[Six];
        int firstAlpha = ShapeAxis.Alpha.Stencil(alphaLogit, alongAlpha),
            firstB = ShapeAxis.B.Stencil(bLogit, alongB);
        for (int i = 0; i < nodes.Length; i++)
        {
            (Jet a, Jet b) = (alongAlpha[i / Six], alongB[i % Six]);
            nodes[i] = DensityNode.At(firstAlpha + (i / Six), firstB + (i % Six));
            weights[i] =
                Vector512.Create(a.Value, a.Slope, a.Value, a.Bend, a.Slope, a.Value, 0, 0)
                * Vector512.Create(b.Value, b.Value, b.Slope, b.Value, b.Slope, b.Bend, 0, 0);
        }

        knotIsKnown.AsSpan().Clear();
        cellIsKnown.AsSpan().Clear();
    }

    /// <summary>The lanes at a position among the knots, with their first two derivatives in that position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V At(double position, out V slope, out V bend)
    {
        int cell = (int)position;
        if (!cellIsKnown[cell])
        {
            FitCell(cell);
        }

        ReadOnlySpan<V> c = quintics.AsSpan(cell * Six, Six);
        V x = All(position - cell),
            value = Fma(c[5], x, c[4]);
        (slope, bend) = (Fma(c[5], x, value), c[5]);
        value = Fma(value, x, c[3]);
        for (int power = 2; power >= 0; power--)
        {
            bend = Fma(bend, x, slope);
            slope = Fma(slope, x, value);
            value = Fma(value, x, c[power]);
        }

        bend += bend;
        return value;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void FitCell(int cell)
    {
        int first = cell - Quintic.Before;
        for (int knot = first; knot < first + Six; knot++)
        {
            if (!knotIsKnown[knot])
            {
                knots[knot] = AcrossShapes(knot);
                knotIsKnown[knot] = true;
            }
        }

        for (int power = 0; power < Six; power++)
        {
            V sum = V.Zero;
            for (int node = 0; node < Six; node++)
            {
                sum = Fma(All(Quintic.Coefficient(node, power)), knots[first + node], sum);
            }

            quintics[(cell * Six) + power] = sum;
        }

        cellIsKnown[cell] = true;
    }

    /// <summary>Two sums, so that each addition need not wait for the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private V AcrossShapes(int knot)
    {
        V even = V.Zero,
            odd = V.Zero;
        for (int i = 0; i < nodes.Length; i += 2)
        {
            even = Fma(All(nodes[i][knot]), weights[i], even);
            odd = Fma(All(nodes[i + 1][knot]), weights[i + 1], odd);
        }

        return even + odd;
    }
}

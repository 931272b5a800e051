using System.Runtime.CompilerServices;
using StableSim.Distributions.Stable;

namespace StableSim.Distributions.Fitting;

/// <summary>The log-density of one law of the lattice of (α, b), at knots that all these laws have in common.</summary>
/// <remarks>
/// A point z of the <see cref="PeakFrame"/> has u = arsinh z, and the knots are evenly spaced in arsinh(u / 3), so a
/// few hundred span all doubles. Each value is computed when it is first needed and is then shared by all threads. Two
/// threads may compute the same one, but they get the same bits, so no result depends on what was asked before.
/// </remarks>
internal sealed class DensityNode
{
    /// <summary>The knots are evenly spaced in u up to about this, and in log u beyond.</summary>
    public const double Stretch = 3;

    public const double KnotsPerUnit = 56;
    public const int Knots = 673;

    /// <summary>The position of z = 0, counted in knots.</summary>
    public const double Middle = (Knots - 1) / 2.0;

    /// <summary>
    /// The greatest |z| that is told apart, which leaves the knots that interpolation needs beyond it.
    /// </summary>
    public const double Farthest = 1e220;

    private static readonly DensityNode?[] Lattice = new DensityNode?[ShapeAxis.Alpha.Count * ShapeAxis.B.Count];

    private readonly double[] values = new double[Knots];
    private readonly double[] slopes = new double[(Knots + 1) / 2];
    private readonly StandardStable law;
    private readonly double centre;
    private readonly double logWidth;
    private readonly double width;

    private DensityNode(double alpha, double b)
    {
        law = new StandardStable(alpha, b);
        centre = law.InS1 ? PeakFrame.CentreInS1(alpha, b) : PeakFrame.CentreInS0(alpha, b);
        logWidth = PeakFrame.LogWidth(alpha).Value;
        width = Math.Exp(logWidth);
        values.AsSpan().Fill(double.NaN);
    }

    /// <summary>The log-density of z at a knot.</summary>
    public double this[int knot]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            double known = Volatile.Read(ref values[knot]);
            return double.IsNaN(known) ? Compute(knot) : known;
        }
    }

    public static DensityNode At(int alphaNode, int bNode) =>
        Lattice[(alphaNode * ShapeAxis.B.Count) + bNode] ??= new DensityNode(
            ShapeAxis.Alpha.AtNode(alphaNode),
            ShapeAxis.B.AtNode(bNode)
        );

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double Compute(int knot)
    {
        double value = knot % 2 == 0 ? Evaluate(knot) : Between(knot);
        Volatile.Write(ref values[knot], value);
        return value;
    }

    /// <summary>The exact value at an even knot. Its slope from knot to knot comes with it, and is kept.</summary>
    private double Evaluate(int knot)
    {
        double place = (knot - Middle) / KnotsPerUnit,
            u = Stretch * Math.Sinh(place);
        StableValues exact = law.At(centre + (width * Math.Sinh(u)));
        slopes[knot / 2] = -exact.Score * width * Math.Cosh(u) * Stretch * Math.Cosh(place) / KnotsPerUnit;
        return exact.LogDensity + logWidth;
    }

    /// <summary>
    /// Hermite's interpolation from the four even knots around an odd one. It is about as accurate as the quintics that
    /// join the knots, and halves the exact evaluations, which are most of a process's first fit.
    /// </summary>
    private double Between(int knot)
    {
        double level = (243 * (this[knot - 1] + this[knot + 1])) + (13 * (this[knot - 3] + this[knot + 3]));
        int left = knot / 2;
        return (level + (162 * (slopes[left] - slopes[left + 1])) + (6 * (slopes[left - 1] - slopes[left + 2]))) / 512;
    }
}

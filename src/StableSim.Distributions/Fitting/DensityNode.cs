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
    public const int Knots = 672;

    /// <summary>The position of z = 0, counted in knots.</summary>
    public const double Middle = (Knots - 1) / 2.0;

    /// <summary>The greatest |z| that still has three knots beyond it.</summary>
    public const double Farthest = 1e240;

    private static readonly DensityNode?[] Lattice = new DensityNode?[ShapeAxis.Alpha.Count * ShapeAxis.B.Count];

    private static readonly double[] Points =
    [
        .. Enumerable.Range(0, Knots).Select(knot => Math.Sinh(Stretch * Math.Sinh((knot - Middle) / KnotsPerUnit))),
    ];

    private readonly double[] values = new double[Knots];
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
        double value = law.At(centre + (width * Points[knot])).LogDensity + logWidth;
        Volatile.Write(ref values[knot], value);
        return value;
    }
}

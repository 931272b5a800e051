using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static StableSim.Distributions.Numerics.VectorMath;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace StableSim.Distributions.Stable;

/// <summary>The exponent g of Zolotarev's integrand for one x &gt; 0, at eight points of the arc at once.</summary>
/// <remarks>
/// <para>
/// A point at distance a from the arc's start and c from its end makes a triangle with angles c, αa and P, and
/// log g = κ log(xC sin c / sin αa) + log(sin P / (C sin c)). Each angle and its supplement are sums of positive
/// terms, so all three sines keep their relative accuracy right up to the ends.
/// </para>
/// <para>
/// Points are named by y = log(p/q), p being the distance from the end where g is least and q from the other. Then g
/// rises with y, and the powers of p and q at the ends become straight lines.
/// </para>
/// </remarks>
/// <param name="shape">The law.</param>
/// <param name="logScaledX">log(xC).</param>
internal readonly struct ZolotarevArc(StableShape shape, double logScaledX)
{
    /// <summary>Within this distance of α = 1, κ would magnify the rounding of a plain ratio of sines.</summary>
    private const double NearOne = 0.125;

    /// <summary>
    /// Where vectors are split in halves, one method holding all of this is more than the compiler will inline, and
    /// what it leaves as calls is many times slower.
    /// </summary>
    private const MethodImplOptions Apart = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;

    /// <summary>log g, with the distances p and q.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public V LogExponent(V y, out V p, out V q)
    {
        Angles(y, out p, out q, out V c, out V alphaA, out V beyondC, out V beyondAlphaA, out V third);
        V sinC = Sin(Vector512.MinNative(c, beyondC));
        V sinAlphaA = Sin(Vector512.MinNative(alphaA, beyondAlphaA));
        V sinThird = Sin(Vector512.MinNative(third, c + alphaA));
        V ratio = sinC / sinAlphaA;
        V logRatio = Log(ratio);
        if (Math.Abs(shape.Epsilon) < NearOne)
        {
            logRatio += LostToRounding(ratio, sinAlphaA, c - alphaA, third);
        }

        return Fma(All(shape.Kappa), All(logScaledX) + logRatio, Log(sinThird / (sinC * shape.Cosine)));
    }

    /// <summary>With L = log g as a function of p: L′, and L″ / L′². Accurate where L is steep.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public V Slope(V y, out V bend)
    {
        Angles(y, out _, out _, out V c, out V alphaA, out V beyondC, out V beyondAlphaA, out V third);
        (V sinC, V cosC) = SinCos(c, beyondC);
        (V sinA, V cosA) = SinCos(alphaA, beyondAlphaA);
        (V sinP, V cosP) = SinCos(third, c + alphaA);
        (double alpha, double epsilon) = (shape.Alpha, shape.Epsilon);

        // ε dL/da = cot c + α² cot αa + ε² cot P, with the terms that cancel near α = 1 combined first.
        V both = sinC * sinA;
        V first = (sinP / both) - (cosA / sinA * (epsilon * (1 + alpha))) + (cosP / sinP * (epsilon * epsilon));
        V second =
            (sinP * ((sinA * cosC) - (cosA * sinC)) / (both * both))
            + (All(epsilon * (1 + alpha + (alpha * alpha))) / (sinA * sinA))
            - (All(epsilon * epsilon * epsilon) / (sinP * sinP));
        bend = second * epsilon / (first * first);
        return first / Math.Abs(epsilon);
    }

    /// <summary>sin c − sin αa as a product restores what rounding took from the logarithm of a ratio near 1.</summary>
    [MethodImpl(Apart)]
    private static V LostToRounding(V ratio, V sinAlphaA, V difference, V third)
    {
        V excess = Sin(third * 0.5) * Sin(difference * 0.5) * 2 / sinAlphaA;
        return Vector512.LessThan(Vector512.Abs(excess), All(0.5)) & ((excess - (ratio - V.One)) / ratio);
    }

    [MethodImpl(Apart)]
    private static (V Sin, V Cos) SinCos(V angle, V supplement) =>
        (Sin(Vector512.MinNative(angle, supplement)), Sin((supplement - angle) * 0.5));

    [MethodImpl(Apart)]
    private void Angles(V y, out V p, out V q, out V c, out V alphaA, out V beyondC, out V beyondAlphaA, out V third)
    {
        V odds = Exp(y);
        q = All(shape.Arc) / (V.One + odds);
        p = q * odds;
        bool belowOne = shape.Epsilon > 0;
        V a = belowOne ? p : q;
        c = belowOne ? q : p;
        alphaA = a * shape.Alpha;
        beyondC = All(shape.OriginGap) + a;
        beyondAlphaA = Fma(All(shape.Alpha), c, All(shape.TailGap));
        third = Fma(All(Math.Abs(shape.Epsilon)), p, All(belowOne ? shape.OriginGap : shape.TailGap));
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace StableSim.Distributions.Numerics;

/// <summary>Elementary functions on eight doubles at once, within 3 units in the last place.</summary>
/// <remarks>
/// They use only operations that IEEE 754 defines exactly, so a lane's result is the same bits on every processor,
/// which the runtime's own vector functions do not promise. Each is a Taylor series after range reduction. Their
/// scalar twins are the functions of <see cref="Math"/>.
/// </remarks>
internal static class VectorMath
{
    private const double Ln2High = 0.6931471803691238;
    private const double Ln2Low = 1.9082149292705877e-10;

    /// <summary>1.5 × 2⁵²: adding it rounds to an integer and leaves that integer in the low bits.</summary>
    private const double Rounder = 6755399441055744.0;

    /// <summary>a × b + c, rounded once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Fma(V a, V b, V c) => Vector512.FusedMultiplyAdd(a, b, c);

    /// <summary>The same value in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V All(double value) => Vector512.Create(value);

    /// <summary>
    /// eˣ, held at its values for x = ±708 beyond them, so that it is never 0, subnormal or infinite.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Exp(V x)
    {
        V fraction = ReducedExpM1(x, out V power);
        return Fma(power, fraction, power);
    }

    /// <summary>eˣ as <see cref="Exp(V)"/> gives it, and eˣ − 1 without cancellation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Exp(V x, out V minusOne)
    {
        V fraction = ReducedExpM1(x, out V power);
        minusOne = Fma(power, fraction, power - V.One);
        return Fma(power, fraction, power);
    }

    /// <summary>The natural logarithm of positive, normal numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Log(V x)
    {
        // x = 2ᵏ (1 + f) with 1 + f in [√½, √2), and log(1 + f) = 2 artanh(s) with s = f / (2 + f).
        const long RootHalf = 0x3FE6A09E667F3BCD;
        Vector512<long> biased = (x.AsInt64() + Vector512.Create((1023L << 52) - RootHalf)) >>> 52;
        V k = (biased + All(Rounder).AsInt64()).AsDouble() - All(Rounder + 1023);
        V f = (x.AsInt64() - (biased << 52) + V.One.AsInt64()).AsDouble() - V.One;
        V s = f / (f + All(2));
        V z = s * s;
        V z2 = z * z;
        V odd = Fma(
            Fma(Fma(Fma(All(2.0 / 19), z2, All(2.0 / 15)), z2, All(2.0 / 11)), z2, All(2.0 / 7)),
            z2,
            All(2.0 / 3)
        );
        V even = Fma(
            Fma(Fma(Fma(All(2.0 / 21), z2, All(2.0 / 17)), z2, All(2.0 / 13)), z2, All(2.0 / 9)),
            z2,
            All(2.0 / 5)
        );
        V log = Fma(s, Fma(Fma(even, z, odd), z, -f), f);
        return Fma(k, All(Ln2High), Fma(k, All(Ln2Low), log));
    }

    /// <summary>The sine on [−π/2, π/2].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Sin(V x)
    {
        V z = x * x;
        V p = Fma(All(1.0 / 51090942171709440000.0), z, All(-1.0 / 121645100408832000));
        p = Fma(Fma(p, z, All(1.0 / 355687428096000)), z, All(-1.0 / 1307674368000));
        p = Fma(Fma(p, z, All(1.0 / 6227020800)), z, All(-1.0 / 39916800));
        p = Fma(Fma(p, z, All(1.0 / 362880)), z, All(-1.0 / 5040));
        p = Fma(Fma(p, z, All(1.0 / 120)), z, All(-1.0 / 6));
        return Fma(p, z * x, x);
    }

    /// <summary>The sum of the lanes, in an order that does not depend on the processor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(V x)
    {
        Vector256<double> four = x.GetLower() + x.GetUpper();
        Vector128<double> two = four.GetLower() + four.GetUpper();
        return two.ToScalar() + two.GetElement(1);
    }

    /// <summary>Splits eˣ into <paramref name="power"/> × (1 + the result), the power being one of two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V ReducedExpM1(V x, out V power)
    {
        x = Vector512.MinNative(Vector512.MaxNative(x, All(-708)), All(708));
        V rounded = Fma(x, All(1.4426950408889634), All(Rounder));
        power = ((rounded.AsInt64() << 52) + V.One.AsInt64()).AsDouble();
        V k = rounded - All(Rounder);
        V r = Fma(k, All(-Ln2Low), Fma(k, All(-Ln2High), x));
        V z = r * r;
        V even = Fma(Fma(All(1.0 / 479001600), z, All(1.0 / 3628800)), z, All(1.0 / 40320));
        even = Fma(Fma(Fma(even, z, All(1.0 / 720)), z, All(1.0 / 24)), z, All(0.5));
        V odd = Fma(Fma(All(1.0 / 6227020800), z, All(1.0 / 39916800)), z, All(1.0 / 362880));
        odd = Fma(Fma(Fma(odd, z, All(1.0 / 5040)), z, All(1.0 / 120)), z, All(1.0 / 6));
        return Fma(Fma(odd, r, even), z, r);
    }
}

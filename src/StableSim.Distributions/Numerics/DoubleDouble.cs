namespace StableSim.Distributions.Numerics;

/// <summary>
/// A number held as the sum of two doubles, good to about 31 digits (Dekker 1971). Results that overflow keep their
/// infinite high part and drop the low one.
/// </summary>
internal readonly record struct DoubleDouble(double High, double Low)
{
    public static DoubleDouble HalfPi => new(Math.PI / 2, 6.123233995736766e-17);

    public static implicit operator DoubleDouble(double value) => new(value, 0);

    public static DoubleDouble operator -(DoubleDouble a) => new(-a.High, -a.Low);

    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => a + -b;

    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        DoubleDouble sum = ExactSum(a.High, b.High);
        return ExactSum(sum.High, sum.Low + a.Low + b.Low);
    }

    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        double product = a.High * b.High;
        return double.IsFinite(product)
            ? ExactSum(product, Math.FusedMultiplyAdd(a.High, b.High, -product) + (a.High * b.Low) + (a.Low * b.High))
            : product;
    }

    public static DoubleDouble operator /(DoubleDouble a, DoubleDouble b)
    {
        double quotient = a.High / b.High;
        double rest = (Math.FusedMultiplyAdd(-quotient, b.High, a.High) + a.Low - (quotient * b.Low)) / b.High;
        return double.IsFinite(rest) ? ExactSum(quotient, rest) : quotient;
    }

    /// <summary>tan(πx/2) for |x| ≤ ½, by Lambert's continued fraction.</summary>
    public static DoubleDouble TanHalfPi(double x)
    {
        DoubleDouble angle = HalfPi * x;
        DoubleDouble square = angle * angle;
        DoubleDouble fraction = 31;
        for (int odd = 29; odd > 0; odd -= 2)
        {
            fraction = odd - (square / fraction);
        }

        return angle / fraction;
    }

    private static DoubleDouble ExactSum(double a, double b)
    {
        double sum = a + b;
        double fromB = sum - a;
        return double.IsFinite(sum) ? new DoubleDouble(sum, a - (sum - fromB) + (b - fromB)) : sum;
    }
}

using System.Runtime.CompilerServices;

namespace StableSim.Distributions.Numerics;

/// <summary>The polynomial of degree 15 that agrees with a function at the Chebyshev nodes of an interval.</summary>
internal sealed class Chebyshev
{
    public const int NodeCount = 16;

    /// <summary>cos(πm / 32) over a whole period: every cosine that nodes and coefficients need.</summary>
    private static readonly double[] Cosines =
    [
        .. Enumerable.Range(0, 4 * NodeCount).Select(m => double.CosPi(m / (2.0 * NodeCount))),
    ];

    private readonly double[] coefficients = new double[NodeCount];
    private readonly double middle;
    private readonly double inverseRadius;

    public Chebyshev(double from, double to, Func<double, double> function)
    {
        (From, To) = (from, to);
        double radius = (to - from) / 2;
        (middle, inverseRadius) = (from + radius, 1 / radius);
        Span<double> values = stackalloc double[NodeCount];
        for (int j = 0; j < NodeCount; j++)
        {
            values[j] = function(middle + (radius * Cosines[(2 * j) + 1]));
        }

        // Differences from one of the values keep a large constant part out of the rounding.
        double level = values[NodeCount / 2];
        for (int k = 0; k < NodeCount; k++)
        {
            for (int j = 0; j < NodeCount; j++)
            {
                coefficients[k] +=
                    (values[j] - level) * Cosines[k * ((2 * j) + 1) % Cosines.Length] * (2.0 / NodeCount);
            }
        }

        coefficients[0] = (coefficients[0] / 2) + level;
    }

    public double From { get; }

    public double To { get; }

    /// <summary>The size of the last two terms, which estimates the error. Not finite if a value was not.</summary>
    public double Error => Math.Abs(coefficients[^1]) + Math.Abs(coefficients[^2]);

    /// <summary>Clenshaw's recurrence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double At(double x)
    {
        double t = (x - middle) * inverseRadius;
        double next = 0,
            afterNext = 0;
        for (int k = NodeCount - 1; k > 0; k--)
        {
            (next, afterNext) = ((2 * t * next) + (coefficients[k] - afterNext), next);
        }

        return (t * next) + (coefficients[0] - afterNext);
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.Integration;
using static StableSim.Distributions.Numerics.VectorMath;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace StableSim.Distributions.Stable;

/// <summary>Integrates over Zolotarev's arc with 31-point Gauss–Kronrod panels, marching out from the peak.</summary>
/// <remarks>
/// g is monotone, so what lies beyond the last panel has a simple bound, and the march stops on that bound and not on
/// the integrand looking small. That finds the second hump which appears for α near 2 or b near ±1. The error is about
/// 1e-15 times the larger of g₀ and the steepness of log g.
/// </remarks>
internal static class ArcQuadrature
{
    private const int Lanes = 32;
    private const double WidestPanel = 10;

    /// <summary>On the 15-point Gauss rule; the Kronrod result is then good to rounding.</summary>
    private const double Tolerance = 1e-10;

    private static readonly (double[] Nodes, double[] Weights, double[] ErrorWeights) Rule = LayOutRule();

    /// <summary>Integrates, given the point where g = g₀ + 1 and the slope of g there.</summary>
    public static ArcIntegrals Integrate(in ZolotarevArc arc, double length, double least, double centre, double slope)
    {
        double width = Math.Min(4 / slope, 4);
        Sums right = March(arc, length, least, centre, width, 0);
        Sums left = March(arc, length, least, centre, -width, right.Peak);
        double peak = left.Peak + right.Peak,
            moved = right.Tail - left.Tail;
        return new ArcIntegrals(
            peak,
            (left.Tilt + right.Tilt) / peak,
            (length / (1 + Math.Exp(-centre))) + moved,
            (length / (1 + Math.Exp(centre))) - moved
        );
    }

    private static Sums March(
        in ZolotarevArc arc,
        double length,
        double least,
        double from,
        double width,
        double peakSoFar
    )
    {
        // Rounding in g − g₀ grows with g₀, and no panel can do better.
        double tolerance = Tolerance + (1e-14 * least);
        Sums total = default;
        for (int attempt = 0; attempt < 1000; attempt++)
        {
            Sums panel = Panel(arc, length, least, from, width, out double error, out double rest);
            double peak = peakSoFar + total.Peak + panel.Peak;
            if (!(error <= tolerance * peak))
            {
                width /= 2;
                continue;
            }

            total = new Sums(total.Peak + panel.Peak, total.Tilt + panel.Tilt, total.Tail + panel.Tail);
            if (rest <= 1e-17 * peak)
            {
                return total;
            }

            from += width;
            width = Math.Clamp(width * 2, -WidestPanel, WidestPanel);
        }

        throw new ArithmeticException("The stable density's integral did not converge.");
    }

    /// <summary>
    /// One panel. Its tail integrand is e^(g₀−g) on the right and 1 − e^(g₀−g) on the left, so that both vanish.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Sums Panel(
        in ZolotarevArc arc,
        double length,
        double least,
        double from,
        double width,
        out double error,
        out double rest
    )
    {
        (double[] nodes, double[] weights, double[] errorWeights) = Rule;
        V peak = V.Zero,
            tilt = V.Zero,
            tail = V.Zero,
            peakError = V.Zero,
            tiltError = V.Zero,
            beyond = V.Zero;
        for (int i = 0; i < Lanes; i += V.Count)
        {
            V logG = arc.LogExponent(Fma(Vector512.Create(nodes, i), All(width), All(from)), out V p, out V q);
            V g = Exp(Vector512.MinNative(logG, All(20)));
            V decay = Exp(Vector512.MaxNative(All(least) - g, All(-400)), out V decayLessOne);
            V jacobian = p * q,
                weight = Vector512.Create(weights, i),
                errorWeight = Vector512.Create(errorWeights, i);
            V height = g * decay * jacobian,
                tilted = height * (V.One - g);
            peak = Fma(weight, height, peak);
            tilt = Fma(weight, tilted, tilt);
            tail = Fma(weight * jacobian, width > 0 ? decay : -decayLessOne, tail);
            peakError = Fma(errorWeight, height, peakError);
            tiltError = Fma(errorWeight, tilted, tiltError);
            beyond = width > 0 ? g * g * decay * q : g * p;
        }

        double scale = Math.Abs(width) / length;
        error = scale * (Math.Abs(Sum(peakError)) + (Math.Abs(Sum(tiltError)) / (1 + least)));
        rest = beyond[V.Count - 1];
        return new Sums(scale * Sum(peak), scale * Sum(tilt), scale * Sum(tail));
    }

    /// <summary>The rule on [0, 1], with the far end as a 32nd node of weight 0, where the rest is bounded.</summary>
    private static (double[], double[], double[]) LayOutRule()
    {
        var rule = new GaussKronrodRule(Lanes - 1);
        double[] nodes = new double[Lanes],
            weights = new double[Lanes],
            errorWeights = new double[Lanes];
        const int Middle = (Lanes / 2) - 1;
        for (int i = 0; i < Lanes - 1; i++)
        {
            int k = Math.Abs(i - Middle);
            nodes[i] = (1 + (Math.Sign(i - Middle) * rule.KronrodAbscissas[k])) / 2;
            weights[i] = rule.KronrodWeights[k] / 2;
            errorWeights[i] = weights[i] - (k % 2 == 0 ? rule.GaussWeights[k / 2] / 2 : 0);
        }

        nodes[^1] = 1;
        return (nodes, weights, errorWeights);
    }

    private readonly record struct Sums(double Peak, double Tilt, double Tail);
}

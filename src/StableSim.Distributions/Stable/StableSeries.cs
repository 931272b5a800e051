using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace StableSim.Distributions.Stable;

/// <summary>Bergström's (1952) expansions of a stable law at S1's origin and in its right tail.</summary>
/// <remarks>
/// Both are built on Σ Γ(kρ + 1)/k! sin(kφ) zᵏ, with ρ = 1/α, φ = E, z = x C^(1/α) at the origin and ρ = α, φ = D,
/// z = x^(−α)/C in the tail. The sum converges for ρ &lt; 1 and is asymptotic for ρ &gt; 1. A result is given only if
/// a term, without its sine, falls below the rounding of the sum; that also bounds the exponentially small part which
/// an asymptotic series cannot see, such as the Gaussian core for α just under 2.
/// </remarks>
internal sealed class StableSeries
{
    private const int MostTerms = 72;
    private const double LargestArgument = 0.5;

    private readonly StableShape shape;
    private readonly Terms origin;
    private readonly Terms tail;
    private readonly double originScale;

    public StableSeries(StableShape shape)
    {
        this.shape = shape;
        originScale = Math.Pow(shape.Cosine, 1 / shape.Alpha);
        origin = new Terms(1 / shape.Alpha, shape.OriginGap, shape.Arc, -shape.Theta0);
        tail = new Terms(shape.Alpha, shape.TailGap, shape.Alpha * shape.Arc, shape.TailGap - (Math.PI / 2));
    }

    /// <summary>The law at x ≥ 0, if x is near enough to 0.</summary>
    public StableValues? NearOrigin(double x)
    {
        double z = x * originScale;
        if (origin.Sum(z) is not var (integral, sum, derivative))
        {
            return null;
        }

        double density = originScale * sum / Math.PI;
        return StableValues.FromBothTails(
            density,
            Math.Log(density),
            -originScale * derivative / sum,
            (shape.OriginGap + (z * integral)) / Math.PI,
            (shape.Arc - (z * integral)) / Math.PI
        );
    }

    /// <summary>The law at x &gt; 0, if x is far enough out.</summary>
    public StableValues? InTail(double x)
    {
        double z = Math.Pow(x, -shape.Alpha) / shape.Cosine;
        if (tail.Sum(z) is not var (integral, sum, derivative))
        {
            return null;
        }

        double upper = z * integral / (Math.PI * shape.Alpha);
        return new StableValues(
            z * sum / Math.PI / x,
            Math.Log(sum / (Math.PI * shape.Cosine)) - ((1 + shape.Alpha) * Math.Log(x)),
            (1 + (shape.Alpha * (1 + (z * derivative / sum)))) / x,
            1 - upper,
            upper
        );
    }

    private sealed class Terms
    {
        private readonly double first;
        private readonly double[] ratios = new double[MostTerms + 1];
        private readonly double[] sines = new double[MostTerms + 1];

        /// <summary>
        /// The angle φ comes as itself, as π − φ and as φ − π/2, so that small sines keep their digits.
        /// </summary>
        public Terms(double rho, double angle, double supplement, double pastRightAngle)
        {
            (int quarterTurns, double rest) =
                Math.Abs(pastRightAngle) < Math.PI / 4 ? (1, pastRightAngle)
                : angle < supplement ? (0, angle)
                : (2, -supplement);
            first = SpecialFunctions.Gamma(rho + 1);
            double logGamma = Math.Log(first);
            for (int k = 1; k <= MostTerms; k++)
            {
                double nextLogGamma = SpecialFunctions.GammaLn(((k + 1) * rho) + 1);
                ratios[k] = Math.Exp(nextLogGamma - logGamma) / (k + 1);
                logGamma = nextLogGamma;
                int quadrant = k * quarterTurns % 4;
                sines[k] = (quadrant < 2 ? 1 : -1) * (quadrant % 2 == 0 ? Math.Sin(k * rest) : Math.Cos(k * rest));
            }
        }

        /// <summary>S(z) = Σ mₖ sin(kφ) zᵏ⁻¹, its mean over [0, z] and its derivative.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public (double Integral, double Sum, double Derivative)? Sum(double z)
        {
            if (!(z <= LargestArgument) || sines[1] == 0)
            {
                return null;
            }

            double sum = first * sines[1],
                integral = sum,
                derivative = 0,
                absolute = sum;
            double size = first * ratios[1];
            bool converged = false;
            for (int k = 2; k <= MostTerms; k++)
            {
                double term = size * sines[k];
                derivative += (k - 1) * term;
                sum += z * term;
                integral += z * term / k;
                absolute += Math.Abs(z * term);
                converged = k * z * size <= 1e-17 * sum;
                double ratio = z * ratios[k];
                if ((converged && k * size <= 1e-17 * Math.Abs(derivative)) || ratio >= 1)
                {
                    break;
                }

                size *= ratio;
            }

            return converged && absolute <= 16 * sum ? (integral, sum, derivative) : null;
        }
    }
}

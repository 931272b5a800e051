using MathNet.Numerics.Integration;

namespace StableSim.Distributions.Numerics;

/// <summary>
/// A function on (0, 1), such as J(u) = −f′/f at F⁻¹(u), tabulated once for integrals against others.
/// </summary>
/// <remarks>
/// It is held as Chebyshev pieces in z = log(u / (1 − u)), which resolves both tails. The pieces reach outwards
/// until ∫J² gains nothing, and the worst one is halved until the error is 1e-10 of both ∫|J| and (∫J²)^½, or is
/// rounding. A jump is allowed at u = ½ only.
/// </remarks>
internal sealed class ScoreCurve
{
    private const double Tolerance = 1e-10;
    private const int MostPieces = 200;
    private static readonly GaussLegendreRule Rule = new(-1, 1, 24);

    private readonly Chebyshev[] pieces;

    /// <summary>Tabulates a function given by its value at a tail probability.</summary>
    public ScoreCurve(Func<TailProbability, double> function)
    {
        var found = new List<Piece>();
        foreach (int sign in (int[])[-1, 1])
        {
            for (double near = 0, far = 1.5; far < 700; near = far, far *= 2)
            {
                found.Add(sign < 0 ? Fit(function, -far, -near) : Fit(function, near, far));
                if (far > 20 && found[^1].Density(sign * far) < 1e-16 * found.Sum(piece => piece.Square))
                {
                    break;
                }
            }
        }

        while (found.Count < MostPieces)
        {
            double absolute = found.Sum(piece => piece.Absolute),
                square = found.Sum(piece => piece.Square);
            Piece worst = found.MaxBy(piece => piece.Error(absolute, square))!;
            if (!(worst.Error(absolute, square) > Tolerance))
            {
                break;
            }

            (double from, double to) = (worst.Polynomial.From, worst.Polynomial.To);
            found.Remove(worst);
            found.Add(Fit(function, from, (from + to) / 2));
            found.Add(Fit(function, (from + to) / 2, to));
        }

        pieces = [.. found.Select(piece => piece.Polynomial).OrderBy(polynomial => polynomial.From)];
    }

    /// <summary>The integral over (0, 1) of this function times another.</summary>
    public double InnerProduct(ScoreCurve other)
    {
        double sum = 0;
        for (int i = 0, j = 0; i < pieces.Length && j < other.pieces.Length;)
        {
            Chebyshev mine = pieces[i],
                theirs = other.pieces[j];
            (double from, double to) = (Math.Max(mine.From, theirs.From), Math.Min(mine.To, theirs.To));
            sum += from < to ? Integrate(z => mine.At(z) * theirs.At(z), from, to) : 0;
            i += mine.To == to ? 1 : 0;
            j += theirs.To == to ? 1 : 0;
        }

        return sum;
    }

    private static Piece Fit(Func<TailProbability, double> function, double from, double to)
    {
        var polynomial = new Chebyshev(from, to, z => function(new(1 / (1 + Math.Exp(Math.Abs(z))), Upper: z > 0)));
        return new Piece(
            polynomial,
            Integrate(_ => 1, from, to),
            Integrate(z => Math.Abs(polynomial.At(z)), from, to),
            Integrate(z => Math.Pow(polynomial.At(z), 2), from, to)
        );
    }

    /// <summary>Integrates with respect to u between two values of z.</summary>
    private static double Integrate(Func<double, double> function, double from, double to)
    {
        double sum = 0,
            radius = (to - from) / 2;
        for (int k = 0; k < Rule.Order; k++)
        {
            double z = from + (radius * (1 + Rule.GetAbscissa(k)));
            sum += Rule.GetWeight(k) * function(z) * Jacobian(z);
        }

        return sum * radius;
    }

    private static double Jacobian(double z) => 0.5 / (1 + Math.Cosh(z));

    private sealed record Piece(Chebyshev Polynomial, double Mass, double Absolute, double Square)
    {
        public double Density(double z) => Math.Pow(Polynomial.At(z), 2) * Jacobian(z);

        /// <summary>The most that this piece's error can change ∫|J| or ∫J², relative to their totals.</summary>
        public double Error(double absolute, double square) =>
            Polynomial.Error * Math.Max(Mass / absolute, (Absolute + (Polynomial.Error * Mass)) / square);
    }
}

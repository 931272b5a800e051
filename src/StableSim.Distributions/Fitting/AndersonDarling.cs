using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace StableSim.Distributions.Fitting;

/// <summary>The Anderson–Darling test of a stable law whose parameters were estimated from the same values.</summary>
/// <remarks>
/// With Uᵢ = F(xᵢ) and the orthonormal Legendre polynomials Lⱼ on (0, 1), A² = Σⱼ Zⱼ² / (j(j + 1)), where
/// Zⱼ = Σᵢ Lⱼ(Uᵢ) / √n. For a known law the Zⱼ are independent and normal in the limit. Maximum likelihood takes out
/// of them what the scores s explain, which leaves the covariance I − C E[ss′]⁻¹ C′ with Cⱼ = E[Lⱼ(U) s′]
/// (Durbin 1973). So A² is a weighted sum of squared normals, and no resampling is needed.
/// </remarks>
internal static class AndersonDarling
{
    /// <summary>The later terms of the sum vary too little to matter, and are replaced by their mean.</summary>
    private const int Terms = 24;

    /// <summary>Expectations are sums over so many points between neighbouring knots of the density.</summary>
    private const int PointsPerKnot = 4;

    /// <summary>A² of sorted values under a law.</summary>
    public static double Statistic(ReadOnlySpan<double> sorted, StableLaw law)
    {
        int n = sorted.Length;
        double[] tail = new double[n];
        double sum = 0;
        law.CumulativeDistribution(sorted, tail);
        for (int i = 0; i < n; i++)
        {
            sum += ((2.0 * i) + 1) * Math.Log(Math.Max(tail[i], double.Epsilon));
        }

        law.Survival(sorted, tail);
        for (int i = 0; i < n; i++)
        {
            sum += ((2.0 * (n - i)) - 1) * Math.Log(Math.Max(tail[i], double.Epsilon));
        }

        return -n - (sum / n);
    }

    /// <summary>The chance of a statistic as large, when scale, location and the shapes named were estimated.</summary>
    public static double PValue(double statistic, double alpha, double b, bool alphaIsFree, bool bIsFree)
    {
        int[] estimated =
        [
            .. Enumerable
                .Range(0, 4)
                .Where(k =>
                    k switch
                    {
                        0 => alphaIsFree,
                        1 => bIsFree,
                        _ => true,
                    }
                ),
        ];
        (double[,] products, double[,] projections) = Moments(alpha, b);

        // Near an edge the scores of the logits are tiny, so each score is scaled to variance 1.
        double[] sizes = [.. estimated.Select(k => Math.Sqrt(products[k, k]))];
        Matrix<double> information = CreateMatrix.Dense(
                sizes.Length,
                sizes.Length,
                (k, l) => products[estimated[k], estimated[l]] / (sizes[k] * sizes[l])
            ),
            c = CreateMatrix.Dense(Terms, sizes.Length, (j, k) => projections[j, estimated[k]] / sizes[k]),
            root = CreateMatrix.DenseDiagonal(Terms, Terms, j => 1 / Math.Sqrt((j + 1.0) * (j + 2)));
        Matrix<double> covariance = CreateMatrix.DenseIdentity<double>(Terms) - (c * information.Solve(c.Transpose()));
        double[] weights =
        [
            .. (root * covariance * root)
                .Evd(Symmetricity.Symmetric)
                .EigenValues.Select(value => Math.Max(0, value.Real)),
        ];
        return WeightedChiSquare.Survival(weights, statistic - (1.0 / (Terms + 1)));
    }

    /// <summary>E[ss′] and E[Lⱼ(U) s′], by the midpoint rule along the knots.</summary>
    private static (double[,] Products, double[,] Projections) Moments(double alpha, double b)
    {
        (double Mass, double[] Scores)[] points = [.. Points(alpha, b)];
        double[,] products = new double[4, 4],
            projections = new double[Terms, 4];
        double total = points.Sum(point => point.Mass),
            below = 0;
        foreach ((double mass, double[] scores) in points)
        {
            double x = (((2 * below) + mass) / total) - 1;
            (double previous, double legendre) = (1, x);
            for (int j = 1; j <= Terms; j++)
            {
                for (int k = 0; k < 4; k++)
                {
                    projections[j - 1, k] += mass / total * Math.Sqrt((2 * j) + 1) * legendre * scores[k];
                }

                (previous, legendre) = (legendre, ((((2 * j) + 1) * x * legendre) - (j * previous)) / (j + 1));
            }

            for (int k = 0; k < 16; k++)
            {
                products[k / 4, k % 4] += mass / total * scores[k / 4] * scores[k % 4];
            }

            below += mass;
        }

        return (products, projections);
    }

    /// <summary>Points from left to right with their probability, up to a factor, and their four scores.</summary>
    private static IEnumerable<(double Mass, double[] Scores)> Points(double alpha, double b)
    {
        var density = new DensitySlice();
        density.MoveTo(ShapeAxis.Alpha.Logit(alpha), ShapeAxis.B.Logit(b));

        // Beyond this u, the tails hold about e⁻¹² of the law.
        double farthest = (12 / alpha) - PeakFrame.LogWidth(alpha).Value,
            step = 1 / (PointsPerKnot * DensityNode.KnotsPerUnit);
        int count = (int)(Math.Asinh(farthest / DensityNode.Stretch) / step);
        for (int i = -count; i <= count; i++)
        {
            double u = DensityNode.Stretch * Math.Sinh(i * step),
                spacing = DensityNode.Stretch * Math.Cosh(i * step) / DensityNode.KnotsPerUnit;
            V g = density.At(DensityNode.Middle + ((double)i / PointsPerKnot), out V slope, out _);
            double byU = slope.ToScalar() / spacing;
            yield return (
                Math.Exp(g.ToScalar()) * Math.Cosh(u) * spacing,
                [g[DensitySlice.ByAlpha], g[DensitySlice.ByB], 1 + (Math.Tanh(u) * byU), byU / Math.Cosh(u)]
            );
        }
    }
}

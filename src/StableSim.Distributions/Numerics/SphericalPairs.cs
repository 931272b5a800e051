using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static StableSim.Distributions.Numerics.VectorMath;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace StableSim.Distributions.Numerics;

/// <summary>Draws from the spherical bivariate t or normal law, folded onto x ≥ 0, eight at a time.</summary>
/// <remarks>
/// The angle is uniform, and the radius has the survival function (1 + r²/ν)^(−ν/2) (Bailey 1994), or exp(−r²/2) for
/// the normal law (Box and Muller 1958). Each coordinate then has Student's law, or the normal one.
/// </remarks>
internal static class SphericalPairs
{
    private const int Chunk = 128;

    /// <summary>Fills a span with the draws <paramref name="folded"/> × |X| + <paramref name="free"/> × Y.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sample(RandomStream random, double nu, double folded, double free, Span<double> values)
    {
        Span<double> uniforms = stackalloc double[2 * Chunk];
        for (int done = 0; done < values.Length; done += Chunk)
        {
            int count = Math.Min(Chunk, values.Length - done),
                padded = (count + V.Count - 1) / V.Count * V.Count;
            random.Fill(uniforms[..(2 * padded)]);
            for (int i = 0; i < padded; i += V.Count)
            {
                V squared = -2 * Log(Vector512.Create<double>(uniforms[i..]));
                if (double.IsFinite(nu))
                {
                    Exp(squared / nu, out squared);
                    squared *= nu;
                }

                V sine = Sin((Vector512.Create<double>(uniforms[(padded + i)..]) - All(0.5)) * Math.PI),
                    cosine = Vector512.Sqrt(Vector512.Abs((V.One - sine) * (V.One + sine)));
                (Vector512.Sqrt(squared) * ((cosine * folded) + (sine * free))).CopyTo(uniforms[i..]);
            }

            uniforms[..count].CopyTo(values[done..]);
        }
    }

    /// <summary>Fills a span with standard normal draws.</summary>
    public static void SampleNormal(RandomStream random, Span<double> values) =>
        Sample(random, double.PositiveInfinity, 0, 1, values);
}

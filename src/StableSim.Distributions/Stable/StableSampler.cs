using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static StableSim.Distributions.Numerics.VectorMath;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace StableSim.Distributions.Stable;

/// <summary>The method of Chambers, Mallows and Stuck (1976), eight draws at a time.</summary>
/// <remarks>
/// With θ uniform on (−π/2, π/2), w exponential, ε = 1 − α and T = b tan(πα/2), a draw in S1 is R e^λ, where
/// R = (sin αθ + T cos αθ) / cos θ and λ = (ε/α) log((cos εθ + T sin εθ) / (w cos θ)). Near α = 1 both that and T are
/// huge, so the draw in S0 is taken as R (e^λ − 1) + (R − T), with R − T written out so that nothing cancels.
/// </remarks>
/// <param name="shape">The law.</param>
/// <param name="inS1">Whether standard draws are in S1's coordinate or in S0's.</param>
/// <param name="scale">What standard draws are multiplied by.</param>
/// <param name="offset">What is then added.</param>
internal sealed class StableSampler(StableShape shape, bool inS1, double scale, double offset)
{
    private const int Chunk = 128;

    /// <summary>
    /// Each eight draws take sixteen uniforms, even if fewer draws are kept: eight angles, then eight for w.
    /// </summary>
    [SkipLocalsInit]
    public void Sample(RandomStream random, Span<double> values)
    {
        Span<double> uniforms = stackalloc double[2 * Chunk];
        Span<double> draws = stackalloc double[Chunk];
        for (int done = 0; done < values.Length; done += Chunk)
        {
            int count = Math.Min(Chunk, values.Length - done),
                padded = (count + V.Count - 1) / V.Count * V.Count;
            random.Fill(uniforms[..(2 * padded)]);
            Transform(uniforms[..(2 * padded)], draws);
            draws[..count].CopyTo(values[done..]);
        }
    }

    /// <summary>
    /// Turns uniforms into draws, overwriting the uniforms. Short loops let the processor overlap their rounds.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transform(Span<double> uniforms, Span<double> draws)
    {
        for (int i = 0; i < uniforms.Length; i += 2 * V.Count)
        {
            Span<double> w = uniforms[(i + V.Count)..];
            (-Log(Vector512.Create<double>(w))).CopyTo(w);
        }

        for (int i = 0; i < uniforms.Length; i += 2 * V.Count)
        {
            Angles(uniforms[i..], draws[(i / 2)..]);
        }

        for (int i = 0; i < uniforms.Length; i += 2 * V.Count)
        {
            Span<double> lambda = uniforms[(i + V.Count)..];
            (Log(Vector512.Create<double>(lambda)) * (shape.Epsilon / shape.Alpha)).CopyTo(lambda);
        }

        for (int i = 0; i < uniforms.Length; i += 2 * V.Count)
        {
            V r = Vector512.Create<double>(uniforms[i..]);
            V power = Exp(Vector512.Create<double>(uniforms[(i + V.Count)..]), out V powerLessOne);
            V draw = inS1 ? r * power : Fma(r, powerLessOne, Vector512.Create<double>(draws[(i / 2)..]));
            Fma(draw, All(scale), All(offset)).CopyTo(draws[(i / 2)..]);
        }
    }

    /// <summary>Replaces (u, w) by (R, the argument of λ's logarithm), and gives R − T.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Angles(Span<double> pair, Span<double> centred)
    {
        V turn = Vector512.Create<double>(pair) - All(0.5),
            w = Vector512.Create<double>(pair[V.Count..]);
        V small = turn * shape.Epsilon,
            shift = All(shape.Shift.High);
        V sin = Sin(turn * Math.PI),
            cos = Sin((All(0.5) - Vector512.Abs(turn)) * Math.PI);
        V sinSmall = Sin(small * Math.PI),
            cosSmall = Sin((All(0.5) - Vector512.Abs(small)) * Math.PI);
        V inverse = V.One / (cos * w),
            tangent = sin * w * inverse;

        // sin αθ / cos θ, and cos αθ / cos θ − 1.
        V sine = Fma(tangent, cosSmall, -sinSmall);
        V cosineLessOne = sinSmall * (tangent - (sinSmall / (V.One + cosSmall)));
        V rLessShift = Fma(shift, cosineLessOne, sine);
        rLessShift.CopyTo(centred);
        (rLessShift + shift).CopyTo(pair);

        // For b = ±1 the numerator tends to 0 at one end, where rounding could make it negative.
        (Vector512.MaxNative(Fma(shift, sinSmall, cosSmall), All(1e-17)) * inverse).CopyTo(pair[V.Count..]);
    }
}

using CsCheck;
using StableSim.Distributions.Numerics;

namespace StableSim.Distributions.Tests;

[Category("Kernel")]
public class RandomStreamTests
{
    /// <summary>The known-answer vectors published with Random123.</summary>
    [TestCase(0UL, 0UL, 0UL, 0xe169c58d6627e8d5, 0x9b00dbd8bc57ac4c)]
    [TestCase(ulong.MaxValue, ulong.MaxValue, ulong.MaxValue, 0x41c83b0e408f276dUL, 0x6d5451fda20bc7c6UL)]
    [TestCase(0x299f31d0a4093822UL, 0x0370734413198a2eUL, 0x85a308d3243f6a88, 0x94fdccebd16cfe09, 0x24126ea15001e420UL)]
    public void PhiloxGivesItsKnownAnswers(ulong key, ulong stream, ulong block, ulong first, ulong second) =>
        Assert.That(Philox.Block(key, stream, block), Is.EqualTo((first, second)));

    [Test]
    public void VectorKernelEqualsItsScalarTwin() =>
        Gen.Select(Gen.ULong, Gen.ULong, Gen.ULong[0, 1UL << 60])
            .ForAll(
                200,
                c =>
                {
                    (ulong key, ulong stream, ulong group) = c;
                    double[] uniforms = new double[32];
                    Philox.FillGroups(key, stream, group, uniforms);
                    for (int i = 0; i < uniforms.Length; i++)
                    {
                        (ulong first, ulong second) = Philox.Block(
                            key,
                            stream,
                            (8 * group) + (ulong)((i / 16 * 8) + (i % 8))
                        );
                        Assert.That(
                            uniforms[i],
                            Is.EqualTo((((i % 16 < 8 ? first : second) >> 12) + 0.5) / (1L << 52))
                        );
                    }
                }
            );

    [Test]
    public void SplittingRequestsChangesNothing() =>
        Gen.Int[0, 50]
            .Array[1, 8]
            .ForAll(
                100,
                lengths =>
                {
                    RandomStream whole = new(1, 2),
                        pieces = new(1, 2);
                    foreach (int length in lengths)
                    {
                        double[] piece = new double[length];
                        pieces.Fill(piece);
                        Assert.That(piece, Is.EqualTo(piece.Select(_ => whole.NextDouble()).ToArray()));
                    }
                }
            );
}

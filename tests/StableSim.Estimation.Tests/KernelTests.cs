using CsCheck;
using StableSim.Distributions;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Sorting;

namespace StableSim.Estimation.Tests;

/// <summary>Each vector kernel against its scalar twin.</summary>
[Category("Kernel")]
public class KernelTests
{
    /// <summary>
    /// Values that tie, that differ only beyond single precision, or that single precision cannot hold.
    /// </summary>
    private static readonly Gen<double> Awkward = Gen.OneOf(
        Gen.Double.Unit,
        Gen.Int[-3, 3].Select(i => (double)i),
        Gen.Int[0, 40].Select(i => 1 + (i * 2.3e-16)),
        Gen.Int[-9, 9].Select(i => i * 1e300),
        Gen.Int[-9, 9].Select(i => i * 1e-300),
        Gen.Const(-0.0)
    );

    private static readonly Gen<double[]> Arrays = Gen.Select(Property.OneOf(20, 128, 128, 600, 1700), Gen.Bool)
        .SelectMany(c => (c.Item2 ? Awkward : Gen.Double.Unit).Array[1, c.Item1]);

    [Test]
    public void RanksAreExactByEveryMethod() =>
        Arrays.ForAll(
            300,
            values =>
            {
                int n = values.Length;
                int[] order = [.. Enumerable.Range(0, n).OrderBy(i => values[i])];
                double[] table = [.. order.Select((_, rank) => (double)rank)];
                double[] midranks =
                [
                    .. values.Select(v =>
                        values.Count(other => other < v) + ((values.Count(other => other == v) - 1) / 2.0)
                    ),
                ];
                foreach (
                    RankMethod method in Enum.GetValues<RankMethod>()
                        .Where(m => m != RankMethod.Network || (NetworkOrder.IsSupported && n <= NetworkOrder.Longest))
                )
                {
                    var ranker = new Ranker(n, method);
                    values.CopyTo(ranker.Values);
                    ranker.Rank();
                    double[] scores = new double[n];
                    ranker.AssignScores(table, scores);
                    Assert.That(ranker.Order.SequenceEqual(order));
                    Assert.That(scores.SequenceEqual(midranks));
                    Assert.That(ranker.HasTies, Is.EqualTo(values.Distinct().Count() < n));
                }
            }
        );

    /// <summary>
    /// Lengths on both sides of each change of kernel, with runs of equal keys that cross the words of the network's
    /// bits and reach the last position. One ranker takes all the arrays in turn, as in a simulation.
    /// </summary>
    [Test]
    public void RanksAreExactWhereKernelsChange([Values(48, 64, 128, 256, 512, 1024, 2048)] int edge)
    {
        var random = new RandomStream(7);
        foreach (int n in (int[])[edge - 1, edge, edge + 1])
        {
            var ranker = new Ranker(n);
            foreach (double levels in (double[])[1, 1e15, 3, n, 1e15])
            {
                double[] values = new double[n];
                random.Fill(values);
                values = [.. values.Select(u => Math.Floor(u * levels) - Math.Floor(levels / 2))];
                values.CopyTo(ranker.Values);
                ranker.Rank();
                Assert.That(ranker.Order.SequenceEqual([.. Enumerable.Range(0, n).OrderBy(i => values[i])]));
                Assert.That(ranker.HasTies, Is.EqualTo(values.Distinct().Count() < n));
            }
        }
    }

    /// <summary>
    /// The wide network tells distinct keys from equal ones before it puts them in order, so one close pair is tried at
    /// each position. The scores are asked for first, as a search does.
    /// </summary>
    [Test]
    public void OneClosePairIsNoticedAtEveryPosition([Values(65, 100, 128)] int n, [Values(0, 1e-12)] double gap)
    {
        var ranker = new Ranker(n);
        double[] table = [.. Enumerable.Range(0, n).Select(rank => (double)rank)],
            scores = new double[n];
        for (int pair = 0; pair + 1 < n; pair++)
        {
            double[] values = [.. Enumerable.Range(0, n).Select(i => 40.5 - i)];
            values[pair] = values[pair + 1] + gap;
            values.CopyTo(ranker.Values);
            ranker.Rank();
            ranker.AssignScores(table, scores);
            double[] midranks =
            [
                .. values.Select(v => (values.Count(w => w < v) + values.Count(w => w <= v) - 1) / 2.0),
            ];
            Assert.That(scores, Is.EqualTo(midranks));
        }
    }

    [Test]
    public void CountsEqualPlainCounts() =>
        Arrays
            .Where(values => values.Length <= 600)
            .ForAll(
                200,
                values =>
                {
                    int n = values.Length;
                    int[] expected = [.. values.Select(v => values.Count(other => (float)other < (float)v))],
                        counts = new int[n + 16];
                    Assert.That(
                        CountingRanks.Count([.. values, .. new double[32]], n, new float[n + 16], counts),
                        Is.EqualTo(expected.Distinct().Count() == n)
                    );
                    Assert.That(counts.AsSpan(0, n).SequenceEqual(expected));
                }
            );

    [Test]
    public void DenseKernelsGiveTheBitsOfScalarLoops() =>
        Gen.Select(Gen.Int[1, 150], Gen.Int[1, 19], Gen.ULong)
            .ForAll(
                200,
                c =>
                {
                    (int n, int k, var random) = (c.Item1, c.Item2, new RandomStream(c.Item3));
                    var columns = new Columns(n, k);
                    double[] y = new double[columns.PaddedRows],
                        result = new double[y.Length],
                        coefficients = new double[k],
                        products = new double[k];
                    random.Fill(y.AsSpan(0, n));
                    random.Fill(coefficients);
                    for (int j = 0; j < k; j++)
                    {
                        random.Fill(columns[j][..n]);
                    }

                    Dense.Subtract(y, columns, coefficients, result);
                    Assert.That(
                        result,
                        Is.EqualTo(
                            y.Select(
                                (start, i) =>
                                    Enumerable
                                        .Range(0, k)
                                        .Aggregate(
                                            start,
                                            (sum, j) => Math.FusedMultiplyAdd(-coefficients[j], columns[j][i], sum)
                                        )
                            )
                        )
                    );
                    Dense.Project(columns, y, products);
                    Assert.That(products, Is.EqualTo(Enumerable.Range(0, k).Select(j => Dot(columns[j], y))));
                    Assert.That(Dense.Dot(y, columns[0]), Is.EqualTo(products[0]));
                    Dense.AddScaled(y, 0.3, columns[0], result);
                    Assert.That(
                        result,
                        Is.EqualTo(y.Select((start, i) => Math.FusedMultiplyAdd(0.3, columns[0][i], start)))
                    );
                }
            );

    [Test]
    public void SignKernelsEqualScalarLoops() =>
        Gen.Int[1, 30]
            .SelectMany(v => Gen.Select(Gen.Int[-4, 4], Gen.Int[-4, 4]).Array[8 * v])
            .ForAll(
                100,
                pairs =>
                {
                    double[] r = [.. pairs.Select(p => (double)p.Item1)],
                        z = [.. pairs.Select(p => (double)p.Item2)],
                        signs = new double[r.Length];
                    int[] rows = new int[r.Length];
                    foreach (double reach in (double[])[1.5, double.PositiveInfinity])
                    {
                        int count = SignKernels.Crossings(r, z, reach, rows);
                        Assert.That(
                            rows[..count],
                            Is.EqualTo(
                                Enumerable.Range(0, r.Length).Where(i => r[i] * z[i] > 0 && r[i] / z[i] <= reach)
                            )
                        );
                    }

                    var rounding = new Rounding(0.25, 0.5);
                    double[] snapped = [.. r.Select((value, i) => Math.Abs(value) <= rounding.At(z[i]) ? 0 : value)];
                    Assert.That(
                        SignKernels.Snap(r, z, rounding, signs),
                        Is.EqualTo(snapped.Count(value => value != 0))
                    );
                    Assert.That(r, Is.EqualTo(snapped));
                    Assert.That(signs, Is.EqualTo(snapped.Select(value => (double)Math.Sign(value))));
                }
            );

    [Test]
    public void WeightedSelectionEqualsSorting() =>
        Gen.Select(Gen.Select(Gen.Int[0, 9], Gen.Int[1, 5]).Array[0, 130], Gen.Int[0, 300])
            .ForAll(
                500,
                c =>
                {
                    WeightedSelection.Item[] items =
                    [
                        .. c.Item1.Select(p => new WeightedSelection.Item(p.Item1, p.Item2, 0)),
                    ];
                    double? expected = items
                        .Where(item =>
                            items.Where(other => other.Key <= item.Key).Sum(other => other.Weight) >= c.Item2
                        )
                        .Min(item => (double?)item.Key);
                    int found = WeightedSelection.Find(items, c.Item2);
                    Assert.That(found < 0 ? null : (double?)items[found].Key, Is.EqualTo(expected));
                }
            );

    /// <summary>Eight running sums, added in the kernels' order.</summary>
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double[] s = new double[8];
        for (int i = 0; i < a.Length; i++)
        {
            s[i % 8] = Math.FusedMultiplyAdd(a[i], b[i], s[i % 8]);
        }

        return s[0] + s[4] + (s[2] + s[6]) + (s[1] + s[5] + (s[3] + s[7]));
    }
}

using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using StableSim.Distributions;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Robust;

namespace StableSim.Estimation.Tests;

/// <summary>Each kernel of the M-estimators against its scalar twin.</summary>
public class RobustKernelTests
{
    private const double Corner = 1.7;

    private static Gen<double[]> Residuals =>
        Gen.Select(Gen.Int[1, 300], Gen.ULong, (n, seed) => Draw(n, new StableLaw(0.7), seed));

    [Test]
    public void BisquareKernelsEqualTheirFormulas() =>
        Residuals.ForAll(
            50,
            r =>
            {
                double[] u = [.. r.Select(value => Math.Clamp(value / Corner, -1, 1))],
                    scores = new double[r.Length],
                    weights = new double[r.Length];
                (double loss, double rate) = LossKernels.BisquareLoss(r, Corner);
                Assert.That(loss, Is.EqualTo(u.Sum(v => 1 - Math.Pow(1 - (v * v), 3))).Within(1e-11));
                Assert.That(rate, Is.EqualTo(u.Sum(v => 3 * v * v * Math.Pow(1 - (v * v), 2))).Within(1e-11));
                LossKernels.BisquareScores(r, Corner, derivatives: false, scores, weights);
                Assert.That(scores, Is.EqualTo(u.Select(v => v * Math.Pow(1 - (v * v), 2))).Within(1e-14));
                Assert.That(weights, Is.EqualTo(u.Select(v => Math.Pow(1 - (v * v), 2))).Within(1e-14));
                LossKernels.BisquareScores(r, Corner, derivatives: true, scores, weights);
                Assert.That(weights, Is.EqualTo(u.Select(v => 1 - (6 * v * v) + (5 * Math.Pow(v, 4)))).Within(1e-14));
            }
        );

    [Test]
    public void HuberKernelGivesTheLossAboveItsTangent()
    {
        static double Loss(double u) => Math.Abs(u) <= 1 ? u * u / 2 : Math.Abs(u) - 0.5;
        double[] before = Draw(200, new NormalLaw(), 1),
            after = Draw(200, new NormalLaw(), 2),
            earlier = [.. before.Select(u => Math.Clamp(u, -1, 1))],
            scores = new double[200],
            derivatives = new double[200];
        double excess = LossKernels.HuberScores([.. after.Select(u => 4 * u)], 4, earlier, scores, derivatives);
        double Above(int i) => Loss(after[i]) - Loss(before[i]) - (earlier[i] * (after[i] - before[i]));
        Assert.That(excess, Near(Enumerable.Range(0, 200).Sum(Above), 1e-13));
        Assert.That(scores, Is.EqualTo(after.Select(u => Math.Clamp(u, -1, 1))));
        Assert.That(derivatives, Is.EqualTo(after.Select(u => Math.Abs(u) <= 1 ? 1 : 0)));
    }

    [TestCase(9, 1)]
    [TestCase(100, 5)]
    [TestCase(2500, 11)]
    public void WeightedProductsEqualMatrixAlgebra(int n, int p)
    {
        Columns x = Normal(n, p);
        double[] w = [.. Draw(n, new NormalLaw(), 99).Select(Math.Abs)],
            gram = new double[p * p],
            inverse = new double[p * p],
            lengths = new double[w.Length],
            product = new double[w.Length];
        Matrix<double> matrix = Matrix<double>.Build.Dense(n, p, (i, j) => x[j][i]),
            expected = matrix.Transpose() * matrix.MapIndexed((i, _, value) => w[i] * value);
        WeightKernels.Gram(x, w, gram);
        Assert.That(gram, Is.EqualTo(expected.LowerTriangle().ToRowMajorArray()).Within(1e-13 * n));
        WeightKernels.Multiply(w, x[0], product);
        Assert.That(product, Is.EqualTo(w.Select((weight, i) => weight * x[0][i])));

        var equations = new NormalEquations(p);
        equations.Factor(x, w);
        equations.InvertFactor(inverse);
        WeightKernels.SquaredLengths(x, inverse, lengths);
        Assert.That(lengths[..n], Is.EqualTo(matrix.EnumerateRows().Select(r => r * expected.Solve(r))).Within(1e-12));
    }

    [Test]
    public void NormalEquationsSurviveNearAndExactDependence()
    {
        // Column 1 is within 1e-6 of column 0, and column 2 has no weight.
        Columns x = Normal(64, 3);
        double[] w = [.. Enumerable.Range(0, 64).Select(i => i < 8 ? 0.0 : 1)],
            y = new double[64],
            step = new double[3];
        Dense.AddScaled(x[0], 1e-6, x[1], x[1]);
        x[2][8..].Clear();
        Dense.Subtract([], x, [-2, -3, 0], y);
        WeightKernels.Multiply(w, y, y);
        Dense.Project(x, y, step);
        var equations = new NormalEquations(3);
        Assert.That(equations.TryFactor(x, w), Is.False);
        equations.Factor(x, w);
        equations.Solve(step);
        Assert.That(step, Is.EqualTo(new[] { 2, 3, 0 }).Within(1e-2));
    }

    [Test]
    public void TheMedianIsExactWhateverTheGuess() =>
        Gen.Select(Gen.Int[1, 700], Gen.ULong, Gen.Bool, Property.OneOf(0, 1e-9, 1, 1.2, 1e9))
            .ForAll(
                300,
                c =>
                {
                    (int n, ulong seed, bool tied, double guess) = c;
                    double[] values = [.. Draw(n, new CauchyLaw(), seed).Select(v => tied ? Math.Round(v) : v)],
                        sorted = [.. values[..n].Select(Math.Abs).Order()];
                    double expected = (sorted[(n - 1) / 2] + sorted[n / 2]) / 2;
                    Assert.That(new AbsoluteMedian(n).Near(values, guess), Is.EqualTo(expected));
                    Assert.That(new AbsoluteMedian(n).Of(values), Is.EqualTo(expected));
                }
            );

    [Test]
    public void TheBisquareScaleSolvesItsEquationFromAnyGuess() =>
        Gen.Select(Gen.Int[5, 300], Gen.ULong, Property.OneOf(1e-200, 1e-3, 1, 1e15, 1e200))
            .ForAll(
                200,
                c =>
                {
                    double[] r = Draw(c.Item1, new StableLaw(0.4), c.Item2);
                    double scale = Bisquare.Scale(r, c.Item1 - 2, c.Item3, 1e-300, 1e-7);
                    Assert.That(
                        LossKernels.BisquareLoss(r, Bisquare.ScaleTuning * scale).Loss,
                        Near((c.Item1 - 2) / 2.0, 1e-12)
                    );
                }
            );

    /// <summary>Draws, padded with zeros.</summary>
    private static double[] Draw(int n, ErrorLaw law, ulong seed)
    {
        double[] values = new double[Columns.Padded(n)];
        law.Sample(new RandomStream(seed), values.AsSpan(0, n));
        return values;
    }

    private static Columns Normal(int n, int p)
    {
        var x = new Columns(n, p);
        for (int j = 0; j < p; j++)
        {
            Draw(n, new NormalLaw(), (ulong)j).CopyTo(x[j]);
        }

        return x;
    }
}

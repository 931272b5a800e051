using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using StableSim.Distributions;

namespace StableSim.Estimation.Tests;

public class GridStepTests
{
    /// <summary>The paper's equations for v̂, followed point by point from 0.</summary>
    [Test]
    public void TheEstimateIsThePapersInterpolation(
        [Values("wilcoxon", "0.5/0.5")] string name,
        [Values(0.5, 20)] double c
    )
    {
        Score score = Score.Parse(name);
        for (ulong seed = 0; seed < 10; seed++)
        {
            Data data = Data.Continuous(50, 2, new StableLaw(1.2, 0.5), seed);
            Matrix<double> x = Matrix<double>.Build.DenseOfArray(data.X);
            x -= Vector<double>.Build.Dense(data.N, 1.0 / data.N).OuterProduct(x.ColumnSums());
            double[] table = [.. Enumerable.Range(1, data.N).Select(i => score.Evaluate(i / (data.N + 1.0)))];
            Vector<double> Statistic(Vector<double> slopes)
            {
                double[] e = [.. data.Residuals([.. slopes]).Select(value => Math.Round(value, 10))],
                    low = e.Ranks(RankDefinition.Min),
                    high = e.Ranks(RankDefinition.Max);
                return x.TransposeThisAndMultiply(
                    Vector<double>.Build.Dense(data.N, i => table[((int)low[i] - 1)..(int)high[i]].Average())
                );
            }

            Vector<double> lad = Vector<double>.Build.Dense(data.Slopes(Estimator.Lad)),
                direction = x.TransposeThisAndMultiply(x).Solve(Statistic(lad));
            double H(int point) => direction * Statistic(lad + (point / c * direction));
            int before = Enumerable.Range(0, 10_000).First(point => H(point + 1) < 0);
            double step = (before + (H(before) / (H(before) - H(before + 1)))) / c;
            Assert.That(
                data.Slopes(Estimator.OneStep(score).WithOption("grid", c)),
                Is.EqualTo((lad + (step * direction)).ToArray()).Within(1e-7)
            );
        }
    }
}

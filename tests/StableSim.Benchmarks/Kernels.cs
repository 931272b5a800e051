using BenchmarkDotNet.Attributes;
using StableSim.Distributions;
using StableSim.Estimation;
using StableSim.Estimation.Sorting;

namespace StableSim.Benchmarks;

/// <summary>The work that takes less than a second, each reported for one operation, on one thread.</summary>
public class Kernels
{
    private const int Samples = 1000,
        Million = 1_000_000;

    private readonly StableLaw law = new(1.5, 0.5);
    private readonly RandomStream stream = new(1);
    private readonly Random random = new(1);
    private readonly Ranker ranker = new(100);
    private readonly Estimator wilcoxon = Estimator.OneStep(Score.Wilcoxon);
    private readonly double[] points = new double[Million],
        probabilities = new double[Million],
        results = new double[Million],
        draws = new double[4096];
    private readonly double[] slopes = new double[4];
    private readonly Problem small = new(100, 4, Samples);
    private readonly Sample sample;

    public Kernels()
    {
        law.Sample(stream, points);
        stream.Fill(probabilities);
        sample = new Sample(new Design(small.X));
    }

    [Benchmark(OperationsPerInvoke = Samples)]
    public void Rank()
    {
        foreach (double[] y in small.Responses)
        {
            y.CopyTo(ranker.Values);
            ranker.Rank();
        }
    }

    [Benchmark(OperationsPerInvoke = Samples)]
    public void ArraySort()
    {
        Span<int> order = stackalloc int[100];
        foreach (double[] y in small.Responses)
        {
            y.CopyTo(results, 0);
            results.AsSpan(0, 100).Sort(order);
        }
    }

    [Benchmark(OperationsPerInvoke = 4096)]
    public void Draw() => law.Sample(stream, draws);

    [Benchmark(OperationsPerInvoke = 4096)]
    public void DrawWithMathNet() => MathNet.Numerics.Distributions.Stable.Samples(random, draws, 1.5, 0.5, 1, 0);

    [Benchmark(OperationsPerInvoke = 1000)]
    public void DensityAtAThousand() =>
        new StableLaw(1.5, 0.5).Density(points.AsSpan(0, 1000), results.AsSpan(0, 1000));

    [Benchmark(OperationsPerInvoke = Million)]
    public void DensityAtAMillion() => new StableLaw(1.5, 0.5).Density(points, results);

    [Benchmark(OperationsPerInvoke = Million)]
    public void CdfAtAMillion() => new StableLaw(1.5, 0.5).CumulativeDistribution(points, results);

    [Benchmark(OperationsPerInvoke = Million)]
    public void QuantileAtAMillion() => new StableLaw(1.5, 0.5).Quantile(probabilities, results);

    [Benchmark(OperationsPerInvoke = Samples)]
    public void Lad() => small.FitAll(sample, Estimator.Lad, slopes);

    [Benchmark(OperationsPerInvoke = Samples)]
    public void OneStepWilcoxon() => small.FitAll(sample, wilcoxon, slopes);

    [Benchmark(OperationsPerInvoke = Samples)]
    public void OneStepAdaptive() => small.FitAll(sample, Estimator.Adaptive, slopes);
}

namespace StableSim.Experiments.Measures;

/// <summary>The mean of ‖β̂ − β‖², which is the sum of all slopes' MSEs.</summary>
internal sealed class TotalSquaredError : Measure
{
    public override string Name => "total-mse";

    public override string Title => "Total MSE";

    public override Ideal Ideal => Ideal.Least;

    public override int MomentOrder => 2;

    public override bool NeedsAllSlopes => true;

    public override Func<StoredFit, double> Loss => fit => fit.SquaredError;

    public override Series? Subject(Series series) => series.AllSlopes is { } slopes ? new Distances(slopes) : null;

    public override Measured Compute(Series series) => series.Mean(Loss);

    /// <summary>‖β̂ − β‖ in each replication, as an estimate of 0.</summary>
    private sealed class Distances(IReadOnlyList<Series> slopes) : Series
    {
        public override long Count => slopes[0].Count;

        public override Series Reference => new Distances([.. slopes.Select(slope => slope.Reference)]);

        public override double TailIndex => slopes.Min(slope => slope.TailIndex);

        public override double? AsymptoticVariance => null;

        public override double CriticalValue => slopes[0].CriticalValue;

        public override double Level => slopes[0].Level;

        public override IEnumerable<StoredFit> Fits() =>
            slopes.Aggregate(
                slopes[0].Fits().Select(fit => new StoredFit(0, 0, double.NaN, fit.Status)),
                (sofar, slope) =>
                    sofar.Zip(slope.Fits(), (sum, fit) => sum with { Estimate = double.Hypot(sum.Estimate, fit.Error) })
            );
    }
}

namespace StableSim.Experiments.Measures;

/// <summary>‖β̂ − β‖ in each replication, as an estimate of 0.</summary>
/// <param name="slopes">One estimator's series of each slope.</param>
/// <param name="units">What each slope's error is divided by; null for 1.</param>
internal sealed class Distances(IReadOnlyList<Series> slopes, IReadOnlyList<double>? units = null) : Series
{
    public override long Count => slopes[0].Count;

    public override Series Reference => new Distances([.. slopes.Select(slope => slope.Reference)], units);

    public override double TailIndex => slopes.Min(slope => slope.TailIndex);

    public override double? AsymptoticVariance => null;

    public override double CriticalValue => slopes[0].CriticalValue;

    public override double Level => slopes[0].Level;

    public override IEnumerable<StoredFit> Fits()
    {
        IEnumerable<StoredFit> sums = slopes[0].Fits().Select(fit => new StoredFit(0, 0, double.NaN, fit.Status));
        foreach ((int k, Series slope) in slopes.Index())
        {
            double unit = units?[k] ?? 1;
            sums = sums.Zip(slope.Fits(), (sum, fit) =>
                sum with { Estimate = double.Hypot(sum.Estimate, fit.Error / unit) }
            );
        }

        return sums;
    }
}

namespace StableSim.Experiments.Measures;

/// <summary>The reference estimator's MSE over this one's, on the replications where both have an estimate.</summary>
internal sealed class RelativeEfficiency : Measure
{
    public override string Name => "relative-efficiency";

    public override string Title => "Relative efficiency";

    public override Ideal Ideal => Ideal.Greatest;

    public override int MomentOrder => 2;

    public override Func<StoredFit, double> Loss => fit => fit.SquaredError;

    public override Measured Compute(Series series)
    {
        // The delta method on the pairs: with R = Ā / B̄, the MCSE is that of the mean of (A − R B) / B̄.
        Measured own = series.PairedMean(
            series.Reference,
            (fit, reference) => double.IsNaN(reference.Error) ? double.NaN : fit.SquaredError
        );
        double ratio =
            series
                .PairedMean(
                    series.Reference,
                    (fit, reference) => double.IsNaN(fit.Error) ? double.NaN : reference.SquaredError
                )
                .Value / own.Value;
        return series.PairedMean(
            series.Reference,
            (fit, reference) => (reference.SquaredError - (ratio * fit.SquaredError)) / own.Value
        ) with
        {
            Value = ratio,
            Used = own.Used,
        };
    }

    public override bool Exists(Series series) => base.Exists(series) && base.Exists(series.Reference);

    public override double? Limit(Series series) =>
        series.Reference.AsymptoticVariance / series.AsymptoticVariance is double are && !double.IsNaN(are)
            ? are
            : null;
}

namespace StableSim.Experiments.Measures;

/// <summary>
/// How often the rank test with the estimator's score rejects that the slope is 0. Where it is 0, that is the size.
/// </summary>
internal sealed class TestRejection : Measure
{
    public override string Name => "test-rejection";

    public override string Title => "Rank test's power";

    public override Ideal Ideal => Ideal.Greatest;

    public override bool NeedsRankTests => true;

    public override bool IsRejectionRate => true;

    public override string Needs => "an estimator with a score";

    public override Series? Subject(Series series) => series.RankTest;

    public override Measured Compute(Series series) => series.Mean(test => Rejects(test, series.Level)).AsProportion;

    public override Func<StoredFit, double> PairedLoss(Series series, double value, double rival) =>
        test => 1 - Rejects(test, series.Level);

    private static double Rejects(StoredFit test, double level) =>
        double.IsNaN(test.Estimate) ? double.NaN
        : test.Estimate < 1 - level ? 1
        : 0;
}

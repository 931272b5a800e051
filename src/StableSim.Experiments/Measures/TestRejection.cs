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

    public override Series? Subject(Series series) => series.RankTest;

    public override Measured Compute(Series series) =>
        series
            .Mean(test =>
                double.IsNaN(test.Estimate) ? double.NaN
                : test.Estimate < 1 - series.Level ? 1
                : 0
            )
            .AsProportion;
}

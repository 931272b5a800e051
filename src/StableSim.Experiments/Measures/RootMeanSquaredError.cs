namespace StableSim.Experiments.Measures;

/// <summary>The root of the mean of (β̂ − β)².</summary>
internal sealed class RootMeanSquaredError : Measure
{
    public override string Name => "rmse";

    public override string Title => "RMSE";

    public override Ideal Ideal => Ideal.Least;

    public override int MomentOrder => 2;

    public override Func<StoredFit, double> Loss => fit => fit.SquaredError;

    public override Measured Compute(Series series) => series.Mean(Loss).Root;
}

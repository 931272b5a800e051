namespace StableSim.Experiments.Measures;

/// <summary>The mean of (β̂ − β)².</summary>
internal sealed class MeanSquaredError : Measure
{
    public override string Name => "mse";

    public override string Title => "MSE";

    public override Ideal Ideal => Ideal.Least;

    public override int MomentOrder => 2;

    public override Func<StoredFit, double> Loss => fit => fit.SquaredError;

    public override Measured Compute(Series series) => series.Mean(Loss);
}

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
}

namespace StableSim.Experiments.Measures;

/// <summary>The Cramér–Rao bound for the design over the MSE: 1 for an efficient estimator in a large sample.</summary>
internal sealed class BoundEfficiency : Measure
{
    public override string Name => "bound-efficiency";

    public override string Title => "Efficiency against the bound";

    public override Ideal Ideal => Ideal.Greatest;

    public override int MomentOrder => 2;

    public override string Needs => "independent errors of one law with a smooth density, and data seen as they are";

    public override Func<StoredFit, double> Loss => fit => fit.SquaredError;

    public override Series? Subject(Series series) => series.Bound is null ? null : series;

    public override Measured Compute(Series series)
    {
        Measured mse = series.Mean(Loss);
        double ratio = series.Bound!.Value / mse.Value;
        return new(ratio, ratio * mse.Mcse / mse.Value, mse.Used);
    }
}

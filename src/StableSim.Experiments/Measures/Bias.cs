namespace StableSim.Experiments.Measures;

/// <summary>The mean of β̂ − β.</summary>
internal sealed class Bias : Measure
{
    public override string Name => "bias";

    public override string Title => "Bias";

    public override Ideal Ideal => Ideal.Zero;

    public override int MomentOrder => 1;

    public override Measured Compute(Series series) => series.Mean(fit => fit.Error);
}

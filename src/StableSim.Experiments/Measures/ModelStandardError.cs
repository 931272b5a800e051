namespace StableSim.Experiments.Measures;

/// <summary>The root of the mean squared standard error that the estimator reports.</summary>
internal sealed class ModelStandardError : Measure
{
    public override string Name => "model-se";

    public override string Title => "Model SE";

    public override Ideal Ideal => Ideal.None;

    public override int MomentOrder => 2;

    public override bool NeedsStandardErrors => true;

    public override Measured Compute(Series series) => series.Mean(fit => fit.StandardError * fit.StandardError).Root;
}

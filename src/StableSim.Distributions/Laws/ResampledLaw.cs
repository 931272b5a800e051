namespace StableSim.Distributions;

/// <summary>Draws with replacement from given values, times a scale.</summary>
internal sealed class ResampledLaw(double[] pool, double scale) : ErrorLaw
{
    public override string Name => "resample";

    public override void Sample(RandomStream random, Span<double> values)
    {
        random.Fill(values);
        foreach (ref double value in values)
        {
            value = scale * pool[(int)(value * pool.Length)];
        }
    }
}

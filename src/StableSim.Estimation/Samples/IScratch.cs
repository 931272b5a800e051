namespace StableSim.Estimation.Samples;

/// <summary>
/// Working memory that a <see cref="Sample"/> creates once and keeps, so that later fits allocate nothing.
/// </summary>
internal interface IScratch<TSelf>
    where TSelf : class, IScratch<TSelf>
{
    static abstract TSelf For(Sample sample);
}

namespace StableSim.Distributions.Fitting;

/// <summary>A log-likelihood to second order around a point.</summary>
internal sealed class Expansion(int size)
{
    public double[] Point { get; } = new double[size];

    public double Value { get; set; }

    public double[] Gradient { get; } = new double[size];

    /// <summary>The observed information, which is minus the Hessian. Only its lower triangle is filled.</summary>
    public double[,] Information { get; } = new double[size, size];

    /// <summary>
    /// For each coordinate, the size of its information before terms of opposite sign cancel; or 0 where that is no
    /// concern. It tells a damped step how far is far.
    /// </summary>
    public double[] Stiffness { get; } = new double[size];

    /// <summary>Sets all but the point to 0.</summary>
    public void Clear()
    {
        Value = 0;
        Array.Clear(Gradient);
        Array.Clear(Information);
        Array.Clear(Stiffness);
    }
}

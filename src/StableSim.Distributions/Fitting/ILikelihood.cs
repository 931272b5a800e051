namespace StableSim.Distributions.Fitting;

/// <summary>A log-likelihood that <see cref="NewtonAscent"/> can maximize.</summary>
internal interface ILikelihood
{
    /// <summary>The number of coordinates.</summary>
    int Size { get; }

    /// <summary>
    /// How many of the first coordinates give the law's shape. The next is the logarithm of its scale.
    /// </summary>
    int Shapes { get; }

    /// <summary>Fills in the expansion around its point.</summary>
    void Expand(Expansion at);
}

namespace StableSim.Distributions.Fitting;

/// <summary>α or b as a logit, and the nodes along it at which the density is tabulated.</summary>
/// <remarks>
/// A tail's weight is proportional to 2 − α and to 1 ± b, so the log-density is singular at those edges but smooth in
/// log(α / (2 − α)) and log((1 + b) / (1 − b)). Nodes are evenly spaced in the inverse hyperbolic sine of the logit,
/// which thins them out where the law hardly changes any more.
/// </remarks>
internal sealed class ShapeAxis
{
    /// <summary>The logit that stands for an edge, from which it is 1e-6 away.</summary>
    public const double Edge = 14.5;

    private readonly double middle;
    private readonly double densest;
    private readonly double stretch;
    private readonly double density;
    private readonly double first;

    private ShapeAxis(double middle, double least, double densest, double stretch, double density)
    {
        (this.middle, Least, this.densest, this.stretch, this.density) = (middle, least, densest, stretch, density);
        first = density * Math.Asinh((least - densest) / stretch);
        Count = (int)Math.Ceiling(Position(Edge).Value) + 1;
    }

    public static ShapeAxis Alpha { get; } =
        new(1, Math.Log(StableLaw.LeastAlpha / (2 - StableLaw.LeastAlpha)), densest: -1, stretch: 2, density: 20);

    public static ShapeAxis B { get; } = new(0, -Edge, densest: 0, stretch: 3, density: 12);

    /// <summary>The least logit. The greatest is <see cref="Edge"/>.</summary>
    public double Least { get; }

    /// <summary>The number of nodes.</summary>
    public int Count { get; }

    /// <summary>The parameter at a logit.</summary>
    public Jet Parameter(double logit)
    {
        double offset = Math.Tanh(logit / 2),
            slope = (1 - offset) * (1 + offset) / 2;
        return new Jet(middle + offset, slope, -offset * slope);
    }

    /// <summary>The logit of a parameter, held within the axis.</summary>
    public double Logit(double parameter) =>
        Math.Clamp(2 * Math.Atanh(Math.Clamp(parameter - middle, -1, 1)), Least, Edge);

    /// <summary>The parameter at a node.</summary>
    public double AtNode(int node) => Parameter(densest + (stretch * Math.Sinh((first + node) / density))).Value;

    /// <summary>
    /// Gives the weights of six nodes as functions of the logit, and returns the first of these nodes.
    /// </summary>
    public int Stencil(double logit, Span<Jet> weights)
    {
        Jet position = Position(logit);
        int start = Math.Clamp((int)position.Value - Quintic.Before, 0, Count - Quintic.Nodes);
        for (int node = 0; node < Quintic.Nodes; node++)
        {
            weights[node] = Quintic.Weight(node, position.Value - start - Quintic.Before).After(position);
        }

        return start;
    }

    private Jet Position(double logit)
    {
        double offset = logit - densest,
            square = (stretch * stretch) + (offset * offset),
            slope = density / Math.Sqrt(square);
        return new Jet((density * Math.Asinh(offset / stretch)) - first, slope, -slope * offset / square);
    }
}

namespace StableSim.Distributions.Fitting;

/// <summary>Lagrange's interpolation through six equally spaced nodes, at −2, −1, …, 3.</summary>
internal static class Quintic
{
    public const int Nodes = 6;

    /// <summary>How many nodes lie before the one at 0.</summary>
    public const int Before = 2;

    /// <summary>120 times the coefficients of each node's polynomial, from the constant up.</summary>
    private static readonly double[,] Basis =
    {
        { 0, 6, -5, -5, 5, -1 },
        { 0, -60, 80, -5, -20, 5 },
        { 120, -40, -150, 50, 30, -10 },
        { 0, 120, 80, -70, -20, 10 },
        { 0, -30, -5, 35, 5, -5 },
        { 0, 4, 0, -5, 0, 1 },
    };

    /// <summary>The coefficient of xᵖ in the polynomial that is 1 at one node and 0 at the others.</summary>
    public static double Coefficient(int node, int power) => Basis[node, power] * (1.0 / 120);

    /// <summary>That polynomial at x.</summary>
    public static Jet Weight(int node, double x)
    {
        double value = 0,
            slope = 0,
            halfBend = 0;
        for (int power = Nodes - 1; power >= 0; power--)
        {
            halfBend = (halfBend * x) + slope;
            slope = (slope * x) + value;
            value = (value * x) + Coefficient(node, power);
        }

        return new Jet(value, slope, 2 * halfBend);
    }
}

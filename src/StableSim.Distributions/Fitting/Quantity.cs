using static StableSim.Distributions.Fitting.StableLikelihood;

namespace StableSim.Distributions.Fitting;

/// <summary>A smooth function of the search's coordinates that users want an interval for.</summary>
internal sealed class Quantity
{
    /// <summary>The step of the central differences in the logits.</summary>
    private const double Step = 1e-5;

    private readonly Func<double[], double> function;

    private Quantity(Func<double[], double> function) => this.function = function;

    public static Quantity OfAlpha { get; } = new(AlphaAt);

    public static Quantity OfB { get; } = new(BAt);

    public static Quantity OfLogScale { get; } = new(point => point[LogScale]);

    /// <summary>The location of the standardized values.</summary>
    /// <remarks>At α = 1 exactly, S1 adds a term in log σ; but an estimate of α is never exactly 1.</remarks>
    public static Quantity OfLocation(StableParameterization parameterization)
    {
        Func<double, double, double> centre =
            parameterization == StableParameterization.S0 ? PeakFrame.CentreInS0 : PeakFrame.CentreInS1;
        return new(point => point[Centre] - (Math.Exp(point[LogScale]) * centre(AlphaAt(point), BAt(point))));
    }

    public double At(double[] point) => function(point);

    /// <summary>
    /// The standard error by the delta method, from the factored information of the free coordinates.
    /// </summary>
    public double StandardError(double[] point, Cholesky information)
    {
        double[] moved = [.. point],
            gradient = new double[point.Length];
        for (int i = 0; i < point.Length; i++)
        {
            moved[i] = point[i] + Step;
            double above = function(moved);
            moved[i] = point[i] - Step;
            gradient[i] = (above - function(moved)) / (2 * Step);
            moved[i] = point[i];
        }

        return Math.Sqrt(information.InverseForm(gradient));
    }

    private static double AlphaAt(double[] point) => ShapeAxis.Alpha.Parameter(point[Alpha]).Value;

    private static double BAt(double[] point) => ShapeAxis.B.Parameter(point[B]).Value;
}

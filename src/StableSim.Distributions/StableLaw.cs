using StableSim.Distributions.Numerics;
using StableSim.Distributions.Stable;

namespace StableSim.Distributions;

/// <summary>The α-stable law, for 0.1 ≤ α ≤ 2 and −1 ≤ b ≤ 1.</summary>
/// <remarks>
/// <para>
/// In S1, with scale σ and location μ, log E e^(itX) = iμt − |σt|^α (1 − i b sign(t) tan(πα/2)) for α ≠ 1, and
/// iμt − |σt| (1 + i b sign(t) (2/π) log|t|) for α = 1. So α = 2 is N(μ, 2σ²).
/// </para>
/// <para>
/// Density, distribution and survival functions are within 1e-10 relative everywhere, tails included. The span
/// overloads interpolate where points are dense, agree with the single-value ones to about 1e-12, and may work in
/// place.
/// </para>
/// </remarks>
public sealed class StableLaw : ContinuousLaw
{
    /// <summary>Below it, draws and quantiles leave the range of doubles.</summary>
    internal const double LeastAlpha = 0.1;

    /// <summary>What interpolation may add to a result, relative to it.</summary>
    private const double BulkTolerance = 3e-13;

    private readonly StandardStable standard;
    private readonly StableSampler sampler;

    /// <summary>The standard law's coordinate of the location.</summary>
    private readonly DoubleDouble origin;

    /// <summary>Creates the law.</summary>
    /// <param name="alpha">The tail index α, from 0.1 to 2.</param>
    /// <param name="b">The skewness, from −1 to 1.</param>
    /// <param name="scale">σ &gt; 0.</param>
    /// <param name="location">μ.</param>
    /// <param name="parameterization">What the location means.</param>
    /// <exception cref="ArgumentOutOfRangeException">A parameter is outside its range.</exception>
    public StableLaw(
        double alpha,
        double b = 0,
        double scale = 1,
        double location = 0,
        StableParameterization parameterization = StableParameterization.S1
    )
    {
        Alpha = Check.Between(alpha, LeastAlpha, 2, "alpha");
        B = Check.Between(b, -1, 1, "b");
        Scale = Check.Positive(scale, "scale");
        Location = Check.Finite(location, "location");
        Parameterization = Enum.IsDefined(parameterization)
            ? parameterization
            : throw new ArgumentOutOfRangeException(nameof(parameterization));
        standard = new StandardStable(alpha, b);

        bool s1 = parameterization == StableParameterization.S1;
        DoubleDouble shift = alpha == 1 ? 2 / Math.PI * b * Math.Log(scale) : standard.Shape.Shift;
        origin =
            s1 == standard.InS1 ? 0
            : s1 ? -shift
            : shift;
        sampler = new StableSampler(standard.Shape, standard.InS1, scale, FromStandard(0));
    }

    /// <summary>The tail index α.</summary>
    public double Alpha { get; }

    /// <summary>The skewness b, which many texts call β.</summary>
    public double B { get; }

    /// <summary>σ.</summary>
    public double Scale { get; }

    /// <summary>μ.</summary>
    public double Location { get; }

    /// <summary>What <see cref="Location"/> means.</summary>
    public StableParameterization Parameterization { get; }

    /// <inheritdoc/>
    public override string Name => "stable";

    /// <inheritdoc/>
    public override double TailIndex => Alpha < 2 ? Alpha : double.PositiveInfinity;

    /// <inheritdoc/>
    public override double Density(double x) => At(x).Density / Scale;

    /// <inheritdoc/>
    public override double LogDensity(double x) => At(x).LogDensity - Math.Log(Scale);

    /// <inheritdoc/>
    public override double Score(double x) => At(x).Score / Scale;

    /// <inheritdoc/>
    public override double CumulativeDistribution(double x) => At(x).Lower;

    /// <inheritdoc/>
    public override double Survival(double x) => At(x).Upper;

    /// <summary>f at each point.</summary>
    public void Density(ReadOnlySpan<double> x, Span<double> result) =>
        Map(x, result, Density, values => Logarithm(values.LogDensity), log => Math.Exp(log) / Scale);

    /// <summary>log f at each point.</summary>
    public void LogDensity(ReadOnlySpan<double> x, Span<double> result) =>
        Map(x, result, LogDensity, values => Logarithm(values.LogDensity), log => log - Math.Log(Scale));

    /// <summary>−f′/f at each point.</summary>
    public void Score(ReadOnlySpan<double> x, Span<double> result) =>
        Map(
            x,
            result,
            Score,
            values => (values.Score, 10 * BulkTolerance * Math.Abs(values.Score)),
            score => score / Scale
        );

    /// <summary>F at each point.</summary>
    public void CumulativeDistribution(ReadOnlySpan<double> x, Span<double> result) =>
        Map(x, result, CumulativeDistribution, LogOdds, logOdds => 1 / (1 + Math.Exp(-logOdds)));

    /// <summary>1 − F at each point.</summary>
    public void Survival(ReadOnlySpan<double> x, Span<double> result) =>
        Map(x, result, Survival, LogOdds, logOdds => 1 / (1 + Math.Exp(logOdds)));

    /// <summary>The quantile at each probability.</summary>
    public void Quantile(ReadOnlySpan<double> p, Span<double> result)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(result.Length, p.Length);
        for (int i = 0; i < p.Length; i++)
        {
            result[i] = TailProbability.Of(p[i]).Folded;
        }

        new BulkEvaluator(
            folded =>
            {
                var tail = TailProbability.Unfold(folded);
                double x = standard.Quantile(tail);
                return (x, BulkTolerance * tail.Value / standard.At(x).Density);
            },
            width: 0
        ).Apply(result);
        foreach (ref double x in result)
        {
            x = FromStandard(x);
        }
    }

    /// <inheritdoc/>
    public override void Sample(RandomStream random, Span<double> values)
    {
        ArgumentNullException.ThrowIfNull(random);
        sampler.Sample(random, values);
    }

    internal override double Quantile(TailProbability p) => FromStandard(standard.Quantile(p));

    internal override (double Density, double Score) AtQuantile(TailProbability p)
    {
        StableValues values = standard.At(standard.Quantile(p));
        return (values.Density / Scale, values.Score / Scale);
    }

    internal override Func<TailProbability, double> ScoreAlongQuantiles()
    {
        (double x, StableValues values) = (0, default);
        return p =>
        {
            // A Taylor step from the last point, in the logarithm of its tail, lands close to the next.
            double tail = p.Upper ? values.Upper : values.Lower,
                change = Math.Log(p.Value / tail),
                slope = -p.Sign * tail / values.Density;
            double bend = change * (1 + (values.Score * slope)) / 2;
            x = standard.Quantile(
                p,
                Math.Abs(change) < 1 && Math.Abs(bend) < 0.3 ? x + (slope * change * (1 + bend)) : null
            );
            values = standard.At(x);
            return values.Score / Scale;
        };
    }

    /// <summary>log f and −f′/f from one evaluation.</summary>
    internal (double LogDensity, double Score) LogDensityAndScore(double x)
    {
        StableValues values = At(x);
        return (values.LogDensity - Math.Log(Scale), values.Score / Scale);
    }

    private static (double, double) Logarithm(double log) => (log, BulkTolerance * (1 + (Math.Abs(log) / 100)));

    private static (double, double) LogOdds(StableValues values) =>
        Logarithm(Math.Log(values.Lower) - Math.Log(values.Upper));

    private StableValues At(double x) => standard.At(ToStandard(x));

    /// <summary>
    /// In double-double arithmetic, because near α = 1 S1's origin is up to 1e16 scales from the mode.
    /// </summary>
    private double ToStandard(double x) => ((((DoubleDouble)Check.Number(x) - Location) / Scale) + origin).High;

    private double FromStandard(double z) => (((z - origin) * Scale) + Location).High;

    private void Map(
        ReadOnlySpan<double> x,
        Span<double> result,
        Func<double, double> single,
        Func<StableValues, (double, double)> smooth,
        Func<double, double> finish
    )
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(result.Length, x.Length);
        bool few = x.Length < BulkEvaluator.FewestPoints;
        for (int i = 0; i < x.Length; i++)
        {
            result[i] = few ? single(x[i]) : ToStandard(x[i]);
        }

        if (!few)
        {
            new BulkEvaluator(z => smooth(standard.At(z)), standard.Width).Apply(result);
            foreach (ref double value in result)
            {
                value = finish(value);
            }
        }
    }
}

using StableSim.Distributions.Numerics;

namespace StableSim.Distributions;

/// <summary>An error law with a density f, so that it has a score and estimators have efficiencies under it.</summary>
public abstract class ContinuousLaw : ErrorLaw
{
    private readonly Lazy<ScoreCurve> scoreCurve;
    private readonly Lazy<double> information;

    /// <summary>Prepares the law; nothing is tabulated until it is needed.</summary>
    protected ContinuousLaw()
    {
        scoreCurve = new(() => new ScoreCurve(ScoreAlongQuantiles()));
        information = new(() => ScoreCurve.InnerProduct(ScoreCurve));
    }

    /// <summary>The score as a function of u = F(x), tabulated on first use.</summary>
    internal ScoreCurve ScoreCurve => scoreCurve.Value;

    /// <summary>f(x).</summary>
    public virtual double Density(double x) => Math.Exp(LogDensity(x));

    /// <summary>log f(x), accurate also where f(x) underflows.</summary>
    public abstract double LogDensity(double x);

    /// <summary>φ(x) = −f′(x) / f(x). Left of the support it is −∞, and right of it +∞.</summary>
    public abstract double Score(double x);

    /// <summary>F(x) = P(X ≤ x).</summary>
    public abstract double CumulativeDistribution(double x);

    /// <summary>P(X &gt; x), accurate also where F(x) rounds to 1.</summary>
    public abstract double Survival(double x);

    /// <summary>The x with F(x) = p. At 0 and 1 it is the end of the support.</summary>
    public double Quantile(double p) => Quantile(TailProbability.Of(p));

    /// <summary>The x with P(X &gt; x) = p.</summary>
    public double InverseSurvival(double p) => Quantile(TailProbability.Of(p).Complement);

    /// <summary>The Fisher information for location, ∫ φ² f.</summary>
    public double FisherInformation() => information.Value;

    /// <summary>Inverts the distribution function numerically, unless the law knows better.</summary>
    internal virtual double Quantile(TailProbability p)
    {
        double flip = -p.Sign;
        return p.Value == 0
            ? p.Sign * double.PositiveInfinity
            : flip
                * QuantileSolver.Solve(
                    x => (p.Upper ? Survival(-x) : CumulativeDistribution(x), Density(flip * x)),
                    p.Value,
                    0,
                    1
                );
    }

    /// <summary>The score at a quantile, for one caller that asks about neighbouring points in turn.</summary>
    internal virtual Func<TailProbability, double> ScoreAlongQuantiles() => u => AtQuantile(u).Score;

    /// <summary>The density and the score at a quantile.</summary>
    internal virtual (double Density, double Score) AtQuantile(TailProbability p)
    {
        double x = Quantile(p);
        return (Density(x), Score(x));
    }
}

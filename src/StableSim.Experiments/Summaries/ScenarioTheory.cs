using System.Collections.Concurrent;
using StableSim.Distributions;
using StableSim.Estimation;
using StableSim.Estimation.Estimators;
using StableSim.Estimation.Kernels;
using StableSim.Experiments.Models;

namespace StableSim.Experiments.Summaries;

/// <summary>
/// What theory says of estimators in one scenario, without any replication. Safe to share between threads.
/// </summary>
internal sealed class ScenarioTheory(Scenario scenario, ulong seed, Lazy<ErrorLaw> errors)
{
    /// <summary>No measure or MCSE needs a higher moment.</summary>
    private const int HighestMoment = 4;

    /// <summary>A sum of squares of this many regressors' values is known to about a thousandth.</summary>
    private const long MostValuesForBound = 4_000_000;

    private readonly ConcurrentDictionary<(Estimator, int), double> tailIndices = new();
    private readonly ConcurrentDictionary<long, double[]> unitVariances = new();
    private readonly Lazy<WildSides> sides = new(() => WildSides.Of(errors.Value));
    private readonly WeakReference<Design?> design = new(null);

    /// <summary>
    /// The τ² of an estimator's asymptotic covariance τ² (X′X)⁻¹, where it is known. That form needs independent errors
    /// of one law, and regressors that have a variance.
    /// </summary>
    public double? AsymptoticVariance(Estimator estimator) =>
        scenario.IsIdeal
        && errors.Value is ContinuousLaw law
        && (scenario.Design.Family?.Create(scenario.Design.Values).TailIndex ?? 3) > 2
            ? estimator.AsymptoticVariance(law)
            : null;

    /// <summary>The order from which a slope's absolute moments are infinite; ∞ if that is above the fourth.</summary>
    public double TailIndex(Estimator estimator, int slope) =>
        errors.Value.TailIndex > HighestMoment && !ScalesHaveNoMoments
            ? double.PositiveInfinity
            : tailIndices.GetOrAdd((estimator, slope), _ => SearchTailIndex(estimator, slope));

    /// <summary>
    /// The Cramér–Rao bound on a slope's variance, an element of (X′X)⁻¹ over the Fisher information. It needs
    /// independent errors of a smooth density, seen as they are.
    /// </summary>
    public double? Bound(int slope, long replications) =>
        scenario.IsIdeal && errors.Value is ContinuousLaw law and not JumpLaw
            ? unitVariances.GetOrAdd(replications, MeanUnitVariances)[slope] / law.FisherInformation()
            : null;

    private bool DrawsFarRows => scenario.Design is { Redraw: true, Family.HasFarRows: true };

    /// <summary>exp(h x₁) has no moment of any order if x₁ is drawn with tails heavier than exponential.</summary>
    private bool ScalesHaveNoMoments =>
        !scenario.Effects.IsDefault(Heteroscedasticity.Size)
        && scenario.Design is { Redraw: true, File: null }
        && (DrawsFarRows || !scenario.Effects.IsDefault(Volatility.Size));

    /// <summary>
    /// The diagonal of (X′X)⁻¹, averaged over the replications' designs, or over very many of the first.
    /// </summary>
    private double[] MeanUnitVariances(long replications)
    {
        double[] sums = new double[scenario.Design.Regressors];
        long enough = Math.Max(100, MostValuesForBound / scenario.Design.Rows / sums.Length),
            count = 0;
        foreach (Design drawn in DataGenerator.Designs(scenario, seed, Math.Min(replications, enough)))
        {
            count++;
            for (int k = 0; k < sums.Length; k++)
            {
                sums[k] += Math.Pow(drawn.UnitStandardError(k), 2);
            }
        }

        return [.. sums.Select(sum => sum / count)];
    }

    private double SearchTailIndex(Estimator estimator, int slope)
    {
        double index = ScalesHaveNoMoments ? double.Epsilon : errors.Value.TailIndex;
        int draws = ScalesHaveNoMoments ? 1 : (int)Math.Min(HighestMoment / index, scenario.Design.Rows),
            each = scenario.NewEffects().Select(effect => effect.RowsForEachDraw).Append(1).Max();

        // A negative autocorrelation turns a wild draw's sign from row to row.
        bool both = ScalesHaveNoMoments || scenario.Effects.Number(Autocorrelation.Rho) < 0;
        int most = (int)Math.Min((long)draws * each, int.MaxValue);
        return estimator.BreakingRows(TypicalDesign, slope, most, both ? WildSides.Both : sides.Value) is int rows
            ? index * Math.Ceiling((double)rows / each)
            : double.PositiveInfinity;
    }

    /// <summary>
    /// The fixed design, or the first that is drawn. It is held weakly, since a grid's designs may not fit in memory.
    /// </summary>
    private Design? TypicalDesign()
    {
        lock (design)
        {
            if (!design.TryGetTarget(out Design? known))
            {
                known = DataGenerator.Designs(scenario, seed, 100).FirstOrDefault();
                design.SetTarget(known = known is not null && DrawsFarRows ? WithFarRow(known) : known);
            }

            return known;
        }
    }

    /// <summary>Such rows come often enough, over the replications, to decide which moments exist.</summary>
    private static Design WithFarRow(Design design)
    {
        double[,] x = new double[design.Rows, design.Regressors];
        for (int k = 0; k < design.Regressors; k++)
        {
            for (int i = 0; i < design.Rows; i++)
            {
                x[i, k] = design.Column(k)[i];
            }

            x[0, k] = 100 * Dense.Norm(design.Values[k]);
        }

        return new Design(x);
    }
}

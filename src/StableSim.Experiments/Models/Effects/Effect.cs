using StableSim.Distributions;
using StableSim.Estimation.Kernels;

namespace StableSim.Experiments.Models;

/// <summary>
/// What a model setting does to a replication's data, at whichever of these stages concern it. An instance serves one
/// thread, may keep working memory, and allocates nothing once it is made.
/// </summary>
internal abstract class Effect
{
    /// <summary>About how many rows one wild draw makes wild.</summary>
    public virtual int RowsForEachDraw => 1;

    public static ErrorLaw Link(IEnumerable<Effect> effects, ErrorLaw draws) =>
        effects.Aggregate(draws, (law, effect) => effect.Link(law));

    /// <summary>
    /// Makes a column of draws depend on each other: the errors, and each regressor that is generated.
    /// </summary>
    public virtual ErrorLaw Link(ErrorLaw draws) => draws;

    /// <summary>Changes generated regressors before they are centred.</summary>
    public virtual void OnRegressors(RandomStream random, Columns x) { }

    /// <summary>Sees the regressors once Xβ is computed. What it changes, only the estimators see.</summary>
    public virtual void AfterSignal(Columns x) { }

    public virtual void OnErrors(RandomStream random, Span<double> errors) { }

    public virtual void OnResponse(RandomStream random, Span<double> y) { }

    protected static void Multiply(Span<double> values, ReadOnlySpan<double> factors)
    {
        for (int i = 0; i < factors.Length; i++)
        {
            values[i] *= factors[i];
        }
    }
}

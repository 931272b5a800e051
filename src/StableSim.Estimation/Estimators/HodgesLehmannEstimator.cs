using StableSim.Estimation.Lad;
using StableSim.Estimation.Options;
using StableSim.Estimation.Scores;
using StableSim.Estimation.Searches;

namespace StableSim.Estimation.Estimators;

/// <summary>
/// The R-estimator at which Δ passes through 0. By default it descends Jaeckel's dispersion from LAD until it
/// converges. With a start at zero or a budget it minimizes ‖Δ‖ by Nelder–Mead, as the paper did.
/// </summary>
internal sealed class HodgesLehmannEstimator(Score? score) : RankEstimator(score)
{
    public static readonly Setting Start = Setting.Choice(
        "start",
        "Where the search starts. From zero it is Nelder–Mead's, as in the paper.",
        "lad",
        "zero"
    );

    public static readonly Setting MaxEvaluations = Setting.Count(
        "max_evaluations",
        "Search by Nelder–Mead, within this budget. From zero the default is 100,000.",
        1,
        int.MaxValue
    );

    private const int DefaultEvaluations = 100_000;

    public static EstimatorFamily Family { get; } =
        EstimatorFamily.OfScores("hodges-lehmann", score => new HodgesLehmannEstimator(score));

    public override string Name => $"{Family.Name} {ScoreName}";

    public override IReadOnlyList<Setting> DeclaredOptions => [Start, MaxEvaluations, .. base.DeclaredOptions];

    /// <summary>
    /// The descent stops anywhere on a flat minimum, and a score that is not monotone has many local ones.
    /// Nelder–Mead's first simplex has a fixed size, so its result depends on the units.
    /// </summary>
    internal override Guarantees Guarantees =>
        NumberOf(MaxEvaluations) is not null ? Guarantees.None
        : Score?.AtRanks(100).IsMonotone == true ? Guarantees.All & ~Guarantees.TieBreaking
        : Guarantees.All & ~Guarantees.TieBreaking & ~Guarantees.OneOptimum;

    /// <summary>The descent stops at steps of 1e-7 of the residuals' spread.</summary>
    internal override double Tolerance => 1e-6;

    protected override bool CanSpread => NumberOf(MaxEvaluations) is null;

    public override Solution Solve(Sample sample, Span<double> fit, bool withScale)
    {
        int? budget = (int?)NumberOf(MaxEvaluations);
        Ties ties = TiesOf(sample);
        fit.Clear();
        if (Values.IsDefault(Start) && !sample.Scratch<LadFit>().TryCopyTo(fit))
        {
            return new(FitStatus.Failed);
        }

        if (budget is not int evaluations)
        {
            return SolveToRoot(sample, ties, fit, withScale);
        }

        for (int round = 0; ; round++)
        {
            RankScores scores = Score?.AtRanks(sample.Design.Rows) ?? Prepare(sample, Score, ties, fit, round > 0);
            bool converged = sample.Scratch<NelderMeadSearch>().Minimize(scores, evaluations, fit);
            if (Score is not null || round == AdaptiveRounds - 1)
            {
                return new(
                    converged ? FitStatus.Converged : FitStatus.Unconverged,
                    withScale ? EstimateScale(sample, ties, fit, scores) : double.NaN
                );
            }
        }
    }

    /// <summary>Nelder–Mead's first revision counted a search that never left its start as converged.</summary>
    internal override string? Version(bool standardErrors) =>
        NumberOf(MaxEvaluations) is null
            ? base.Version(standardErrors)
            : $"{base.Version(standardErrors)} search: 2".TrimStart();

    private protected override SettingValues Settle(SettingValues values) =>
        base.Settle(
            values.IsDefault(Start) || values[MaxEvaluations] is not null
                ? values
                : values.With(MaxEvaluations, DefaultEvaluations)
        );
}

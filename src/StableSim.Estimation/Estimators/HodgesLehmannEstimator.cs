using StableSim.Estimation.Lad;
using StableSim.Estimation.Scores;
using StableSim.Estimation.Searches;

namespace StableSim.Estimation.Estimators;

/// <summary>
/// The R-estimator at which Δ passes through 0. By default it descends Jaeckel's dispersion from LAD until it
/// converges. With a start at zero or a budget it minimizes ‖Δ‖ by Nelder–Mead, as the paper did.
/// </summary>
internal sealed class HodgesLehmannEstimator : RankEstimator
{
    /// <summary>Nelder–Mead's budget when only the start is given.</summary>
    public const int DefaultEvaluations = 100_000;

    private readonly bool startAtZero;
    private readonly int? budget;

    public HodgesLehmannEstimator(Score? score, EstimatorOptions options)
        : base(score)
    {
        if (options.Steps is not null || options.PaperVariance)
        {
            throw new ArgumentException(
                "'steps' and 'variance' belong to one-step estimators. hodges-lehmann takes 'start' and "
                    + "'max_evaluations'."
            );
        }

        startAtZero = options.StartAtZero;
        budget = options.MaxEvaluations ?? (startAtZero ? DefaultEvaluations : null);
        if (budget < 1)
        {
            throw new ArgumentException($"max_evaluations must be at least 1, but is {budget}.");
        }
    }

    public override string Name => $"hodges-lehmann {ScoreName}";

    internal override string Identity =>
        Name + (startAtZero ? ", start: zero" : "") + (budget is null ? "" : $", max_evaluations: {budget}");

    public override Solution Solve(Sample sample, Span<double> fit, bool withScale)
    {
        fit.Clear();
        if (!startAtZero && !sample.Scratch<LadFit>().TryCopyTo(fit))
        {
            return new(FitStatus.Failed);
        }

        for (int round = 0; ; round++)
        {
            RankScores scores =
                budget is not null && Score is not null
                    ? Score.AtRanks(sample.Design.Rows)
                    : Prepare(sample, fit, round);
            bool converged = budget is int evaluations
                ? sample.Scratch<NelderMeadSearch>().Minimize(scores, evaluations, fit)
                : sample.Scratch<DispersionDescent>().Minimize(scores, fit);
            if (Score is not null || round == AdaptiveRounds - 1)
            {
                return new(
                    converged ? FitStatus.Converged : FitStatus.Unconverged,
                    withScale ? EstimateScale(sample, fit, scores) : double.NaN
                );
            }
        }
    }
}

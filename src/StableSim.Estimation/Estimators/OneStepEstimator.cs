using StableSim.Estimation.Lad;
using StableSim.Estimation.Scores;
using StableSim.Estimation.Searches;

namespace StableSim.Estimation.Estimators;

/// <summary>
/// The paper's estimator: β̂ = β_LAD + v̂ (X′X)⁻¹ X′a, with 1/v̂ the estimated cross-information 𝒥(J, g).
/// </summary>
internal sealed class OneStepEstimator : RankEstimator
{
    public const int MostSteps = 100;

    private readonly int steps;
    private readonly bool paperVariance;

    public OneStepEstimator(Score? score, EstimatorOptions options)
        : base(score)
    {
        if (options.StartAtZero || options.MaxEvaluations is not null)
        {
            throw new ArgumentException(
                "'start' and 'max_evaluations' belong to hodges-lehmann. "
                    + "A one-step estimator takes 'steps' and 'variance'."
            );
        }

        steps = options.Steps ?? DefaultSteps;
        paperVariance = options.PaperVariance;
        if (steps is < 1 or > MostSteps)
        {
            throw new ArgumentException($"steps must be between 1 and {MostSteps}, but is {steps}.");
        }
    }

    public override string Name => $"one-step {ScoreName}";

    internal override string Identity =>
        Name + (steps == DefaultSteps ? "" : $", steps: {steps}") + (paperVariance ? ", variance: paper" : "");

    private int DefaultSteps => Score is null ? AdaptiveRounds : 1;

    public override Solution Solve(Sample sample, Span<double> fit, bool withScale)
    {
        if (!sample.Scratch<LadFit>().TryCopyTo(fit))
        {
            return new(FitStatus.Failed);
        }

        double paperScale = 0;
        for (int round = 0; ; round++)
        {
            RankScores scores = Prepare(sample, fit, round);
            double? step = sample.Scratch<StepSearch>().Step(scores, fit);

            // Later steps start almost at a root, so only the first one's length tells the cross-information.
            if (round == 0 && withScale && paperVariance)
            {
                paperScale = (step ?? double.NaN) * Math.Sqrt(Efficiency.Information(scores.Score));
            }

            // In a small sample h may never change sign. The fit then stays where it is, and says so.
            if (round == steps - 1 || step is 0 or null)
            {
                double scale =
                    !withScale ? double.NaN
                    : paperVariance ? paperScale
                    : EstimateScale(sample, fit, scores);
                return new(step is null ? FitStatus.Unconverged : FitStatus.Converged, scale);
            }
        }
    }
}

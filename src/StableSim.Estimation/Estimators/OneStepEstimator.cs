using StableSim.Estimation.Lad;
using StableSim.Estimation.Options;
using StableSim.Estimation.Robust;
using StableSim.Estimation.Scores;
using StableSim.Estimation.Searches;
using StableSim.Estimation.Variances;

namespace StableSim.Estimation.Estimators;

/// <summary>
/// The paper's estimator: β̂ = β_LAD + v̂ (X′X)⁻¹ X′a, with 1/v̂ the estimated cross-information 𝒥(J, g).
/// </summary>
internal sealed class OneStepEstimator(Score? score) : RankEstimator(score)
{
    public static readonly Setting Steps = Setting.Count(
        "steps",
        "How often the step is taken, each time from the last estimate. Default: 1, and 3 for the adaptive score.",
        1,
        100
    );

    public static readonly Setting Variance = Setting.Choice(
        "variance",
        "The standard errors' formula. The paper's covers too little for a score far from the errors' law.",
        "default",
        "paper"
    );

    public static readonly Setting Start = Setting.Choice(
        "start",
        "Where the steps start. From mm, rows that MM shows to be bad leverage points get no weight.",
        "lad",
        "mm"
    );

    public static readonly Setting Grid = Setting.Number(
        "grid",
        "Find the step's length as the paper prints it, on a grid with this many points to the unit. Default: exactly.",
        1e-6,
        1e9
    );

    public static EstimatorFamily Family { get; } =
        EstimatorFamily.OfScores("one-step", score => new OneStepEstimator(score));

    public override string Name => $"{Family.Name} {ScoreName}";

    public override IReadOnlyList<Setting> DeclaredOptions => [Steps, Variance, Start, Grid, .. base.DeclaredOptions];

    public override bool ResistsLeverage => !Values.IsDefault(Start);

    /// <summary>A grid has fixed points, so the estimate then depends on the units of y.</summary>
    internal override Guarantees Guarantees =>
        NumberOf(Grid) is null ? Guarantees.All : Guarantees.PerfectFit | Guarantees.Resistance;

    internal override double Tolerance => 1e-8;

    protected override bool CanSpread => NumberOf(Grid) is null && Values.IsDefault(Variance);

    private int DefaultSteps => Score is null ? AdaptiveRounds : 1;

    public override Solution Solve(Sample sample, Span<double> fit, bool withScale)
    {
        if (Values.IsDefault(Start))
        {
            return sample.Scratch<LadFit>().TryCopyTo(fit) ? TakeSteps(sample, fit, withScale) : new(FitStatus.Failed);
        }

        return StandIn.WithoutBadLeverage(sample, fit) is { } standIn
            ? TakeSteps(standIn, fit, withScale) with { StandIn = standIn }
            : new(FitStatus.Failed);
    }

    protected override void Describe(Sample sample, Solution solution, FullFit fit)
    {
        base.Describe(sample, solution, fit);
        if (!Values.IsDefault(Start))
        {
            MmNotes.AddForStart(sample, fit);
        }
    }

    private Solution TakeSteps(Sample sample, Span<double> fit, bool withScale)
    {
        // On a lattice LAD is no consistent start, so no fixed number of steps is enough.
        Ties ties = TiesOf(sample);
        if (ties.Cell > 0)
        {
            return SolveToRoot(sample, ties, fit, withScale);
        }

        int steps = (int?)NumberOf(Steps) ?? DefaultSteps;
        bool paperVariance = WordOf(Variance) == "paper";
        double paperScale = 0;
        for (int round = 0; ; round++)
        {
            RankScores scores = Prepare(sample, Score, ties, fit, again: round > 0);
            double? step = NumberOf(Grid) is double grid
                ? sample.Scratch<GridStep>().Step(scores, fit, grid)
                : sample.Scratch<StepSearch>().Step(scores, fit);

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
                    : EstimateScale(sample, ties, fit, scores);
                return new(step is null ? FitStatus.Unconverged : FitStatus.Converged, scale);
            }
        }
    }

    private protected override SettingValues Settle(SettingValues values) =>
        values.IsDefault(Variance) || values.IsDefault(ErrorModel.Se)
            ? base.Settle(values[Steps]?.Number == DefaultSteps ? values.Without(Steps) : values)
            : throw new ArgumentException("the paper's variance holds only for se iid. Remove variance or se.");
}

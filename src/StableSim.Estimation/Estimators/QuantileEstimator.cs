using System.Globalization;
using StableSim.Distributions;
using StableSim.Estimation.Lad;
using StableSim.Estimation.Robust;
using StableSim.Estimation.Variances;

namespace StableSim.Estimation.Estimators;

/// <summary>
/// The regression quantile of Koenker and Bassett (1978): the fit that minimizes Σ rᵢ (P − [rᵢ &lt; 0]), exactly.
/// </summary>
internal sealed class QuantileEstimator(double probability) : BuiltInEstimator
{
    public const string NotUnique =
        "The optimum is not unique: other coefficients fit exactly as well, and these are one end of their range.";

    private const int FewestBeyondForEachCoefficient = 5;

    private readonly double window = QuantileScale.Window(probability);

    public static EstimatorFamily Family { get; } =
        new("quantile", Create)
        {
            Argument = "P",
            ArgumentPattern = @"[0-9]*\.?[0-9]+([eE]-[0-9]+)?",
            ExampleArguments = ["0.25", "0.75"],
        };

    public override string Name => FormattableString.Invariant($"{Family.Name} {probability}");

    public override string ErrorCentre => FormattableString.Invariant($"{probability} quantile");

    /// <summary>The estimator of a quantile. That of the median is LAD, with LAD's standard errors.</summary>
    public static Estimator Of(double probability) =>
        probability == 0.5 ? new LadEstimator($"{Family.Name} 0.5") : new QuantileEstimator(probability);

    public override Solution Solve(Sample sample, Span<double> fit, bool withScale)
    {
        if (!sample.Scratch<LadFit>().TrySolveQuantile(probability, fit))
        {
            return new(FitStatus.Failed);
        }

        double scale = withScale ? QuantileScale.Estimate(sample, fit, probability, window) : double.NaN;
        return new(FitStatus.Converged, scale);
    }

    public override double? AsymptoticVariance(ContinuousLaw errors) =>
        probability * (1 - probability) / Math.Pow(errors.Density(errors.Quantile(probability)), 2);

    protected override Sandwich LoadSandwich(Sample sample, ReadOnlySpan<double> fit, Solution solution)
    {
        // The residuals are still ranked from estimating τ. The score is P, less 1 below the quantile.
        Sandwich sandwich = sample.Scratch<Sandwich>();
        int n = sample.Design.Rows;
        Span<double> scoreOfRank = sandwich.Columns[0][..n];
        for (int rank = 0; rank < n; rank++)
        {
            scoreOfRank[rank] = probability - Math.Clamp((n * probability) - rank, 0, 1);
        }

        double shift = solution.Scale * TauEstimate.Level(n);
        return sandwich.LoadRanks(sample, scoreOfRank, solution.Scale, (shift, 0), fitsConstant: true);
    }

    protected override void Describe(Sample sample, Solution solution, FullFit fit)
    {
        int size = sample.Design.Regressors + 1;
        double beyond = sample.Design.Rows * Math.Min(probability, 1 - probability);
        if (beyond < FewestBeyondForEachCoefficient * size)
        {
            fit.Details.Notes.Add(
                FormattableString.Invariant($"Only about {beyond:0.#} of the {sample.Design.Rows} rows lie beyond ")
                    + $"this quantile, which is few for {size} coefficients"
                    + (solution.Scale > 0 ? ": the standard errors are rough. " : ". ")
                    + "A quantile nearer 0.5 is better determined."
            );
        }

        if (!sample.Scratch<LadFit>().IsUnique(fit.OnBasis, probability))
        {
            fit.Details.Notes.Add(NotUnique);
        }
    }

    private static Estimator Create(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double p) && p is > 0 and < 1
            ? Of(p)
            : throw new FormatException(
                $"'{word}' is not a quantile. Write a number strictly between 0 and 1 with a decimal point, "
                    + "such as 'quantile 0.9'."
            );
}

using StableSim.Distributions;
using StableSim.Estimation.Adaptive;
using StableSim.Estimation.Estimators;
using StableSim.Estimation.Inference;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Options;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Variances;

namespace StableSim.Estimation;

/// <summary>
/// A data set for the model y = a + Xβ + ε, ready to be fitted and tested. Use one instance on one thread.
/// </summary>
/// <remarks>The order of the rows changes no result.</remarks>
/// <example><code>RegressionFit fit = new Regression(y, x).Fit();</code></example>
public sealed class Regression
{
    private readonly Sample original;
    private readonly int[] rowOrder;
    private Baseline? baseline;

    /// <summary>Checks and factors the data.</summary>
    /// <param name="response">y.</param>
    /// <param name="regressors">X, with a row for each observation and no column for the intercept.</param>
    /// <param name="names">The regressors' names; x1, x2 … if omitted.</param>
    /// <exception cref="ArgumentException">
    /// Too few rows, a value that is not finite, or constant or collinear columns.
    /// </exception>
    public Regression(ReadOnlySpan<double> response, double[,] regressors, IReadOnlyList<string>? names = null)
    {
        ArgumentNullException.ThrowIfNull(regressors);
        if (response.Length != regressors.GetLength(0))
        {
            throw new ArgumentException(
                $"The response has {response.Length} values, but the regressors have {regressors.GetLength(0)} rows."
            );
        }

        rowOrder = RowOrder.Canonical(response, regressors);
        original = new Sample(new Design(regressors, names, rowOrder));
        double[] ordered = new double[response.Length];
        Dense.Gather(response, rowOrder, ordered);
        original.SetResponse(ordered);
    }

    private Design Design => original.Design;

    /// <summary>Fits the model.</summary>
    /// <param name="estimator">The estimator; <see cref="Estimator.Adaptive"/> if omitted.</param>
    /// <param name="level">The confidence level of the intervals.</param>
    /// <exception cref="ArithmeticException">The estimator found no estimate.</exception>
    public RegressionFit Fit(Estimator? estimator = null, double level = 0.95)
    {
        estimator ??= Estimator.Adaptive;
        var inference = new WaldInference(Design.Rows, Design.Regressors, level);
        int k = Design.Regressors;
        double[] fit = new double[k + 1],
            slopes = new double[k],
            errors = new double[k];
        Baseline from = estimator is BuiltInEstimator ? baseline ??= Baseline.For(original) : Baseline.None(original);
        Sample sample = from.Sample;
        BuiltInEstimator.Solution solution = Solve(estimator, sample, fit, slopes, errors);
        StableLaw? chosen = estimator is RankEstimator { Score: null } ? sample.Scratch<LawChooser>().Law() : null;

        RankStatistic statistic = sample.Scratch<RankStatistic>();
        TauEstimate shift = sample.Scratch<TauEstimate>();
        shift.Load(fit);
        double median = estimator is LeastSquaresEstimator or LadEstimator ? 0 : statistic.Median();
        double intercept = sample.Intercept(fit, slopes) + median + from.Intercept;
        double[] residuals = new double[Design.Rows],
            fitted = new double[Design.Rows];
        for (int i = 0; i < Design.Rows; i++)
        {
            residuals[rowOrder[i]] = statistic.Residuals[i] - median;
            fitted[rowOrder[i]] = original.Response[i] - residuals[rowOrder[i]];
        }

        // The level at the regressors' means is asymptotically independent of the slopes.
        double levelScale =
            estimator is RankEstimator ? shift.Estimate(Score.Laplace.AtRanks(Design.Rows)) : solution.Scale;
        double interceptError = double.Hypot(
            levelScale / Math.Sqrt(Design.Rows),
            solution.Scale * Design.UnitStandardErrorAtMeans()
        );
        Coefficient[] coefficients =
        [
            inference.Describe(Coefficient.InterceptTerm, intercept, solution.Scale > 0 ? interceptError : double.NaN),
            .. Design.Names.Select((name, j) => inference.Describe(name, slopes[j] + from.Slopes[j], errors[j])),
        ];
        return new RegressionFit(estimator, level, coefficients, residuals, fitted)
        {
            Converged = solution.Status == FitStatus.Converged,
            ChosenLaw = double.IsNaN(levelScale) ? null : chosen,
            Notes =
            [
                .. FitNotes.For(estimator, solution, residuals, k, coarse: shift.Resolution > statistic.Spread() / 2),
            ],
        };
    }

    /// <summary>
    /// Tests by ranks that some slopes are all 0. The test holds its level under any law of the errors.
    /// </summary>
    /// <param name="terms">The regressors to test; all if omitted.</param>
    /// <param name="score">The score; chosen from the data if omitted.</param>
    /// <exception cref="ArgumentException">A term is not a regressor.</exception>
    public SlopeTest TestSlopes(IEnumerable<string>? terms = null, Score? score = null)
    {
        string[] tested = [.. (terms ?? Design.Names).Distinct()];
        if (tested.Length == 0 || tested.Except(Design.Names).Any())
        {
            string term = tested.Except(Design.Names).FirstOrDefault("");
            throw new ArgumentException($"'{term}' is not a regressor. {Spelling.Suggest(term, Design.Names)}");
        }

        return RankTest.Run(original, tested, score);
    }

    /// <summary>
    /// The stable law of a fit's residuals: the one it chose, or else the most likely. Null if they are all equal.
    /// </summary>
    internal StableLaw? ResidualLaw(RegressionFit fit)
    {
        if (fit.ChosenLaw is not null)
        {
            return fit.ChosenLaw;
        }

        RankStatistic statistic = original.Scratch<RankStatistic>();
        for (int i = 0; i < Design.Rows; i++)
        {
            statistic.Ranker.Values[i] = fit.Residuals[i];
        }

        statistic.Ranker.Rank();
        LawChooser chooser = original.Scratch<LawChooser>();
        chooser.Choose(again: false);
        return chooser.Law(statistic.Median());
    }

    private BuiltInEstimator.Solution Solve(
        Estimator estimator,
        Sample sample,
        double[] fit,
        double[] slopes,
        double[] errors
    )
    {
        BuiltInEstimator.Solution solution;
        if (estimator is BuiltInEstimator builtIn)
        {
            solution = builtIn.Solve(sample, fit, withScale: true);
            BuiltInEstimator.Express(Design, fit, solution.Scale, slopes, errors);
        }
        else
        {
            solution = new(estimator.Fit(sample, slopes, estimator.HasStandardErrors ? errors : []));
            for (int j = 0; j < slopes.Length; j++)
            {
                Design.AddSlope(j, slopes[j], fit);
            }
        }

        return solution.Status != FitStatus.Failed && slopes.All(double.IsFinite)
            ? solution
            : throw new ArithmeticException($"'{estimator.Name}' found no estimate for this data.");
    }
}

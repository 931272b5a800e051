using StableSim.Distributions;
using StableSim.Estimation.Adaptive;
using StableSim.Estimation.Estimators;
using StableSim.Estimation.Inference;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Options;
using StableSim.Estimation.Samples;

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
        Baseline from = estimator.Guarantees.HasFlag(Guarantees.Equivariance)
            ? baseline ??= Baseline.For(original)
            : Baseline.None(original);
        Sample sample = from.Sample;
        FullFit fit = estimator.FitInFull(sample);
        if (!fit.HasEstimate)
        {
            throw new ArithmeticException($"'{estimator.Name}' found no estimate for this data.");
        }

        RankStatistic statistic = sample.Scratch<RankStatistic>();
        statistic.RankWithTiesAt(fit.OnBasis);
        double[] residuals = new double[Design.Rows],
            fitted = new double[Design.Rows];
        for (int i = 0; i < Design.Rows; i++)
        {
            residuals[rowOrder[i]] = statistic.Residuals[i] - fit.Level;
            fitted[rowOrder[i]] = original.Response[i] - residuals[rowOrder[i]];
        }

        FitDetails details = fit.Details;
        double intercept = (details.Intercept ?? sample.Intercept(fit.OnBasis, fit.Slopes) + fit.Level) + from.Intercept;
        Coefficient[] coefficients =
        [
            inference.Describe(Coefficient.InterceptTerm, intercept, details.InterceptStandardError ?? double.NaN),
            .. Design.Names.Select(
                (name, j) => inference.Describe(name, fit.Slopes[j] + from.Slopes[j], fit.StandardErrors[j])
            ),
        ];
        bool converged = fit.Status == FitStatus.Converged;
        return new RegressionFit(estimator, level, coefficients, residuals, fitted)
        {
            Converged = converged,
            ChosenLaw = details.Law,
            LogLikelihood = details.LogLikelihood,
            Notes = converged ? [.. details.Notes] : [FitNotes.Unconverged, .. details.Notes],
        };
    }

    /// <summary>
    /// Tests by ranks that some slopes are all 0. The test holds its level under any law of the errors.
    /// </summary>
    /// <param name="terms">The regressors to test; all if omitted.</param>
    /// <param name="score">The score; chosen from the data if omitted.</param>
    /// <exception cref="ArgumentException">A term does not name one regressor.</exception>
    public SlopeTest TestSlopes(IEnumerable<string>? terms = null, Score? score = null)
    {
        int[] tested = terms is null ? [.. Enumerable.Range(0, Design.Regressors)] : [.. terms.Select(IndexOf)];
        return tested.Length > 0
            ? TestSlopesAt(tested, score)
            : throw new ArgumentException("Name at least one regressor to test.");

        int IndexOf(string term) =>
            Enumerable.Range(0, Design.Regressors).Where(k => Design.Names[k] == term).ToArray() switch
            {
                [int only] => only,
                [] => throw new ArgumentException(
                    $"'{term}' is not a regressor. {Spelling.Suggest(term, Design.Names)}"
                ),
                _ => throw new ArgumentException($"More than one regressor is called '{term}'. Rename one."),
            };
    }

    /// <summary>The same test, of the regressors at some places, counting from 0.</summary>
    internal SlopeTest TestSlopesAt(IEnumerable<int> places, Score? score) =>
        RankTest.Run(original, [.. places.Distinct()], score);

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
}

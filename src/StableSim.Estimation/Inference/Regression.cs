using StableSim.Distributions;
using StableSim.Estimation.Adaptive;
using StableSim.Estimation.Estimators;
using StableSim.Estimation.Inference;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Options;
using StableSim.Estimation.Robust;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Variances;

namespace StableSim.Estimation;

/// <summary>
/// A data set for the model y = a + Xβ + ε, ready to be fitted and tested. Use one instance on one thread.
/// </summary>
/// <remarks>
/// The order of the rows changes no estimate. It is taken as that of time by <c>se: hac</c> and by the diagnoses.
/// </remarks>
/// <example><code>RegressionFit fit = new Regression(y, x).Fit();</code></example>
public sealed class Regression
{
    internal const string NoTest =
        "There is no rank test: it needs a fit without the tested slopes, and more clusters or independent stretches "
        + "of rows than there are such slopes. Name fewer in --test.";

    private readonly Sample original;
    private readonly int[] rowOrder;
    private Baseline? baseline;
    private Diagnosis? diagnosis;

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
        original = new Sample(new Design(regressors, names, rowOrder)) { Layout = new() { Times = rowOrder } };
        double[] ordered = new double[response.Length];
        Dense.Gather(response, rowOrder, ordered);
        original.SetResponse(ordered);
    }

    /// <summary>
    /// Whether a fit by a built-in estimator is checked for unequal scales, dependence and leverage points, with a note
    /// for each that is found. It is on by default.
    /// </summary>
    public bool Diagnoses { get; set; } = true;

    /// <summary>Each row's line in the file that it came from, for notes.</summary>
    internal IReadOnlyList<int>? Lines { get; init; }

    internal int ClusterCount => original.Layout.ClusterCount;

    private Design Design => original.Design;

    private Baseline Baseline => baseline ??= Baseline.For(original);

    /// <summary>Groups the rows, for estimators with the option <c>se: cluster</c>.</summary>
    /// <param name="clusters">A number for each row. Rows with the same number are one cluster.</param>
    /// <exception cref="ArgumentException">There is not one number for each row.</exception>
    public void SetClusters(IReadOnlyList<int> clusters)
    {
        ArgumentNullException.ThrowIfNull(clusters);
        original.Layout =
            clusters.Count == Design.Rows
                ? original.Layout.WithClusters(rowOrder.Select(row => clusters[row]))
                : throw new ArgumentException($"There are {Design.Rows} rows, but {clusters.Count} cluster numbers.");
        baseline?.Sample.Layout = original.Layout;
    }

    /// <summary>Fits the model.</summary>
    /// <param name="estimator">The estimator; <see cref="Estimator.Adaptive"/> if omitted.</param>
    /// <param name="level">The confidence level of the intervals.</param>
    /// <exception cref="ArithmeticException">The estimator found no estimate.</exception>
    /// <exception cref="ArgumentException">The data does not allow its <c>se</c> or <c>lags</c>.</exception>
    public RegressionFit Fit(Estimator? estimator = null, double level = 0.95)
    {
        estimator ??= Estimator.Adaptive;
        Check(ErrorModel.Of(estimator.Values));
        var inference = new WaldInference(Design.Rows, Design.Regressors, level, estimator, ClusterCount);
        Baseline from = estimator.Guarantees.HasFlag(Guarantees.Equivariance) ? Baseline : Baseline.None(original);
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
        double intercept =
            (details.Intercept ?? sample.Intercept(fit.OnBasis, fit.Slopes) + fit.Level) + from.Intercept;
        Coefficient[] coefficients =
        [
            inference.Describe(Coefficient.InterceptTerm, intercept, details.InterceptStandardError ?? double.NaN),
            .. Design.Names.Select(
                (name, j) => inference.Describe(name, fit.Slopes[j] + from.Slopes[j], fit.StandardErrors[j])
            ),
        ];
        int[] leveragePoints = Diagnoses && estimator is BuiltInEstimator own ? Diagnose(own, fit, from) : [];
        bool converged = fit.Status == FitStatus.Converged;
        return new RegressionFit(estimator, level, coefficients, residuals, fitted)
        {
            Converged = converged,
            DegreesOfFreedom = inference.DegreesOfFreedom,
            LeveragePoints = leveragePoints,
            ChosenLaw = details.Law,
            LogLikelihood = details.LogLikelihood,
            Notes =
            [
                .. converged ? [] : (string[])[FitNotes.Unconverged],
                .. Diagnoses ? Diagnosis.OfResponse(original, estimator) : [],
                .. details.Notes,
            ],
        };
    }

    /// <summary>
    /// Tests by ranks that some slopes are all 0. The test holds its level under any law of the errors.
    /// </summary>
    /// <param name="terms">The regressors to test; all if omitted.</param>
    /// <param name="score">The score; chosen from the data if omitted.</param>
    /// <exception cref="ArgumentException">A term does not name one regressor.</exception>
    public SlopeTest TestSlopes(IEnumerable<string>? terms = null, Score? score = null) =>
        Test(terms, new TestRule(score, new ErrorModel(ErrorModel.Iid)));

    /// <summary>
    /// The same test with an estimator's score, or else Wilcoxon's, and with its <c>se</c>, <c>lags</c>,
    /// <c>ties</c> and <c>start</c>.
    /// </summary>
    /// <param name="estimator">The estimator.</param>
    /// <param name="terms">The regressors to test; all if omitted.</param>
    /// <exception cref="ArgumentException">A term does not name one regressor.</exception>
    /// <exception cref="ArithmeticException">The data does not allow the test, as too few clusters do not.</exception>
    public SlopeTest TestSlopesFor(Estimator estimator, IEnumerable<string>? terms = null) =>
        Test(terms, TestRule.Of(estimator ?? throw new ArgumentNullException(nameof(estimator))));

    /// <summary>Predicts new responses, with intervals at the fit's level that have the residuals' own tails.</summary>
    /// <param name="fit">A fit to this data.</param>
    /// <param name="regressors">A row for each new observation, with the columns of this data.</param>
    /// <exception cref="ArgumentException">The fit or the rows have another shape than this data.</exception>
    public IReadOnlyList<Prediction> Predict(RegressionFit fit, double[,] regressors)
    {
        ArgumentNullException.ThrowIfNull(fit);
        ArgumentNullException.ThrowIfNull(regressors);
        int count = Design.Regressors;
        if (regressors.GetLength(1) != count || fit.Coefficients.Count != count + 1 || fit.Fitted.Count != Design.Rows)
        {
            throw new ArgumentException($"Give a fit to this data, and new rows with its {count} regressors.");
        }

        var predictor = new Predictor(original, fit, () => ResidualLaw(fit));
        return
        [
            .. Enumerable
                .Range(0, regressors.GetLength(0))
                .Select(i => predictor.At([.. Enumerable.Range(0, count).Select(k => regressors[i, k])])),
        ];
    }

    /// <summary>
    /// Each row's leverage in the data's order, from 1/n to 1: its hat value among the rows that MM does not take for
    /// outliers, so that a group of leverage points cannot mask itself.
    /// </summary>
    public IReadOnlyList<double> Leverages()
    {
        (double[] sorted, double[] leverages) = (new double[Design.Rows], new double[Design.Rows]);
        RobustLeverage robust = Baseline.Sample.Scratch<RobustLeverage>();
        Design.HatValues(sorted);
        Dense.Scatter(robust.TryFind() ? robust.HatValues : sorted, rowOrder, leverages);
        return leverages;
    }

    private SlopeTest Test(IEnumerable<string>? terms, TestRule rule)
    {
        int[] tested = terms is null ? [.. Enumerable.Range(0, Design.Regressors)] : [.. terms.Select(IndexOf)];
        return tested.Length > 0
            ? TestSlopesAt(tested, rule) ?? throw new ArithmeticException(NoTest)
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

    /// <summary>Tests the regressors at some places, counting from 0; null if the data does not allow it.</summary>
    internal SlopeTest? TestSlopesAt(IEnumerable<int> places, TestRule rule)
    {
        Check(rule.Errors);
        int[] tested = [.. places.Distinct()];
        (Score score, double statistic, double p) = RankTest.Run(original, tested, rule);
        return double.IsNaN(p) ? null : new([.. tested.Select(k => Design.Names[k])], score, statistic, p);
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

    private void Check(ErrorModel model)
    {
        if (model.Problem(Design.Rows, ClusterCount) is string problem)
        {
            throw new ArgumentException(problem);
        }
    }

    /// <summary>Adds the diagnoses' notes to a fit, and returns the leverage points that matter to it.</summary>
    private int[] Diagnose(BuiltInEstimator estimator, FullFit fit, Baseline from)
    {
        // A fit without standard errors claims nothing, and has said why.
        if (!fit.StandardErrors.Any(error => error > 0))
        {
            return [];
        }

        Diagnosis checks = from == Baseline ? diagnosis ??= new(from) : new(from);
        string? leverage = estimator.ResistsLeverage ? null : checks.OfLeverage(estimator, fit, Lines);
        foreach (string note in checks.OfErrors(ErrorModel.Of(estimator.Values)).Prepend(leverage).OfType<string>())
        {
            fit.Details.Notes.Add(note);
        }

        return leverage is not null || estimator.ResistsLeverage ? checks.BadRows() : [];
    }
}

using MathNet.Numerics.Distributions;
using StableSim.Distributions;
using StableSim.Estimation.Estimators;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Sorting;

namespace StableSim.Estimation.Inference;

/// <summary>Rank tests of what <c>se: iid</c> assumes: that errors have one scale, and are independent.</summary>
/// <remarks>
/// They use LAD's residuals whatever the estimator, since those of least squares show a wild error in every row. The
/// rows that LAD passes through say nothing, and get a score of 0. Each of the four tests has the level
/// <see cref="Level"/>.
/// </remarks>
internal sealed class ResidualChecks
{
    /// <summary>
    /// Small enough that together they seldom speak of clean data. DiagnosisTests measures how seldom.
    /// </summary>
    private const double Level = 0.005;

    /// <summary>With fewer residuals that are free to vary, the normal approximations fail.</summary>
    private const int FewestRows = 20;

    /// <summary>Calm and wild periods are looked for over this many rows to each side.</summary>
    private const int Period = 10;

    private readonly Sample sample;
    private readonly double[] residuals;
    private readonly double[] scores;
    private readonly Lazy<string?> scales;
    private readonly Lazy<double?> neighbours;

    public ResidualChecks(Sample sample)
    {
        (this.sample, scores) = (sample, new double[Columns.Padded(sample.Design.Rows)]);
        residuals = FindResiduals();
        int met = residuals.AsSpan().Count(0.0);
        bool enough = Rows - Math.Max(met, sample.Design.Regressors + 1) >= FewestRows;
        scales = new(() => enough ? CheckScales(met) : null);
        neighbours = new(() => enough && !IsSortedByResponse() ? CheckNeighbours() : null);
    }

    /// <summary>How the residuals' size varies, as the end of a sentence; null if it does not.</summary>
    public string? UnequalScales => scales.Value;

    /// <summary>The rank correlation of each residual with the next; null if chance explains it.</summary>
    public double? SerialCorrelation => neighbours.Value;

    private int Rows => sample.Design.Rows;

    private Ranker Ranker => sample.Scratch<RankStatistic>().Ranker;

    private static double Beyond(double probability) => -Normal.InvCDF(0, 1, probability);

    /// <summary>
    /// Ties hold LAD in place, so tied data gets Wilcoxon's residuals. Those on a lattice are shaken over their cells,
    /// or their sizes would differ between groups merely by where each group's fit lies between two steps.
    /// </summary>
    private double[] FindResiduals()
    {
        Ties ties = Ties.Of(sample);
        double[] fit = new double[sample.Design.Regressors + 1];
        ((BuiltInEstimator)(ties.Any ? Estimator.OneStep(Score.Wilcoxon) : Estimator.Lad)).Solve(sample, fit, false);
        RankStatistic statistic = sample.Scratch<RankStatistic>();
        statistic.RankWithTiesAt(fit);
        double[] found = [.. statistic.Residuals[..Rows]];
        if (ties.Any)
        {
            var random = new RandomStream(1);
            found = [.. found.Select(residual => residual + (ties.Step * (random.NextDouble() - 0.5)))];
            double median = found.Order().ElementAt(Rows / 2);
            found = [.. found.Select(residual => residual - median)];
        }

        return found;
    }

    /// <summary>Relates the squared ranks of |residual| (Conover 1980) to each predictor and to the leverage.</summary>
    private string? CheckScales(int met)
    {
        Design design = sample.Design;
        double free = Rows - met;
        AssignScores(Math.Abs, rank => rank < met ? 0 : Math.Pow((rank - met + 0.5) / free, 2) - (1 / 3.0));
        double deviation = Dense.Norm(scores) / Math.Sqrt(free);
        double[] work = new double[scores.Length],
            leverages = new double[scores.Length];
        double Association(ReadOnlySpan<double> values)
        {
            ReadOnlySpan<double> constant = design.Basis[design.Regressors];
            Dense.AddScaled(values, -Dense.Dot(values, constant), constant, work);
            double length = Dense.Norm(work);
            return length > 1e-12 * Dense.Norm(values) ? Dense.Dot(work, scores) / length / deviation : 0;
        }

        double[] along = [.. Enumerable.Range(0, design.Regressors).Select(k => Association(design.Values[k]))];
        (int most, double size) = along.Index().MaxBy(entry => Math.Abs(entry.Item));
        design.HatValues(leverages);
        return Math.Abs(size) > Beyond(Level / 2 / along.Length)
                ? $"{(size > 0 ? "grow" : "shrink")} as '{design.Names[most]}' rises"
            : Association(leverages) > Beyond(Level) ? "are larger where the predictors are far from their means"
            : Association(OverPeriods(leverages)) > Beyond(Level)
                ? "are larger in those stretches of rows where the predictors vary more"
            : null;
    }

    /// <summary>The mean root leverage of the rows around each row in time.</summary>
    private double[] OverPeriods(double[] leverages)
    {
        double[] sums = new double[Rows + 1],
            means = new double[leverages.Length];
        for (int i = 0; i < Rows; i++)
        {
            sums[sample.Layout.TimeOf(i) + 1] = Math.Sqrt(leverages[i]);
        }

        for (int t = 0; t < Rows; t++)
        {
            sums[t + 1] += sums[t];
        }

        for (int i = 0; i < Rows; i++)
        {
            int time = sample.Layout.TimeOf(i),
                from = Math.Max(0, time - Period),
                to = Math.Min(Rows, time + Period + 1);
            means[i] = (sums[to] - sums[from]) / (to - from);
        }

        return means;
    }

    /// <summary>
    /// The sum of products of neighbouring ranks (Wald and Wolfowitz 1943), over the root of their squares, so that
    /// unequal scales do not pass for dependence.
    /// </summary>
    private double? CheckNeighbours()
    {
        AssignScores(residual => residual, rank => ((rank + 0.5) / Rows) - 0.5);
        ReadOnlySpan<double> series = InTime(scores);
        double sum = 0,
            squares = 0,
            variance = Dense.Dot(scores, scores) / Rows;
        for (int t = 1; t < Rows; t++)
        {
            double product = series[t - 1] * series[t];
            (sum, squares) = (sum + product, squares + (product * product));
        }

        // Fitting pushes the residuals of similar rows apart, by up to one variance for each coefficient.
        double bound = Beyond(Level / 2) * Math.Sqrt(squares),
            pushed = (sample.Design.Regressors + 1) * variance;
        return sum > bound || sum + pushed < -bound ? sum / variance / Rows : null;
    }

    /// <summary>In a file that was sorted by the response, neighbours are alike for that reason alone.</summary>
    private bool IsSortedByResponse()
    {
        ReadOnlySpan<double> y = InTime(sample.Response);
        (bool rises, bool falls) = (false, false);
        for (int t = 1; t < Rows; t++)
        {
            (rises, falls) = (rises || y[t] > y[t - 1], falls || y[t] < y[t - 1]);
        }

        return !(rises && falls);
    }

    /// <summary>The values in the order of time, in the ranker's memory.</summary>
    private Span<double> InTime(ReadOnlySpan<double> values)
    {
        Span<double> series = Ranker.Values;
        for (int i = 0; i < Rows; i++)
        {
            series[sample.Layout.TimeOf(i)] = values[i];
        }

        return series;
    }

    private void AssignScores(Func<double, double> ofResidual, Func<int, double> ofRank)
    {
        Span<double> values = Ranker.Values;
        double[] table = new double[Rows];
        for (int i = 0; i < Rows; i++)
        {
            (values[i], table[i]) = (ofResidual(residuals[i]), ofRank(i));
        }

        Ranker.Rank();
        Ranker.AssignScores(table, scores);
    }
}

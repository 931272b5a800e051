using StableSim.Estimation;

namespace StableSim.Benchmarks;

/// <summary>Fits to large data, and to data of each size.</summary>
internal static class LargeJobs
{
    /// <summary>
    /// The argument with which this program runs one large fit, so that its memory can be measured alone.
    /// </summary>
    public const string FitArgument = "--large-fit";

    /// <summary>From the matrix of regressors to the slopes, as the peer goes.</summary>
    public static double Lad(int n)
    {
        var problem = new Problem(n, 10, 1);
        return Timing.Median(5, () => problem.FitAll(new Sample(new Design(problem.X)), Estimator.Lad, new double[10]));
    }

    /// <summary>A full <see cref="Regression"/> with standard errors, in seconds.</summary>
    public static double Fit(int runs)
    {
        var problem = new Problem(1_000_000, 10, 1);
        return Timing.Median(
            runs,
            () => new Regression(problem.Responses[0], problem.X).Fit(Estimator.OneStep(Score.Wilcoxon))
        );
    }

    /// <summary>Seconds for one replication of LAD and a one-step estimator.</summary>
    public static double Replication(int n, int k)
    {
        var problem = new Problem(n, k, Math.Max(5, 2_000_000 / (n * k)));
        var sample = new Sample(new Design(problem.X));
        return Timing.Median(7, () => problem.FitAll(sample, Estimator.OneStep(Score.Wilcoxon), new double[k]))
            / problem.Responses.Length;
    }
}

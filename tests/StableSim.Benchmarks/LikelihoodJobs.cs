using StableSim.Data.Text;
using StableSim.Distributions;
using StableSim.Estimation;

namespace StableSim.Benchmarks;

/// <summary>Stable maximum likelihood, for a series and for a regression. The series has α = 1.5 and b = 0.5.</summary>
internal static class LikelihoodJobs
{
    private const int SecondsForSciPy = 100;

    /// <summary>
    /// Seconds to fit 500 values: for the tool as a whole process, for the library once its tables exist, and for
    /// SciPy's <c>levy_stable.fit</c> alone, which takes minutes and is stopped at a limit.
    /// </summary>
    /// <param name="tool">The path of the tool.</param>
    public static (double Process, double Library, double SciPy, bool Stopped) SeriesFit(string tool)
    {
        using var folder = new ScratchFolder();
        (double[] values, string file) = Series(500, folder);
        double process = Timing.Median(9, () => Timing.Run(tool, "dist", "fit", file, "--format", "json")),
            library = Timing.Median(201, () => StableFit.Of(values));
        string sciPy = Timing.Run(Peers.Python, Peers.Script("stable_fit.py"), file, $"{SecondsForSciPy}").Trim();
        return sciPy == "stopped"
            ? (process, library, SecondsForSciPy, true)
            : (process, library, NumberText.Parse(sciPy), false);
    }

    /// <summary>The tool's time and peak memory for a million values.</summary>
    public static Cost LargeSeriesFit(string tool)
    {
        using var folder = new ScratchFolder();
        string file = Series(1_000_000, folder).File;
        return Timing.InTurn(3, [file], path => Timing.CostOf([tool, "dist", "fit", path]))[0];
    }

    /// <summary>Seconds for one fit with n = 500 and K = 4, LAD included, once the tables exist.</summary>
    public static (double StableMl, double Adaptive) RegressionFit()
    {
        var problem = new Problem(500, 4, 200);
        var sample = new Sample(new Design(problem.X));
        double Time(Estimator estimator) =>
            Timing.Median(9, () => problem.FitAll(sample, estimator, new double[4])) / problem.Responses.Length;
        return (Time(Estimator.Parse("stable-ml")), Time(Estimator.Adaptive));
    }

    private static (double[] Values, string File) Series(int count, ScratchFolder folder)
    {
        double[] values = new double[count];
        new StableLaw(1.5, 0.5).Sample(new RandomStream(1), values);
        string file = folder.PathTo("series.txt");
        File.WriteAllLines(file, values.Select(NumberText.Exact));
        return (values, file);
    }
}

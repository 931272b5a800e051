using StableSim.Data.Text;
using StableSim.Estimation;
using StableSim.Estimation.Robust;
using StableSim.Estimation.Samples;

namespace StableSim.Benchmarks;

/// <summary>Times <c>mm</c> and <c>huber</c> beside robustbase and MASS, on the same data and one thread.</summary>
internal static class Rivals
{
    private const int Regressors = 4;

    /// <summary>Seconds for one fit, ours and the peer's.</summary>
    public static IEnumerable<Match> Measure()
    {
        foreach ((int n, int responses) in ((int, int)[])[(100, 200), (10_000, 10)])
        {
            var problem = new Problem(n, Regressors, responses);
            double[] peers = InR(problem);
            string size = $"n = {n:N0}, K = {Regressors}";
            yield return new($"`mm`, {size}", Ours(problem, "mm"), "robustbase `lmrob.fit`", peers[0]);
            yield return new($"`huber`, {size}", Ours(problem, "huber"), "MASS `rlm`", peers[1]);
        }
    }

    /// <summary>Seconds for MM and each row's robust leverage, at n = 10⁶ and K = 10.</summary>
    public static double LargeLeverage()
    {
        var problem = new Problem(1_000_000, 10, 1);
        var sample = new Sample(new Design(problem.X));
        return Timing.Median(
            3,
            () =>
            {
                sample.SetResponse(problem.Responses[0]);
                sample.Scratch<RobustLeverage>().TryFind();
            }
        );
    }

    /// <summary>Each fit factors its design afresh, as the peers must.</summary>
    private static double Ours(Problem problem, string name)
    {
        Estimator estimator = Estimator.Parse(name);
        var buffer = new DesignBuffer(problem.X.GetLength(0), Regressors);
        new Design(problem.X).Values.All.CopyTo(buffer.Values.All);
        var sample = new Sample(new Design(buffer));
        double[] slopes = new double[Regressors];
        void FitAll()
        {
            foreach (double[] y in problem.Responses)
            {
                _ = buffer.Factor();
                sample.SetResponse(y);
                estimator.Fit(sample, slopes, []);
            }
        }

        // The first runs let the runtime optimize.
        Timing.Median(30, FitAll);
        return Timing.Median(9, FitAll) / problem.Responses.Length;
    }

    private static double[] InR(Problem problem)
    {
        using var folder = new ScratchFolder();
        string path = folder.PathTo("problem.bin");
        int n = problem.X.GetLength(0);
        using (var writer = new BinaryWriter(File.Create(path)))
        {
            IEnumerable<double> columns = Enumerable.Range(0, Regressors * n).Select(at => problem.X[at % n, at / n]);
            foreach (double value in columns.Concat(problem.Responses.SelectMany(y => y)))
            {
                writer.Write(value);
            }
        }

        string output = Timing.Run("Rscript", Peers.Script("rivals.R"), path, $"{n}", $"{Regressors}");
        return [.. output.Split(' ').Select(word => NumberText.Parse(word))];
    }
}

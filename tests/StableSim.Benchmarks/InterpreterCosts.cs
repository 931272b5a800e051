using System.Globalization;
using StableSim.Experiments.Interpreters;

namespace StableSim.Benchmarks;

/// <summary>What it costs to call an estimator in R or Python, beside a bare loop in that language.</summary>
/// <remarks>
/// Times are of whole processes, less that of a run of two calls. Runs are shards, which draw no report.
/// </remarks>
internal static class InterpreterCosts
{
    private const int Calls = 3_000,
        EmptyCalls = 50_000;

    /// <summary>Each file's <c>busy</c> takes about 1 ms, and its <c>loop</c> calls that so many times.</summary>
    private const string R =
            """
                idle <- function(x, y) c(1, 1)
                busy <- function(x, y) { for (i in 1:35) b <- lm.fit(cbind(1, x), y)$coefficients; b[-1] }
                loop <- function(calls) { x <- matrix(runif(200), 100); for (i in 1:calls) busy(x, rnorm(100)) }
                if (length(commandArgs(TRUE))) loop(as.integer(commandArgs(TRUE)))
                """,
        Python =
            """
                import os, sys
                os.environ["OPENBLAS_NUM_THREADS"] = "1"
                import numpy as np
                def idle(x, y): return y[:2]
                def busy(x, y):
                    for _ in range(40): b = np.linalg.lstsq(np.c_[np.ones(100), x], y, rcond=None)[0]
                    return b[1:]
                if __name__ == "__main__":
                    x = np.random.rand(100, 2)
                    for _ in range(int(sys.argv[1])): busy(x, np.random.randn(100))
                """;

    /// <summary>A Markdown table. The interpreters are those that the tool would use.</summary>
    public static IEnumerable<string> Table(string tool) =>
        [
            "| Language | A call | One thread ÷ bare loop | Two threads "
                + "| An empty call | Peak memory, and with 5 times the calls |",
            "|:--|--:|--:|--:|--:|--:|",
            Row(tool, Language.R, R),
            Row(tool, Language.Python, Python),
        ];

    private static string Row(string tool, Language language, string code)
    {
        using var scratch = new ScratchFolder();
        string file = scratch.Write($"mine{language.Extension}", code);
        Cost Run(string function, int calls, int threads)
        {
            string study = scratch.Write(
                "study.yaml",
                $"replications: {calls}\nmodel: {{n: 100, regressors: 2}}\nerrors: normal\n"
                    + $"estimators: [{{use: {language.Name}, file: mine{language.Extension}, function: {function}}}]"
            );
            string output = scratch.PathTo($"{Guid.NewGuid()}");
            return Timing.CostOf([tool, "run", study, "--shard", "1/1", "--threads", $"{threads}", "--out", output]);
        }

        Cost Bare(int calls) => Timing.CostOf([language.FindProgram(), file, $"{calls}"]);
        Func<Cost>[] cases =
        [
            () => Bare(2),
            () => Bare(Calls),
            () => Run("busy", 2, 1),
            () => Run("busy", Calls, 1),
            () => Run("busy", Calls, 2),
            () => Run("idle", EmptyCalls, 1),
        ];
        Cost[] costs = Timing.InTurn(3, cases, measure => measure());
        double bare = costs[1].Seconds - costs[0].Seconds,
            start = costs[2].Seconds,
            one = costs[3].Seconds - start,
            two = costs[4].Seconds - start;
        return string.Create(
            CultureInfo.InvariantCulture,
            $"| {language.Title} | {1e3 * bare / Calls:F2} ms | {one / bare:F2} | {one / two:F2}× "
                + $"| {1e6 * (costs[5].Seconds - start) / EmptyCalls:F0} µs "
                + $"| {costs[5].Megabytes:F0} MB, {Run("idle", 5 * EmptyCalls, 1).Megabytes:F0} MB |"
        );
    }
}

using MathNet.Numerics;
using StableSim.Estimation.Adaptive;
using StableSim.Estimation.Estimators;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Samples;

namespace StableSim.Estimation.Inference;

/// <summary>The aligned rank test that some slopes are 0 (Sen and Puri 1977).</summary>
/// <remarks>
/// The other slopes are fitted by Hodges–Lehmann, and the scores of the residuals' ranks are projected on what the
/// tested regressors add to the design. The squared length, over the scores' variance, is asymptotically χ². An
/// adaptive score is chosen from those residuals' order statistics, which are independent of their ranks.
/// </remarks>
internal static class RankTest
{
    public static SlopeTest Run(Sample full, IReadOnlyList<int> tested, Score? score)
    {
        Design design = full.Design;
        int[] kept = [.. Enumerable.Range(0, design.Regressors).Except(tested)];
        Sample sample = kept.Length == 0 ? full : Restrict(full, kept);
        double[] fit = new double[sample.Design.Regressors + 1];
        if (
            kept.Length > 0
            && new HodgesLehmannEstimator(score).Solve(sample, fit, withScale: false).Status == FitStatus.Failed
        )
        {
            throw new ArithmeticException("The model without the tested slopes could not be fitted.");
        }

        RankStatistic statistic = sample.Scratch<RankStatistic>();
        statistic.RankWithTiesAt(fit);
        score ??= sample.Scratch<LawChooser>().Choose(again: false);
        double[] inKept = new double[kept.Length],
            inAll = new double[design.Regressors];
        statistic.Evaluate(score.AtRanks(design.Rows), inKept);
        Dense.Project(design.Basis, statistic.Scores, inAll);

        // The variance of the scores as assigned allows for ties. If all are tied, nothing speaks against the
        // hypothesis.
        double variance = Dense.Dot(statistic.Scores, statistic.Scores) / (design.Rows - 1);
        double added = Math.Max(0, Math.Pow(Dense.Norm(inAll), 2) - Math.Pow(Dense.Norm(inKept), 2));
        double value = statistic.Spread() > 0 ? added / variance : 0;
        return new SlopeTest(
            [.. tested.Select(k => design.Names[k])],
            score,
            value,
            SpecialFunctions.GammaUpperRegularized(tested.Count / 2.0, value / 2)
        );
    }

    private static Sample Restrict(Sample full, int[] kept)
    {
        var sample = new Sample(full.Design.Copy(kept));
        sample.SetResponse(full.Response);
        return sample;
    }
}

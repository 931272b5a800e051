using StableSim.Distributions.Numerics;
using StableSim.Estimation.Estimators;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Lad;
using StableSim.Estimation.Samples;

namespace StableSim.Estimation.Inference;

/// <summary>A rough fit that was taken off a response, and the sample that is left.</summary>
/// <remarks>
/// Rounding in residuals grows with the fit. Where the fit dwarfs the errors, as with a steep trend or a huge outlier
/// in a category of its own, it is subtracted in double-double arithmetic first. Equivariant estimators lose nothing by
/// that.
/// </remarks>
internal sealed record Baseline(Sample Sample, double Intercept, double[] Slopes)
{
    public static Baseline None(Sample sample) => new(sample, 0, new double[sample.Design.Regressors]);

    public static Baseline For(Sample sample)
    {
        Design design = sample.Design;
        double[] fit = new double[design.Regressors + 1],
            slopes = new double[design.Regressors];

        // Taking a fit off a response with many ties would hide them.
        if (Ties.Of(sample).Any || !sample.Scratch<LadFit>().TryCopyTo(fit))
        {
            return None(sample);
        }

        RankStatistic statistic = sample.Scratch<RankStatistic>();
        statistic.RankAt(fit);
        double spread = statistic.Spread();
        if (spread > 1e6 * Rounding.Of(fit, design.Rows, 0).Absolute)
        {
            return None(sample);
        }

        design.ToSlopes(fit, slopes);
        double intercept = sample.Intercept(fit, slopes);
        double[] rest = new double[design.Rows],
            sizes = new double[design.Rows];
        for (int i = 0; i < design.Rows; i++)
        {
            DoubleDouble left = (DoubleDouble)sample.Response[i] - intercept;
            sizes[i] = Math.Abs(sample.Response[i]);
            for (int k = 0; k < slopes.Length; k++)
            {
                left -= (DoubleDouble)design.Column(k)[i] * slopes[k];
                sizes[i] += Math.Abs(design.Column(k)[i] * slopes[k]);
            }

            rest[i] = left.High;
        }

        // If what is left is only the data's own rounding, the fit is perfect and must be seen to be.
        Array.Sort(sizes);
        var remainder = new Sample(design) { TakenOff = sizes[sizes.Length / 2], Layout = sample.Layout };
        return spread > 64 * remainder.InheritedRounding && remainder.TrySetResponse(rest)
            ? new(remainder, intercept, slopes)
            : None(sample);
    }
}

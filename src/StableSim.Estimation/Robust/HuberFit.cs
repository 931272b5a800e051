using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Lad;
using StableSim.Estimation.Samples;

namespace StableSim.Estimation.Robust;

/// <summary>
/// Huber's (1973) M-estimate: Σ ψ(rᵢ / ks) xᵢ = 0, where ψ clips to [−1, 1] and s = median |rᵢ| / 0.6745 at the same
/// fit. Scratch for one thread.
/// </summary>
/// <remarks>
/// For a given corner ks the loss is convex and piecewise quadratic, so Newton's method ends exactly once it knows
/// which rows lie inside. The corner that this fit's residuals ask for is piecewise linear in the given one, so
/// a bracketed secant search makes the two agree in a few rounds. It starts at LAD, which no outlier in y can drag.
/// </remarks>
internal sealed class HuberFit(Sample sample) : IScratch<HuberFit>
{
    /// <summary>k, which gives 95% efficiency at the normal.</summary>
    public const double Tuning = 1.345;

    /// <summary>The corner over the median absolute residual: k / Φ⁻¹(¾).</summary>
    public const double CornerOverMedian = Tuning / 0.6744897501960817;

    private const double Tolerance = 1e-11;

    /// <summary>Keeps Newton's step finite when the rows inside the corner leave a coefficient open.</summary>
    private const double Ridge = 1e-9;

    private const int MostRounds = 200;

    private readonly Columns x = sample.Design.Basis;
    private readonly NormalEquations equations = new(sample.Design.Regressors + 1);
    private readonly AbsoluteMedian median = new(sample.Design.Rows);
    private readonly AlignedBuffer<double> residuals = new(sample.Design.Rows);
    private readonly AlignedBuffer<double> derivatives = new(sample.Design.Rows);
    private AlignedBuffer<double> scores = new(sample.Design.Rows);
    private AlignedBuffer<double> trialScores = new(sample.Design.Rows);

    /// <summary>ks; 0 if the fit passes exactly through most rows.</summary>
    public double Corner { get; private set; }

    public bool Converged { get; private set; }

    /// <summary>ψ of each row, with padding.</summary>
    public ReadOnlySpan<double> Scores => scores.Span[..x.PaddedRows];

    /// <summary>ψ′ of each row: 1 inside the corner and 0 beyond.</summary>
    public ReadOnlySpan<double> Derivatives => derivatives.Span[..x.Rows];

    private Span<double> Residuals => residuals.Span[..x.PaddedRows];

    public static HuberFit For(Sample sample) => new(sample);

    /// <summary>Writes the K + 1 coefficients on the design's basis; false if there is no start.</summary>
    public bool TrySolve(Span<double> fit)
    {
        LadFit lad = sample.Scratch<LadFit>();
        if (!(lad.TrySolveRoughly(fit) && StartsWell(fit)))
        {
            if (!lad.TryCopyTo(fit))
            {
                return false;
            }

            Corner = FirstCorner(fit);
        }

        Converged = Corner == 0 || MatchCorner(fit, Math.Max(RoundingAt(fit).Absolute, 1e-9 * Corner));

        // As the corner shrinks to 0, Huber's loss becomes LAD's.
        return Corner > 0 ? double.IsFinite(Dense.Norm(fit)) : lad.TryCopyTo(fit);
    }

    private Rounding RoundingAt(ReadOnlySpan<double> fit) => Rounding.Of(fit, x.Rows, sample.InheritedRounding);

    /// <summary>
    /// Whether a subsample's fit will do as the start: it must hold most rows inside the corner in every direction. It
    /// will not if the subsample missed a rare level, or saw only an outlier of it.
    /// </summary>
    private bool StartsWell(ReadOnlySpan<double> fit)
    {
        Dense.Subtract(sample.Centred, x, fit, Residuals);
        Corner = CornerOverMedian * median.Of(Residuals);
        if (!(Corner > 1000 * RoundingAt(fit).Absolute))
        {
            return false;
        }

        // Over all rows X′X is the identity.
        LossKernels.HuberScores(Residuals, Corner, Scores, scores.Span, derivatives.Span);
        return equations.TryFactor(x, derivatives.Span, ridge: -0.51);
    }

    /// <summary>The corner that LAD's residuals ask for. If most are 0, as in a tiny sample, the least other.</summary>
    private double FirstCorner(ReadOnlySpan<double> fit)
    {
        Dense.Subtract(sample.Centred, x, fit, Residuals);
        if (SignKernels.Snap(Residuals, sample.Centred, RoundingAt(fit), scores.Span) == 0)
        {
            return 0;
        }

        double size = median.Of(Residuals);
        if (size == 0)
        {
            foreach (double residual in Residuals)
            {
                size = residual != 0 && (size == 0 || Math.Abs(residual) < size) ? Math.Abs(residual) : size;
            }
        }

        return CornerOverMedian * size;
    }

    /// <summary>Finds the corner that the residuals of its own fit ask for, or 0 if that is below the least.</summary>
    private bool MatchCorner(Span<double> fit, double least)
    {
        double low = 0,
            high = double.PositiveInfinity,
            lastCorner = double.NaN,
            lastGap = double.NaN;
        for (int round = 0; round < MostRounds; round++)
        {
            // Rounding in the residuals limits how well any equation in them can be met.
            double tolerance = Tolerance + (Rounding.Of(fit, x.Rows, 0).Absolute / Corner / 16);
            bool minimized = Minimize(fit, tolerance);
            double gap = (CornerOverMedian * median.Near(Residuals, Corner / CornerOverMedian)) - Corner;
            (low, high) = gap > 0 ? (Corner, high) : (low, Corner);
            if (Math.Min(Math.Abs(gap), high - low) <= 8 * tolerance * Corner)
            {
                return minimized;
            }

            if (high <= least)
            {
                Corner = 0;
                return true;
            }

            double secant = round == 0 ? Corner + gap : Corner - (gap * (Corner - lastCorner) / (gap - lastGap));
            bool progress = round < 3 || Math.Abs(gap) < 0.7 * Math.Abs(lastGap);
            (lastCorner, lastGap) = (Corner, gap);
            Corner = progress && secant > Math.Max(low, Corner / 16) && secant < Math.Min(high, Corner * 16)
                ? secant
                : Split(low, high);
        }

        Corner = lastCorner;
        return false;

        static double Split(double low, double high) =>
            low == 0 ? high / 4
            : double.IsInfinity(high) ? 2 * low
            : (low + high) / 2;
    }

    /// <summary>Newton's method at the present corner, with steps halved until the loss falls.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Minimize(Span<double> fit, double tolerance)
    {
        Span<double> step = stackalloc double[fit.Length],
            trial = stackalloc double[fit.Length];
        LossKernels.HuberScores(Residuals, Corner, Scores, scores.Span, derivatives.Span);
        for (int iteration = 0; iteration < MostRounds; iteration++)
        {
            Dense.Project(x, Scores, step);
            if (Dense.SumOfSquares(step) <= tolerance * tolerance * x.Rows)
            {
                return true;
            }

            if (!equations.TryFactor(x, derivatives.Span, Ridge))
            {
                return false;
            }

            double descent = equations.Solve(step),
                excess = double.PositiveInfinity;
            for (double share = 2; excess > 0.9 * share * descent && share > 1e-15;)
            {
                share /= 2;
                for (int j = 0; j < fit.Length; j++)
                {
                    trial[j] = fit[j] + (share * Corner * step[j]);
                }

                Dense.Subtract(sample.Centred, x, trial, Residuals);
                excess = LossKernels.HuberScores(Residuals, Corner, Scores, trialScores.Span, derivatives.Span);
            }

            trial.CopyTo(fit);
            (scores, trialScores) = (trialScores, scores);
        }

        return false;
    }
}

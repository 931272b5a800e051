using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;

namespace StableSim.Estimation.Robust;

/// <summary>Moves a fit down to the nearest minimum of a bisquare criterion. Scratch for one thread.</summary>
/// <remarks>
/// A step of reweighted least squares never raises Σρ, but such steps converge slowly. Once they are short, Newton's
/// step is tried first, and kept if it lowers Σρ. Both the M-estimate and the S-estimate descend in this way: the
/// latter solves for the scale again after each step, which a lower Σρ can only make smaller.
/// </remarks>
internal sealed class BisquareDescent(int capacity, int size)
{
    private const int MostSteps = 1000;

    /// <summary>Steps are short below this, in root mean square over the rows and in units of the corner.</summary>
    private const double Short = 0.02;

    /// <summary>After a Newton step this short, in the same units, the error is about its square.</summary>
    private const double LastNewtonStep = 1e-6;

    private const double LastStep = 1e-11;

    private readonly NormalEquations equations = new(size);
    private readonly AlignedBuffer<double> residuals = new(capacity);
    private readonly AlignedBuffer<double> scores = new(capacity);
    private readonly AlignedBuffer<double> weights = new(capacity);
    private readonly double[] step = new double[size];
    private readonly double[] trial = new double[size];
    private int length;

    /// <summary>Rows that count as outliers whatever the fit.</summary>
    public ReadOnlyMemory<int> Ignored { get; set; }

    /// <summary>Whether the last descent reached its minimum.</summary>
    public bool Converged { get; private set; }

    /// <summary>The residuals of the fit last visited, with padding.</summary>
    public Span<double> Residuals => residuals.Span[..length];

    /// <summary>ψ of each row as last scored, with padding.</summary>
    public ReadOnlySpan<double> Scores => scores.Span[..length];

    /// <summary>The weight or ψ′ of each row as last scored.</summary>
    public ReadOnlySpan<double> Weights => weights.Span[..length];

    /// <summary>Computes <see cref="Scores"/> and <see cref="Weights"/> for the fit last visited.</summary>
    public void Score(double corner, bool derivatives) =>
        LossKernels.BisquareScores(Residuals, corner, derivatives, scores.Span, weights.Span);

    /// <summary>Computes a fit's <see cref="Residuals"/>.</summary>
    public void Visit(RowSet rows, ReadOnlySpan<double> fit)
    {
        length = rows.X.PaddedRows;
        Dense.Subtract(rows.Y, rows.X, fit, Residuals);
        foreach (int row in Ignored.Span)
        {
            Residuals[row] = double.MaxValue;
        }
    }

    /// <summary>The scale of the fit last visited.</summary>
    public double Scale(RowSet rows, ReadOnlySpan<double> fit, double guess, double lastStep = 1e-7) =>
        Bisquare.Scale(Residuals, rows.Count - size, guess, rows.LeastScale(fit), lastStep);

    /// <summary>Whether the fit last visited has a scale below the given one, which takes one pass to tell.</summary>
    public bool HasScaleBelow(RowSet rows, double scale) =>
        LossKernels.BisquareLoss(Residuals, Bisquare.ScaleTuning * scale).Loss < (rows.Count - size) / 2.0;

    /// <summary>Descends to a local minimum of the scale, and returns that scale.</summary>
    public double MinimizeScale(RowSet rows, Span<double> fit, double guess)
    {
        Visit(rows, fit);
        return Descend(rows, fit, Scale(rows, fit, guess), Bisquare.ScaleTuning, rescale: true);
    }

    /// <summary>Descends to a local minimum of the efficient loss at a fixed scale.</summary>
    public void MinimizeLoss(RowSet rows, Span<double> fit, double scale)
    {
        Visit(rows, fit);
        Descend(rows, fit, scale, Bisquare.FitTuning, rescale: false);
    }

    /// <summary>Takes one step of reweighted least squares from the fit last visited; returns its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Reweight(RowSet rows, Span<double> fit, double corner)
    {
        Score(corner, derivatives: false);
        equations.Factor(rows.X, weights.Span);
        return Advance(rows, fit, corner, fit);
    }

    private double Descend(RowSet rows, Span<double> fit, double scale, double tuning, bool rescale)
    {
        double moved = double.PositiveInfinity;
        for (int steps = 0; steps < MostSteps; steps++)
        {
            double rounding = rows.LeastScale(fit) / scale;
            double? byNewton = moved < Short ? TryNewton(rows, fit, tuning * scale) : null;
            if (rounding < 1)
            {
                moved = byNewton ?? Reweight(rows, fit, tuning * scale);
                scale = rescale ? Scale(rows, fit, scale) : scale;
            }

            if (rounding >= 1 || !(moved > (byNewton is null ? LastStep : LastNewtonStep) + (rounding / 16)))
            {
                Converged = true;
                return scale;
            }
        }

        Converged = false;
        return scale;
    }

    /// <summary>Takes Newton's step if it is short and lowers the loss; returns its length.</summary>
    private double? TryNewton(RowSet rows, Span<double> fit, double corner)
    {
        Score(corner, derivatives: true);
        if (!equations.TryFactor(rows.X, weights.Span))
        {
            return null;
        }

        double before = LossKernels.BisquareLoss(Residuals, corner).Loss,
            moved = Advance(rows, fit, corner, trial);

        // The last step gains less than the sum's rounding.
        if (moved < LastNewtonStep || (moved < 2 * Short && LossKernels.BisquareLoss(Residuals, corner).Loss < before))
        {
            trial.CopyTo(fit);
            return moved;
        }

        Visit(rows, fit);
        return null;
    }

    /// <summary>Visits fit + corner × (X′WX)⁻¹ X′ψ as last scored and factored; returns the step's length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Advance(RowSet rows, ReadOnlySpan<double> fit, double corner, Span<double> next)
    {
        Dense.Project(rows.X, scores.Span, step);
        double form = equations.Solve(step);
        for (int j = 0; j < size; j++)
        {
            next[j] = fit[j] + (corner * step[j]);
        }

        Visit(rows, next);
        return Math.Sqrt(form / rows.Count);
    }
}

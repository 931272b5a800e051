using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Robust;
using StableSim.Estimation.Samples;

namespace StableSim.Estimation.Variances;

/// <summary>
/// The covariance τ² B⁻¹ M B⁻¹ of an estimator that solves Σ qᵢψᵢ = 0, for errors of unequal scale or that depend on
/// each other. Scratch for one thread.
/// </summary>
/// <remarks>
/// The bread B is Σ ψ′ᵢ qᵢqᵢ′ over the mean of ψ′, and the meat M is the variance of Σ qᵢψᵢ over that of ψ (Huber 1967;
/// White 1980). Both tend to the identity under identical, independent errors. So τ keeps the small-sample corrections
/// that its estimator gave it, and the sandwich adds only the shape. For least squares this is exactly HC3 (MacKinnon
/// and White 1985), Newey–West times n / (n − K − 1), or the cluster form times G (n − 1) / (G − 1)(n − K − 1).
/// </remarks>
internal sealed class Sandwich : IScratch<Sandwich>
{
    /// <summary>
    /// A row's window reaches at least this many standard errors of its fitted value, because the estimate feels the
    /// score's slope over that distance. See experiments/unequal-scales.yaml.
    /// </summary>
    private const double Reach = 2.5;

    /// <summary>A bounded score shrinks less than a residual does, so leverage counts only up to this.</summary>
    private const double MostLeverage = 0.75;

    /// <summary>
    /// n times the variance of that even part of a chosen score. See experiments/unequal-scales.yaml.
    /// </summary>
    private const double SkewNoise = 3.5;

    private readonly Sample sample;
    private readonly int rows;
    private readonly Bread bread;
    private readonly AlignedBuffer<double> scores;
    private readonly AlignedBuffer<double> leverages;
    private readonly AlignedBuffer<double> terms;

    private readonly double[] direction;

    /// <summary>How far chance in the choice of score moves each slope, over τ.</summary>
    private readonly double[] drifts;
    private Kind kind;

    /// <summary>The standard deviation of ψ, on n − K − 1 degrees of freedom.</summary>
    private double deviation;

    private Sandwich(Sample sample)
    {
        (this.sample, rows) = (sample, sample.Design.Rows);
        (bread, scores, leverages, terms) = (new(Design), new(rows), new(rows), new(rows));
        (direction, drifts) = (new double[Design.Regressors], new double[Design.Regressors]);
    }

    private enum Kind
    {
        LeastSquares,

        /// <summary>A function of the residual, fitted together with a constant.</summary>
        OfResiduals,

        /// <summary>A function of the residual's rank.</summary>
        OfRanks,
    }

    /// <summary>Where ψ goes for <see cref="LoadSmooth"/>, with padding.</summary>
    public Span<double> Scores => scores.Span[..Columns.PaddedRows];

    /// <summary>Where ψ′ goes for <see cref="LoadSmooth"/>, with padding.</summary>
    public Span<double> Derivatives => bread.Derivatives;

    /// <summary>The centred basis while the bread is made. After loading it is free for other use.</summary>
    public Columns Columns => bread.Centred;

    /// <summary>τ; NaN if the rows leave the bread open.</summary>
    public double Scale { get; private set; }

    private Design Design => sample.Design;

    private Span<double> Leverages => leverages.Span[..Columns.PaddedRows];

    public static Sandwich For(Sample sample) => new(sample);

    /// <summary>Loads least squares, whose residuals are in <see cref="Scores"/>.</summary>
    public Sandwich LoadLeastSquares(double scale)
    {
        Derivatives[..rows].Fill(1);
        LoadSmooth(scale);
        kind = Kind.LeastSquares;
        return this;
    }

    /// <summary>Loads an M-estimator from <see cref="Scores"/> and <see cref="Derivatives"/>.</summary>
    public Sandwich LoadSmooth(double scale)
    {
        Begin(Kind.OfResiduals, scale);
        if (FactorBread())
        {
            bread.Measure(Leverages);
            for (int i = 0; i < rows; i++)
            {
                Leverages[i] = Math.Max(0, Derivatives[i] / bread.MeanDerivative) * (Leverages[i] + (1.0 / rows));
            }
        }

        return this;
    }

    /// <summary>Loads an estimator whose score is a function of the ranks that a sample has just made.</summary>
    /// <param name="ranked">That sample: this one, or one with some of its columns.</param>
    /// <param name="scoreOfRank">The score of each rank.</param>
    /// <param name="scale">τ.</param>
    /// <param name="window">The half-width that slopes are taken over, and the width of a rounding cell.</param>
    /// <param name="fitsConstant">Whether the estimator fits a constant with that score, as LAD does.</param>
    public Sandwich LoadRanks(
        Sample ranked,
        ReadOnlySpan<double> scoreOfRank,
        double scale,
        (double Shift, double Cell) window,
        bool fitsConstant
    )
    {
        RankWindows windows = sample.Scratch<RankWindows>();
        windows.Load(ranked, scoreOfRank, window.Shift, window.Cell, Scores);
        windows.Differentiate([], Derivatives);
        Begin(fitsConstant ? Kind.OfResiduals : Kind.OfRanks, scale);
        for (int k = 0; k < Columns.Count && !fitsConstant; k++)
        {
            windows.Centre(Design.Basis[k], Columns[k]);
        }

        // A fitted value's standard error is first taken as under identical errors, and then from the bread so far.
        Design.HatValues(Leverages);
        Span<double> widths = terms.Span[..Columns.PaddedRows];
        for (int pass = 0; pass < 2 && Scale > 0; pass++)
        {
            if (pass > 0)
            {
                bread.Measure(widths);
            }

            for (int i = 0; i < rows; i++)
            {
                double growth = pass == 0 ? 1 : Math.Max(1, (widths[i] + (1.0 / rows)) / Leverages[i]);
                widths[i] = Reach * scale * Math.Sqrt(Leverages[i]) * growth;
            }

            windows.Differentiate(widths, Derivatives);
            FactorBread();
        }

        return this;
    }

    /// <summary>Loads the score and the window that the sample's <see cref="TauEstimate"/> last used.</summary>
    /// <param name="scale">τ.</param>
    /// <param name="cell">The width over which each residual is spread, or 0.</param>
    /// <param name="fitsConstant">Whether the estimator fits a constant with that score.</param>
    /// <param name="fitsSkew">Whether the score's skewness was chosen from these residuals.</param>
    public Sandwich LoadLastScale(double scale, double cell, bool fitsConstant, bool fitsSkew)
    {
        TauEstimate tau = sample.Scratch<TauEstimate>();
        LoadRanks(sample, tau.Scores!.Values, scale, (tau.Shift, cell), fitsConstant);
        if (fitsSkew && Scale > 0)
        {
            AllowForChosenSkew();
        }

        return this;
    }

    public double SlopeError(ErrorModel model, int slope)
    {
        Span<double> parts = terms.Span[..Columns.PaddedRows];
        Influence(slope, parts);
        double error = Design.UnitStandardError(slope) * Total(model, parts);
        return Scale * (double.IsNaN(error) ? error : double.Hypot(error, drifts[slope]));
    }

    /// <summary>The standard error of the intercept, which is a level less x̄′β. It allocates.</summary>
    /// <param name="model">What the errors may be.</param>
    /// <param name="levelScale">The τ of the level.</param>
    /// <param name="level">The level's own ψ and ψ′ for each row; null if they are the slopes'.</param>
    public double InterceptError(ErrorModel model, double levelScale, (double[] Scores, double[] Slopes)? level)
    {
        double[] at = [.. bread.Centre];
        if (level is (_, double[] slopes))
        {
            Dense.Project(Design.Basis, slopes, at);
            double total = slopes.Sum();
            at = [.. at.Select(sum => total > 0 ? sum / total : 0)];
        }

        double[] means = Design.OnBasis(Design.Means);
        Span<double> parts = terms.Span[..Columns.PaddedRows];
        Influence([.. at.Zip(means, (a, b) => a + b)], parts);
        ReadOnlySpan<double> own = level?.Scores ?? Scores;
        double size = Deviation(own),
            share = levelScale / Scale / rows;
        for (int i = 0; i < rows; i++)
        {
            parts[i] = (share * (level is null && IsPinned(i) ? 1 : own[i] / size)) - parts[i];
        }

        return Scale * Total(model, parts);
    }

    /// <summary>
    /// Writes each row's part in a slope's error, in units of its standard error for identical errors.
    /// </summary>
    public void Influence(int slope, Span<double> parts)
    {
        ReadOnlySpan<double> weights = Design.SlopeWeights(slope);
        double size = Design.UnitStandardError(slope);
        for (int k = 0; k < direction.Length; k++)
        {
            direction[k] = weights[k] / size;
        }

        Influence(direction, parts);
    }

    /// <summary>
    /// Under unequal scales a skewed score tilts the fit, as a quantile does. Chance in the chosen skewness adds to the
    /// score a part that is even about the median and has a variance of order 1/n, and the slopes drift with it.
    /// </summary>
    private void AllowForChosenSkew()
    {
        Span<double> even = terms.Span[..Columns.PaddedRows];
        sample.Scratch<RankWindows>().EvenScores(even);
        Dense.Project(Design.Basis, even, direction);
        bread.Solve(direction, Math.Sqrt(SkewNoise / rows));
        Design.ToSlopes(direction, drifts);
    }

    /// <summary>The same for any combination g of the coefficients on the basis: g′B⁻¹qᵢψᵢ. It overwrites g.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Influence(Span<double> combination, Span<double> parts)
    {
        bread.Solve(combination, -1);
        double mean = 0;
        for (int k = 0; k < combination.Length; k++)
        {
            mean -= combination[k] * bread.Centre[k];
        }

        Dense.Subtract([], Design.Basis, combination, parts);
        if (kind == Kind.OfRanks)
        {
            sample.Scratch<RankWindows>().Project(parts);
        }

        ReadOnlySpan<double> psi = Scores;
        for (int i = 0; i < rows; i++)
        {
            parts[i] =
                IsPinned(i) ? Regressor(i, combination) - mean
                : kind == Kind.OfRanks ? parts[i] / deviation
                : (parts[i] - mean) * (psi[i] / deviation);
        }
    }

    /// <summary>
    /// Whether a row has a coefficient to itself, as the only row of a category has. Its residual then says nothing of
    /// its error, which is taken to be of the usual size.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPinned(int row) => Math.Abs(1 - leverages.Span[row]) < 1e-9;

    private double Regressor(int row, ReadOnlySpan<double> negatedCombination)
    {
        double sum = 0;
        for (int k = 0; k < negatedCombination.Length; k++)
        {
            sum -= negatedCombination[k] * Design.Basis[k][row];
        }

        return sum;
    }

    /// <summary>The standard deviation of the sum of the rows' parts, with the model's small-sample factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Total(ErrorModel model, Span<double> parts)
    {
        double free = rows - Columns.Count - 1,
            clusters = StandIn.OriginalOf(sample).Layout.ClusterCount;
        if (model.Word == ErrorModel.Robust)
        {
            ReadOnlySpan<double> h = Leverages;
            double most = kind == Kind.LeastSquares ? 1 : MostLeverage;
            for (int i = 0; i < rows; i++)
            {
                parts[i] /= IsPinned(i) ? 1 : 1 - Math.Min(h[i], most);
            }
        }

        double factor = model.Word switch
        {
            ErrorModel.Hac => rows / free,
            ErrorModel.Cluster => clusters / (clusters - 1) * (rows - 1) / free,
            _ => 1,
        };

        // Where the terms cancel, as those of a cluster's own dummy can, what is left is rounding.
        double variance = Dense.Dot(parts, sample.Scratch<RowDependence>().Apply(model, parts));
        return variance > 1e-14 * Dense.Dot(parts, parts) ? Math.Sqrt(factor * variance) : double.NaN;
    }

    private void Begin(Kind loaded, double scale)
    {
        (kind, Scale, deviation) = (loaded, scale, Deviation(Scores));
        bread.Begin(withConstant: kind != Kind.OfRanks);
        Array.Clear(drifts);
    }

    private double Deviation(ReadOnlySpan<double> values) => Dense.Norm(values) / Math.Sqrt(rows - Columns.Count - 1);

    private bool FactorBread()
    {
        Scale = bread.TryFactor() ? Scale : double.NaN;
        return Scale > 0;
    }
}

namespace StableSim.Estimation.Adaptive;

/// <summary>
/// A point of the grid of laws that the adaptive estimator chooses from: α from 0.3 to 2 by 0.05, and b from −0.9 to
/// 0.9 by 0.1. Each point's table and score are made on first use and shared by all threads.
/// </summary>
/// <remarks>
/// Efficiency is flat near the true law, so a finer grid would gain nothing. b = ±1 is left out because under it a
/// residual just past the edge of the support has likelihood 0.
/// </remarks>
internal readonly record struct GridLaw
{
    public const int Count = (MostAlpha - LeastAlpha + 1) * Skews;

    private const int LeastAlpha = 6,
        MostAlpha = 40,
        MostB = 9,
        Skews = (2 * MostB) + 1;

    private static readonly LikelihoodTable?[] Tables = new LikelihoodTable?[Count];
    private static readonly Score?[] Scores = new Score?[Count];

    private readonly int twentieths;
    private readonly int tenths;

    private GridLaw(int twentieths, int tenths)
    {
        this.twentieths = Math.Clamp(twentieths, LeastAlpha, MostAlpha);
        this.tenths = this.twentieths == MostAlpha ? 0 : Math.Clamp(tenths, -MostB, MostB);
    }

    /// <summary>α = 1.4 and b = 0.</summary>
    public static GridLaw Middle => new(28, 0);

    public double Alpha => twentieths / 20.0;

    public double B => tenths / 10.0;

    public int Index => ((twentieths - LeastAlpha) * Skews) + tenths + MostB;

    /// <summary>−1 if <see cref="Table"/> is that of the mirror image.</summary>
    public double Sign => tenths < 0 ? -1 : 1;

    /// <summary>The table for α and |b|.</summary>
    public LikelihoodTable Table =>
        Tables[Index - tenths + Math.Abs(tenths)] ??= new LikelihoodTable(Alpha, Math.Abs(B));

    public Score Score => Scores[Index] ??= Score.Stable(Alpha, B).WithAveraging();

    /// <summary>The point some steps away, or the nearest one on the grid.</summary>
    public GridLaw Move(int alphaSteps, int bSteps) => new(twentieths + alphaSteps, tenths + bSteps);
}

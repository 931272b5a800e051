namespace StableSim.Estimation.Adaptive;

/// <summary>
/// A point of the grid of laws that the adaptive estimator chooses from: α from 0.3 to 2 by 0.05, and b from −1 to 1.
/// Each point's table and score are made on first use and shared by all threads.
/// </summary>
/// <remarks>
/// Efficiency is flat near the true law, so tenths of b are fine enough up to 0.9. Beyond, most of the information
/// moves into the edge of the light tail, and the steps shrink with 1 − |b|. experiments/adaptive-edge.yaml measures
/// what that gains.
/// </remarks>
internal readonly record struct GridLaw
{
    public const int Count = (MostAlpha - LeastAlpha + 1) * Skews;

    private const int LeastAlpha = 6,
        MostAlpha = 40,
        LastTenth = 9,
        MostSkew = 13,
        Skews = (2 * MostSkew) + 1;

    /// <summary>
    /// Under b = ±1 a residual just past the edge of the support has likelihood 0, and estimated slopes put some there.
    /// So that law is judged by the likelihood of this one.
    /// </summary>
    private const double MostJudgedB = 0.999;

    private static readonly double[] Sizes = [.. Enumerable.Range(0, 10).Select(i => i / 10.0), 0.95, 0.98, 0.995, 1];
    private static readonly LikelihoodTable?[] Tables = new LikelihoodTable?[Count];
    private static readonly Score?[] Scores = new Score?[Count];

    private readonly int twentieths;

    /// <summary>The place of |b| in <see cref="Sizes"/>, with b's sign.</summary>
    private readonly int skew;

    private GridLaw(int twentieths, int skew)
    {
        this.twentieths = Math.Clamp(twentieths, LeastAlpha, MostAlpha);
        this.skew = this.twentieths == MostAlpha ? 0 : Math.Clamp(skew, -MostSkew, MostSkew);
    }

    /// <summary>α = 1.4 and b = 0.</summary>
    public static GridLaw Middle => new(28, 0);

    public double Alpha => twentieths / 20.0;

    public double B => Sign * Sizes[Math.Abs(skew)];

    public int Index => ((twentieths - LeastAlpha) * Skews) + skew + MostSkew;

    /// <summary>−1 if <see cref="Table"/> is that of the mirror image.</summary>
    public double Sign => skew < 0 ? -1 : 1;

    /// <summary>The table for α and |b|.</summary>
    public LikelihoodTable Table =>
        Tables[Index - skew + Math.Abs(skew)] ??= new LikelihoodTable(Alpha, Math.Min(Math.Abs(B), MostJudgedB));

    public Score Score => Scores[Index] ??= Score.Stable(Alpha, B).WithAveraging();

    /// <summary>The point nearest to a law.</summary>
    public static GridLaw Near(double alpha, double b)
    {
        int skew = 0;
        while (skew < MostSkew && 2 * Math.Abs(b) > Sizes[skew] + Sizes[skew + 1])
        {
            skew++;
        }

        return new((int)Math.Round(20 * alpha), Math.Sign(b) * skew);
    }

    /// <summary>
    /// The point some steps away, or the nearest one on the grid. A move from inside stops at |b| = 0.9, because one
    /// residual in the wrong tail makes the laws beyond unlikely, and a leap there would hide a good law before them.
    /// </summary>
    public GridLaw Move(int alphaSteps, int bSteps) =>
        new(
            twentieths + alphaSteps,
            Math.Abs(skew) < LastTenth ? Math.Clamp(skew + bSteps, -LastTenth, LastTenth) : skew + bSteps
        );
}

using System.Collections.Concurrent;
using System.Globalization;
using StableSim.Distributions;
using StableSim.Distributions.Numerics;
using StableSim.Estimation.Options;
using StableSim.Estimation.Scores;

namespace StableSim.Estimation;

/// <summary>
/// A score-generating function, J(u) = −f′/f at F⁻¹(u) for some law f. The R-estimator with that score is efficient
/// under f. Scores are immutable and safe to share between threads.
/// </summary>
public sealed class Score
{
    /// <summary>The name that stands for a score chosen from the data.</summary>
    internal const string AdaptiveName = "adaptive";

    private const int MostCachedSizes = 8;

    private readonly ConcurrentDictionary<int, RankScores> bySize = new();

    /// <summary>
    /// The score that is efficient under a law. Its scale and location do not matter to any estimate.
    /// </summary>
    public Score(string name, ContinuousLaw law)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(law);
        (Name, Law) = (name, law);
    }

    /// <summary>J(u) = (π/√3)(2u − 1).</summary>
    public static Score Wilcoxon { get; } = new("wilcoxon", new LogisticLaw(Math.Sqrt(3) / Math.PI));

    /// <summary>J(u) = Φ⁻¹(u).</summary>
    public static Score VanDerWaerden { get; } = new("van-der-waerden", new NormalLaw());

    /// <summary>J(u) = √2 sign(u − ½), whose R-estimator is LAD.</summary>
    public static Score Laplace { get; } = new("laplace", new LaplaceLaw(Math.Sqrt(0.5)));

    /// <summary>J(u) = sin(2π(u − ½)).</summary>
    public static Score Cauchy { get; } = new("cauchy", new CauchyLaw());

    /// <summary>The name in experiment files and output, such as <c>wilcoxon</c> or <c>1.8/0.5</c>.</summary>
    public string Name { get; }

    /// <summary>The law under which this score is efficient.</summary>
    public ContinuousLaw Law { get; }

    /// <summary>The scores that go by a word. A new one is registered here.</summary>
    internal static IReadOnlyList<Score> Named { get; } = [Wilcoxon, VanDerWaerden, Laplace, Cauchy];

    /// <summary>A regular expression for the names of fixed scores, for editors.</summary>
    internal static string Pattern => string.Join('|', Named.Select(score => score.Name)) + "|[0-9.]+/-?[0-9.]+";

    /// <summary>Whether ranks get J's mean over their n-th of (0, 1), and not the paper's J(i / (n + 1)).</summary>
    internal bool Averaged { get; private init; }

    /// <summary>The score of the standard stable law with these parameters.</summary>
    public static Score Stable(double alpha, double b = 0) =>
        new(FormattableString.Invariant($"{alpha}/{b + 0.0}"), new StableLaw(alpha, b));

    /// <summary>Reads a score's name, in any letter case.</summary>
    /// <exception cref="FormatException">There is no such score; the message suggests one.</exception>
    public static Score Parse(string name) =>
        ParseOrAdaptive(name)
        ?? throw new FormatException(
            "the adaptive score depends on the data, so it cannot be used here. Name a fixed score, "
                + "such as wilcoxon or 1.8/0."
        );

    /// <summary>J(u), for u strictly between 0 and 1.</summary>
    public double Evaluate(double u) =>
        u is > 0 and < 1
            ? Law.AtQuantile(TailProbability.Of(u)).Score
            : throw new ArgumentOutOfRangeException(nameof(u), u, "A score is defined strictly between 0 and 1.");

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The same score, averaged over each rank's share of (0, 1).</summary>
    internal Score WithAveraging() => new(Name, Law) { Averaged = true };

    /// <summary>Reads a score's name; null stands for the adaptive one.</summary>
    internal static Score? ParseOrAdaptive(string name)
    {
        string word = name.Trim().ToLowerInvariant();
        if (word.Split('/') is [string alpha, string b])
        {
            try
            {
                return Stable(Number(alpha), Number(b));
            }
            catch (ArgumentOutOfRangeException error)
            {
                throw new FormatException($"in the score '{name}', {error.Message}", error);
            }
        }

        return word == AdaptiveName
            ? null
            : Named.FirstOrDefault(score => score.Name == word)
                ?? throw new FormatException(
                    $"unknown score '{name}'. "
                        + $"{Spelling.Suggest(word, [.. Named.Select(score => score.Name), AdaptiveName])} "
                        + "A stable score is written alpha/b, such as 1.8/0.5."
                );

        double Number(string text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                ? value
                : throw new FormatException(
                    $"'{name}' is not a stable score. Write alpha/b with decimal points, such as 1.8/0.5."
                );
    }

    /// <summary>The score at the ranks 1 … n, computed on first use.</summary>
    internal RankScores AtRanks(int n) => bySize.TryGetValue(n, out RankScores? known) ? known : Tabulate(n);

    private RankScores Tabulate(int n)
    {
        if (bySize.Count >= MostCachedSizes)
        {
            bySize.Clear();
        }

        return bySize[n] = Averaged ? RankScores.Averaged(this, n) : RankScores.AtPoints(this, n);
    }
}

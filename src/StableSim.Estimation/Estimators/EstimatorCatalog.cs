using StableSim.Estimation.Options;

namespace StableSim.Estimation.Estimators;

/// <summary>Turns names into estimators.</summary>
internal static class EstimatorCatalog
{
    /// <summary>A new estimator is registered here.</summary>
    public static IReadOnlyList<Family> Families { get; } =
    [
        new("ls", TakesScore: false, (_, options) => WithoutOptions(Estimator.LeastSquares, options)),
        new("lad", TakesScore: false, (_, options) => WithoutOptions(Estimator.Lad, options)),
        new("one-step", TakesScore: true, (score, options) => new OneStepEstimator(score, options)),
        new("hodges-lehmann", TakesScore: true, (score, options) => new HodgesLehmannEstimator(score, options)),
    ];

    public static Estimator Create(string name, EstimatorOptions options)
    {
        // Word processors turn hyphens into dashes.
        string[] words = name.ToLowerInvariant()
            .Replace('–', '-')
            .Split((char[]?)null, 2, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Family? family = Families.FirstOrDefault(f => f.Name == words.FirstOrDefault());
        if (family is null || family.TakesScore != (words.Length == 2))
        {
            throw new FormatException($"unknown estimator '{name}'. {Suggest(words)}");
        }

        try
        {
            return family.Create(family.TakesScore ? Score.ParseOrAdaptive(words[1]) : null, options);
        }
        catch (ArgumentException error)
        {
            throw new FormatException(error.Message, error);
        }
    }

    public static Estimator WithoutOptions(Estimator estimator, EstimatorOptions options) =>
        options == new EstimatorOptions()
            ? estimator
            : throw new ArgumentException($"'{estimator.Name}' takes no options. Remove them.");

    private static string Suggest(string[] words)
    {
        string[] scores =
        [
            .. Score.Named.Select(score => score.Name),
            Score.AdaptiveName,
            .. words.Where(word => word.Contains('/')),
        ];
        string typed = string.Join(' ', words);
        string? nearest = scores.Contains(typed)
            ? $"one-step {typed}"
            : Spelling.Nearest(
                typed,
                Families.SelectMany(f => f.TakesScore ? scores.Select(score => $"{f.Name} {score}") : [f.Name])
            );
        return (nearest is null ? "" : $"Did you mean '{nearest}'? ")
            + $"Choose from: {string.Join(", ", Families.Select(f => f.TakesScore ? $"{f.Name} SCORE" : f.Name))}.";
    }

    /// <summary>A kind of estimator. A null score is the adaptive one.</summary>
    internal sealed record Family(string Name, bool TakesScore, Func<Score?, EstimatorOptions, Estimator> Create);
}

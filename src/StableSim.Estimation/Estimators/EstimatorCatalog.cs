using StableSim.Estimation.Options;

namespace StableSim.Estimation.Estimators;

/// <summary>Turns names into built-in estimators.</summary>
internal static class EstimatorCatalog
{
    /// <summary>A new estimator is registered here.</summary>
    public static IReadOnlyList<EstimatorFamily> Families { get; } =
    [
        EstimatorFamily.Of(Estimator.LeastSquares),
        EstimatorFamily.Of(Estimator.Lad),
        OneStepEstimator.Family,
        HodgesLehmannEstimator.Family,
        StableMlEstimator.Family,
        EstimatorFamily.Of(new HuberEstimator()),
        EstimatorFamily.Of(new MmEstimator()),
        QuantileEstimator.Family,
    ];

    /// <summary>Every option of any of them. Two families may each have their own under one name.</summary>
    public static IEnumerable<Setting> Options => Families.SelectMany(family => family.Options).Distinct();

    public static string Usage => string.Join(", ", Families.Select(family => family.Usage));

    /// <exception cref="FormatException">There is no such estimator; the message suggests one.</exception>
    public static Estimator Create(string name)
    {
        // Word processors turn hyphens into dashes.
        string[] words = name.ToLowerInvariant()
            .Replace('–', '-')
            .Split((char[]?)null, 2, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        EstimatorFamily? family = Families.FirstOrDefault(f => f.Name == words.FirstOrDefault());
        return family is not null && words.Length == (family.Argument is null ? 1 : 2)
            ? family.Create(words.ElementAtOrDefault(1) ?? "")
            : throw new FormatException($"unknown estimator '{name}'. {Suggest(words)}Choose from: {Usage}.");
    }

    private static string Suggest(string[] words)
    {
        string typed = string.Join(' ', words);
        string[] stableScores = [.. words.Where(word => word.Contains('/'))];
        EstimatorFamily usual = OneStepEstimator.Family;
        string? nearest = usual.ExampleArguments.Concat(stableScores).Contains(typed)
            ? $"{usual.Name} {typed}"
            : Spelling.Nearest(
                typed,
                Families.SelectMany(family =>
                    family.Argument == usual.Argument
                        ? stableScores.Select(score => $"{family.Name} {score}").Concat(family.Examples)
                        : family.Examples
                )
            );
        return nearest is null ? "" : $"Did you mean '{nearest}'? ";
    }
}

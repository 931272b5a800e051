namespace StableSim.Estimation.Estimators;

/// <summary>
/// How a kind of built-in estimator is named: a word, and perhaps a second that picks one of the kind.
/// </summary>
/// <param name="Name">The first word.</param>
/// <param name="Create">Makes the estimator from the second word, and throws a FormatException at a wrong one.</param>
internal sealed record EstimatorFamily(string Name, Func<string, Estimator> Create)
{
    /// <summary>What help calls the second word, such as SCORE; null if there is none.</summary>
    public string? Argument { get; init; }

    /// <summary>A regular expression for the second word, for editors.</summary>
    public string ArgumentPattern { get; init; } = "";

    /// <summary>Second words that suggestions are drawn from, and that the common tests run on.</summary>
    public IReadOnlyList<string> ExampleArguments { get; init; } = [""];

    public string Usage => $"{Name} {Argument}".TrimEnd();

    public IEnumerable<string> Examples => ExampleArguments.Select(argument => $"{Name} {argument}".TrimEnd());

    public IReadOnlyList<Setting> Options => Create(ExampleArguments[0]).DeclaredOptions;

    /// <summary>The family of an estimator that is named by one word.</summary>
    public static EstimatorFamily Of(Estimator estimator) => new(estimator.Name, _ => estimator);

    /// <summary>A family whose second word is a score. A null score is the adaptive one.</summary>
    public static EstimatorFamily OfScores(string name, Func<Score?, Estimator> create) =>
        new(name, word => create(Score.ParseOrAdaptive(word)))
        {
            Argument = "SCORE",
            ArgumentPattern = $"{Score.AdaptiveName}|{Score.Pattern}",
            ExampleArguments = [.. Score.Named.Select(score => score.Name), Score.AdaptiveName, "1.8/0.5"],
        };
}

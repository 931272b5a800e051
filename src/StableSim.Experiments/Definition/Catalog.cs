using StableSim.Distributions;
using StableSim.Estimation;
using StableSim.Experiments.Models;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments;

/// <summary>The estimators and error laws that an experiment file may name. Immutable.</summary>
/// <remarks>
/// Stored estimates go by name: after changing what an estimator or law of yours does, rename it or use a new folder.
/// </remarks>
public sealed class Catalog
{
    /// <summary>
    /// No program may take the names of the first estimators. Those added later yield to a program's own, so that a
    /// new release breaks none.
    /// </summary>
    private static readonly string[] Reserved = ["ls", "lad", "one-step", "hodges-lehmann"];

    private Catalog(IReadOnlyList<Estimator> estimators, IReadOnlyList<LawFamily> laws) =>
        (OwnEstimators, OwnLaws) = (estimators, laws);

    /// <summary>The built-in ones.</summary>
    public static Catalog Standard { get; } = new([], []);

    internal IReadOnlyList<Estimator> OwnEstimators { get; }

    internal IReadOnlyList<LawFamily> OwnLaws { get; }

    internal IReadOnlyList<LawFamily> Laws =>
        [.. LawFamily.BuiltIn.Where(law => !OwnLaws.Any(own => SameName(own, law.Name))), .. OwnLaws];

    /// <summary>The laws' settings that every summary has after <see cref="Scenario.LeadingColumns"/>.</summary>
    internal IEnumerable<string> LawColumns =>
        LawFamily
            .Original.Concat(OwnLaws)
            .SelectMany(law => law.Parameters)
            .Where(p => p != LawFamily.OutlierShift)
            .Select(p => p.Name)
            .Except(Scenario.LeadingColumns);

    /// <summary>
    /// This catalog with an estimator of your own, which files name by its <see cref="Estimator.Name"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The name is taken.</exception>
    public Catalog With(Estimator estimator)
    {
        ArgumentNullException.ThrowIfNull(estimator);
        string family = estimator.Name.Split(' ')[0];
        string? taken =
            FindEstimator(estimator.Name) is not null || Reserved.Contains(family, StringComparer.OrdinalIgnoreCase)
                ? estimator.Name
                : estimator.DeclaredOptions.Select(option => option.Name).Intersect(["use", "label"]).FirstOrDefault();
        return taken is not null ? throw Taken(taken) : new([.. OwnEstimators, estimator], OwnLaws);
    }

    /// <summary>
    /// This catalog with an error law of your own, which files name by its <see cref="ErrorLaw.Name"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The name is taken.</exception>
    public Catalog With(ErrorLaw law) => With((law ?? throw new ArgumentNullException(nameof(law))).Name, [], _ => law);

    /// <summary>This catalog with a family of error laws of your own, whose parameters files can sweep.</summary>
    /// <param name="law">What files write after <c>law:</c>.</param>
    /// <param name="parameters">The parameters' keys, in lower case.</param>
    /// <param name="create">Makes a law from the parameters' values, in that order.</param>
    /// <exception cref="ArgumentException">The name or a key is taken.</exception>
    public Catalog With(string law, IReadOnlyList<string> parameters, Func<IReadOnlyList<double>, ErrorLaw> create)
    {
        string? taken = LawFamily.Original.Concat(OwnLaws).Any(family => SameName(family, law))
            ? law
            : parameters.Intersect(["n", "regressors", "law", .. Scenario.ModelDefaults.Keys]).FirstOrDefault();
        Setting[] settings = [.. parameters.Select(key => Setting.Number(Node.KeyName(key), "", -1e300, 1e300))];
        var own = new LawFamily(law, settings, choice => create([.. settings.Select(p => choice[p])]));
        return taken is not null ? throw Taken(taken) : new(OwnEstimators, [.. OwnLaws, own]);
    }

    internal Estimator? FindEstimator(string name) =>
        OwnEstimators.FirstOrDefault(own => own.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static bool SameName(LawFamily family, string name) => Node.KeyName(family.Name) == Node.KeyName(name);

    private static ArgumentException Taken(string name) => new($"The name '{name}' is taken. Choose another.");
}

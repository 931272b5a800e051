using StableSim.Experiments.Interpreters;
using StableSim.Experiments.Measures;
using StableSim.Experiments.Models;

namespace StableSim.Experiments.Definition;

/// <summary>An experiment of <c>kind: simulation</c>.</summary>
internal sealed class Simulation : Study
{
    public required ulong Seed { get; init; }

    /// <summary>For each scenario; under a stopping rule, the first batch.</summary>
    public required long Replications { get; init; }

    public required StoppingRule? Precision { get; init; }

    public required IReadOnlyList<Scenario> Scenarios { get; init; }

    public required IReadOnlyList<LabelledEstimator> Estimators { get; init; }

    /// <summary>The estimators that are written in R or Python.</summary>
    public IEnumerable<ScriptEstimator> Scripts => Estimators.Select(e => e.Estimator).OfType<ScriptEstimator>();

    public required IReadOnlyList<Measure> Measures { get; init; }

    /// <summary>The estimator that relative efficiencies are taken against.</summary>
    public required LabelledEstimator Against { get; init; }

    /// <summary>The level of the intervals behind coverage and power.</summary>
    public required double Level { get; init; }

    public required bool AllCoefficients { get; init; }

    public required bool StoresAllSlopes { get; init; }

    /// <summary>Whether standard errors are computed and stored. They cost more than most fits.</summary>
    public required bool StandardErrors { get; init; }

    /// <summary>The stored form of a design file, if the experiment has one.</summary>
    public DesignFile? DesignFile => Scenarios[0].Design.File;

    /// <summary>The measure that estimators are ranked by: the first that has a better and a worse direction.</summary>
    public Measure MainMeasure =>
        Measures.FirstOrDefault(measure => measure.Ideal is Ideal.Least or Ideal.Greatest) ?? Measures[0];

    /// <summary>The rank test of each estimator that has one, if a measure needs them. Some share theirs.</summary>
    public required IReadOnlyDictionary<LabelledEstimator, LabelledEstimator> RankTests { get; init; }

    /// <summary>All that each replication computes and stores.</summary>
    public IReadOnlyList<LabelledEstimator> Computed =>
        field ??= [.. Estimators, .. RankTests.Values.DistinctBy(test => test.Identity)];

    /// <summary>
    /// The settings that output has after <see cref="Scenario.LeadingColumns"/>: those that every summary has, and then
    /// any others that this experiment uses.
    /// </summary>
    public IEnumerable<string> SettingColumns =>
        Catalog
            .LawColumns.Concat(Scenario.ModelDefaults.Keys)
            .Concat(Scenarios.SelectMany(scenario => scenario.Settings.Keys))
            .Except(Scenario.LeadingColumns);

    /// <summary>How many slopes are stored, from the first on.</summary>
    public int CoefficientsOf(Scenario scenario) => StoresAllSlopes ? scenario.Design.Regressors : 1;

    /// <summary>How many of them have measures of their own.</summary>
    public int MeasuredSlopesOf(Scenario scenario) => AllCoefficients ? scenario.Design.Regressors : 1;

    public bool StandardErrorsOf(LabelledEstimator estimator) =>
        StandardErrors && estimator.Estimator.HasStandardErrors;

    /// <summary>
    /// Whether an estimator of a stored folder has changed since, so that it would give other numbers.
    /// </summary>
    public bool IsOutdated(LabelledEstimator estimator) =>
        estimator.Identity != LabelledEstimator.IdentityOf(estimator.Estimator, StandardErrors);

    public override string? DifferenceFrom(Study stored) =>
        stored switch
        {
            not Simulation => "it is an efficiency study",
            Simulation other when other.Seed != Seed => $"its seed is {other.Seed}, not {Seed}",
            Simulation other => Lacking("scenario", other.Scenarios.Select(s => s.Key), Scenarios.Select(s => s.Key))
                ?? Lacking(
                    "estimator",
                    other.Estimators.Where(e => e.Estimator is not ScriptEstimator).Select(e => e.Specification),
                    Estimators.Select(e => e.Specification)
                )
                ?? Language
                    .All.Select(language => LackingScript(other, language))
                    .FirstOrDefault(why => why is not null),
        };

    /// <summary>
    /// A user's code, its file, its arguments and its label all change while they work on it, and it is still the same
    /// experiment. Estimates go by identity and cannot mix, so only a drop in the number of such estimators counts.
    /// </summary>
    private string? LackingScript(Simulation stored, Language language)
    {
        string[] Labels(Simulation simulation) =>
            [
                .. from labelled in simulation.Estimators
                where (labelled.Estimator as ScriptEstimator)?.Code.Language == language
                select labelled.Label,
            ];

        return Labels(stored).Length > Labels(this).Length ? Lacking("estimator", Labels(stored), Labels(this)) : null;
    }
}

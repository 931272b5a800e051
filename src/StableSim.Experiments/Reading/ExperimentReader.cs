using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using StableSim.Data.Bytes;
using StableSim.Estimation;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Measures;
using StableSim.Experiments.Models;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Reading;

/// <summary>
/// Turns an experiment file into a <see cref="Study"/>, or says what is wrong with it and where.
/// </summary>
internal sealed partial class ExperimentReader(Catalog catalog)
{
    public static readonly string[] Kinds = ["simulation", "efficiency"];

    public static readonly string[] SimulationKeys =
    [
        "name",
        "title",
        "kind",
        "seed",
        "replications",
        "precision",
        "model",
        "errors",
        "estimators",
        "measures",
        "against",
        "level",
        "coefficients",
        "standard_errors",
    ];

    public static readonly string[] EfficiencyKeys = ["name", "title", "kind", "scores", "against", "errors"];

    public static readonly string[] PrecisionKeys =
    [
        Parameter.RelativeMcse.Name,
        Parameter.MaxReplications.Name,
        "measure",
    ];

    /// <summary>Values from the command line, which replace a simulation's own.</summary>
    public IReadOnlyDictionary<string, Node> Overrides { get; init; } = new Dictionary<string, Node>();

    /// <summary>Told what the reader of a design file assumed.</summary>
    public Action<string>? Notice { get; init; }

    /// <summary>For a stored folder: what an estimator's results were stored under, which may be outdated.</summary>
    public Func<Estimator, string>? StoredIdentity { get; init; }

    /// <summary>False to read a stored study whose stopping rule ended at its first success.</summary>
    public bool ConfirmsPrecision { get; init; } = true;

    public static ulong ReadSeed(Node node)
    {
        string text = node.Word("seed").Replace("_", "");
        return ulong.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out ulong seed)
            ? seed
            : (ulong)Numbers.One(node, new Parameter("seed", 0, 1e15, IsWhole: true));
    }

    public Study Load(string path)
    {
        using Stream stream = UserFile.Open(path, Limits.FileBytes);
        if (stream.Length > Limits.FileBytes)
        {
            throw InputException.In(
                path,
                "the file is larger than 1 MiB, the limit for an experiment. "
                    + "Is it the right file? Long lists can be ranges."
            );
        }

        using StreamReader reader = UserFile.Reader(stream, UserFile.DetectEncoding(stream, path));
        return Parse(reader.ReadToEnd(), path);
    }

    public Study Parse(string text, string file) => Read(YamlTree.Parse(text, file));

    public Study Read(Node root)
    {
        // Keys that begin with x- are the place to define anchors.
        root = root with
        {
            Entries = root
                .Entries?.Where(entry => !Node.KeyName(entry.Key.Text!).StartsWith("x_", StringComparison.Ordinal))
                .ToList(),
        };
        string kind = Section.Peek(root, "kind") is { } stated
            ? Section.Choice(stated, "kind", Kinds)
            : Kinds[Section.Peek(root, "scores") is null ? 0 : 1];
        var section = new Section(
            root,
            kind == Kinds[0] ? "a simulation" : "an efficiency study",
            kind == Kinds[0] ? SimulationKeys : EfficiencyKeys
        );
        var resolved = new JsonObject { ["name"] = ReadName(section) };
        if (section["title"] is { } title)
        {
            resolved["title"] = title.Word("title");
        }

        resolved["kind"] = kind;
        return kind == Kinds[0] ? ReadSimulation(section, resolved) : ReadEfficiency(section, resolved);
    }

    /// <summary>The name becomes a folder's, so it must be one that every system takes as a plain name.</summary>
    private static string ReadName(Section section)
    {
        string name = section["name"]?.Word("name") ?? Path.GetFileNameWithoutExtension(section.Node.File);
        return FolderName().IsMatch(name) && System.Text.Encoding.UTF8.GetByteCount(name) <= 200
            ? name
            : throw (section["name"] ?? section.Node).Error(
                $"the name '{name}' cannot be a folder's. Use up to 200 letters, digits, spaces and hyphens, "
                    + "with no / \\ : * ? \" < > | and no dot "
                    + "at either end. Choose the output folder with --out, and put free text in 'title'."
            );
    }

    [GeneratedRegex(
        @"\A(?!(con|prn|aux|nul|com\d|lpt\d)(\.|\z))(?!\.)[^/\\:*?""<>|\p{Cc}]+(?<![. ])\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex FolderName();

    private static Measure ReadMeasure(Node node)
    {
        string name = Section.Choice(node, "measure", [.. Measure.All.Select(measure => measure.Name)]);
        return Measure.All.First(measure => measure.Name == name);
    }

    private static StoppingRule? ReadPrecision(Node? node, Measure[] measures, long replications)
    {
        if (node is null)
        {
            return null;
        }

        var section = new Section(node, "'precision'", PrecisionKeys);
        Node most = section.Required(Parameter.MaxReplications.Name, "100000");
        var rule = new StoppingRule(
            section["measure"] is { } named
                ? ReadMeasure(named)
                : measures.FirstOrDefault(measure => measure.Ideal != Ideal.Zero) ?? new MeanSquaredError(),
            Numbers.One(section.Required(Parameter.RelativeMcse.Name, "0.02"), Parameter.RelativeMcse),
            (long)Numbers.One(most, Parameter.MaxReplications)
        );
        return rule.Measure.Ideal == Ideal.Zero
                ? throw node.Error(
                    $"{rule.Measure.Name} tends to 0, so no number of replications gives it a relative precision. "
                        + "Name another measure."
                )
            : rule.MaxReplications < replications
                ? throw most.Error(
                    $"max_replications is below the first batch of {replications} replications. Raise it, "
                        + "or lower 'replications'."
                )
            : rule;
    }

    /// <summary>
    /// A few rows of zeros and ones are collinear often enough that a run should not be the first to say so.
    /// </summary>
    private static void RefuseCollinear(Scenario[] scenarios, ulong seed, Node model)
    {
        foreach (
            Scenario scenario in scenarios
                .Where(s => s.Design is { Redraw: false, Family.IsDiscrete: true })
                .DistinctBy(s => (s.Design, s.Effects))
        )
        {
            try
            {
                _ = DataGenerator.Designs(scenario, seed, 1);
            }
            catch (InputException error)
            {
                throw model.Error(error.Message);
            }
        }
    }

    private static void RefuseStandardErrors(LabelledEstimator[] estimators, Scenario[] scenarios, Node listed)
    {
        foreach (LabelledEstimator labelled in estimators)
        {
            if (ScenarioRows.Problem(scenarios, labelled.Estimator) is string problem)
            {
                throw listed.Error(problem);
            }
        }
    }

    private Simulation ReadSimulation(Section section, JsonObject resolved)
    {
        Node? Value(string key) => Overrides.GetValueOrDefault(key) ?? section[key];
        double Number(Parameter parameter) =>
            Value(parameter.Name) is { } node ? Numbers.One(node, parameter) : parameter.Default!.Value;

        ulong seed = Value("seed") is { } seedNode ? ReadSeed(seedNode) : 1;
        long replications = (long)Number(Parameter.Replications);
        Node errors = section.Required("errors", "[{alpha: 1.8, b: 0}]"),
            listed = section.Required("estimators", "[lad, one-step wilcoxon]");
        var files = new UserFiles(Notice);
        var model = new ModelReader(section.Required("model", "{n: 100, regressors: 2}"), files);
        var laws = new LawsReader(catalog, files);
        Scenario[] scenarios = model.Cross(laws.Read(errors));
        RefuseCollinear(scenarios, seed, section["model"]!);
        Measure[] measures = section["measures"] is { } named
            ? [.. named.OneOrMore("measures").Select(ReadMeasure).Distinct()]
            : [.. Measure.All.Take(2)];
        StoppingRule? precision = ReadPrecision(section["precision"], measures, replications);
        Measure[] needed = precision is null ? measures : [.. measures, precision.Measure];
        bool standardErrors = section.Flag("standard_errors") || needed.Any(measure => measure.NeedsStandardErrors),
            allMeasured = section.Choice("coefficients", "first", "all") == "all",
            allStored = allMeasured || needed.Any(measure => measure.NeedsAllSlopes);
        string Identity(Estimator estimator) =>
            StoredIdentity?.Invoke(estimator) ?? LabelledEstimator.IdentityOf(estimator, standardErrors);
        var scripts = new ScriptReader(files, isStored: StoredIdentity is not null);
        var reader = new EstimatorsReader(catalog, scripts, Identity);
        LabelledEstimator[] estimators = reader.Read(listed);
        RefuseStandardErrors(estimators, scenarios, listed);
        var simulation = new Simulation
        {
            Resolved = resolved,
            Source = Overrides.Count == 0 ? Path.GetFullPath(section.Node.File) : null,
            Catalog = catalog,
            Inputs = files.Inputs,
            Attachments = files.Copies,
            Seed = seed,
            Replications = replications,
            Precision = precision is null ? null : precision with { Confirms = ConfirmsPrecision },
            Scenarios = scenarios,
            Estimators = estimators,
            Measures = measures,
            Against = EstimatorsReader.FindReference(section["against"], estimators),
            Level = Number(Parameter.Level),
            AllCoefficients = allMeasured,
            StoresAllSlopes = allStored,
            RankTests = needed.Any(measure => measure.NeedsRankTests)
                ? reader.RankTests(listed, estimators, allStored)
                : [],
            StandardErrors = standardErrors,
        };
        Numbers.CheckCount(
            listed,
            scenarios.Sum(s => (double)simulation.CoefficientsOf(s)) * estimators.Length,
            "series of estimates",
            Limits.Cells
        );

        resolved["seed"] = seed;
        resolved["replications"] = replications;
        if (precision is not null)
        {
            resolved["precision"] = section["precision"]!.ToJson();
            resolved["precision"]!["measure"] = precision.Measure.Name;
        }

        resolved["model"] = model.Resolved();
        resolved["errors"] = laws.Resolved(errors);
        resolved["estimators"] = ScriptReader.Resolved(listed, estimators);
        resolved["measures"] = new JsonArray([.. measures.Select(measure => JsonValue.Create(measure.Name))]);
        resolved["against"] = simulation.Against.Label;
        resolved["level"] = simulation.Level;
        resolved["coefficients"] = simulation.AllCoefficients ? "all" : "first";
        resolved["standard_errors"] = simulation.StandardErrors;
        return simulation;
    }

    private EfficiencyStudy ReadEfficiency(Section section, JsonObject resolved)
    {
        Node scores = section.Required("scores", "[wilcoxon, 1.4/0]"),
            errors = section.Required("errors", "[{alpha: 1.8, b: 0}]");
        var study = new EfficiencyStudy
        {
            Resolved = resolved,
            Source = Overrides.Count == 0 ? Path.GetFullPath(section.Node.File) : null,
            Catalog = catalog,
            Scores = ScoresReader.Read(scores),
            Against = ScoresReader.ReadCompetitor(section["against"]),
            Laws = new LawsReader(catalog, new UserFiles(Notice)) { NeedDensity = true }.Read(errors),
        };
        ScoresReader.CheckCompetitor(section["against"], study);
        Numbers.CheckCount(scores, (double)study.Scores.Count * study.Laws.Count, "efficiencies", Limits.Cells);
        resolved["scores"] = scores.ToJson();
        resolved["against"] = study.Against.Name;
        resolved["errors"] = errors.ToJson();
        return study;
    }
}

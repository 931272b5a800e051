using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using StableSim.Data.Text;
using StableSim.Estimation;
using StableSim.Estimation.Estimators;
using StableSim.Experiments.Interpreters;
using StableSim.Experiments.Measures;
using StableSim.Experiments.Models;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Reading;

/// <summary>
/// The JSON Schema of experiment files, for editors. It is built from the readers' own keys and ranges.
/// </summary>
internal static class ExperimentSchema
{
    public const string FileName = "experiment.schema.json";

    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Text(Catalog? catalog = null)
    {
        JsonObject schema = Map(
            [.. ExperimentReader.SimulationKeys.Union(ExperimentReader.EfficiencyKeys)],
            key => TopLevel(key, catalog ?? Catalog.Standard),
            "errors"
        );
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "StableSim experiment");
        schema["patternProperties"] = new JsonObject { ["^x-"] = true };
        schema["anyOf"] = new JsonArray(
            new JsonObject { ["required"] = Texts(["model", "estimators"]) },
            new JsonObject { ["required"] = Texts(["scores"]) }
        );
        return schema.ToJsonString(Layout) + "\n";
    }

    private static JsonObject TopLevel(string key, Catalog catalog) =>
        key switch
        {
            "name" => Described(Typed("string"), "The name of the result folder."),
            "title" => Described(Typed("string"), "The heading of the report."),
            "kind" => Words(ExperimentReader.Kinds),
            "seed" => Number(new Parameter("seed", 0, ulong.MaxValue, 1, IsWhole: true)),
            "replications" => Described(
                Number(Parameter.Replications),
                "For each scenario; with 'precision', the first batch."
            ),
            "precision" => Described(
                Map(ExperimentReader.PrecisionKeys, Precision, ExperimentReader.PrecisionKeys[..2]),
                "Replicate until a relative MCSE is reached."
            ),
            "model" => Map(ModelReader.Keys, Model),
            "errors" => OneOrMore(AnyOf([Words(catalog.Laws.Select(law => law.Name)), .. catalog.Laws.Select(Law)])),
            "estimators" => OneOrMore(Estimators(catalog)),
            "measures" => OneOrMore(MeasureName()),
            "against" => Described(
                Typed("string"),
                "What efficiencies are relative to: an estimator's label, or in an efficiency study "
                    + "lad, ls, optimal or a score."
            ),
            "level" => Described(Number(Parameter.Level), "Of the intervals behind coverage and power."),
            "coefficients" => Words(["first", "all"]),
            "standard_errors" => Described(Typed("boolean"), "Store standard errors even if no measure needs them."),
            "scores" => OneOrMore(
                AnyOf(
                    Pattern(Score.Pattern),
                    Map(
                        [.. ScoresReader.GridParameters.Select(p => p.Name)],
                        Among(ScoresReader.GridParameters),
                        "alpha"
                    )
                )
            ),
            _ => throw Undescribed(key),
        };

    private static JsonObject Precision(string key) =>
        key == "measure"
            ? MeasureName()
            : Number(key == Parameter.RelativeMcse.Name ? Parameter.RelativeMcse : Parameter.MaxReplications);

    private static JsonObject Model(string key) =>
        key switch
        {
            "design" => Described(
                AnyOf(Words(DesignFamily.All.Select(family => family.Name)), Pattern(@".*\..*")),
                "A kind of regressors, or a data file."
            ),
            "columns" => OneOrMore(Typed("string")),
            "redraw" => Described(Typed("boolean"), "Draw new regressors in each replication."),
            "beta" => Described(
                AnyOf(
                    Range(Parameter.Beta),
                    OneOrMore(OneOrMore(Number(Parameter.Beta))),
                    ListOf(ListOf(Number(Parameter.Beta)))
                ),
                "The true slopes: one number for all, or one for each. A range or a list of lists sweeps them."
            ),
            "n" => Sweep(Parameter.Rows),
            "regressors" => Sweep(Parameter.Regressors),
            "intercept" => Sweep(Parameter.Intercept),
            _ => Among(ModelReader.Declared)(key),
        };

    private static JsonObject Law(LawFamily family) =>
        Map(
            LawsReader.KeysOf(family),
            key =>
                key == "law" ? Words([family.Name])
                : family.TakesFile && key == ValuesFile.Key ? Described(Typed("string"), "A data file to draw from.")
                : family.TakesFile && key == ValuesFile.ColumnKey ? Described(Typed("string"), "Its column.")
                : Among(family.Parameters)(key),
            [
                .. family.Parameters.Where(p => p.Default is null).Select(p => p.Name),
                .. family == LawFamily.BuiltIn[0] ? [] : (string[])["law"],
            ]
        );

    /// <summary>A name alone, or a map with the options that its estimator declares.</summary>
    private static JsonObject Estimators(Catalog catalog)
    {
        (JsonObject Name, IReadOnlyList<Setting> Options)[] kinds =
        [
            .. EstimatorCatalog.Families.Select(family => (EstimatorName(family), family.Options)),
            .. catalog.OwnEstimators.Select(own => (Words([own.Name]), own.DeclaredOptions)),
        ];
        return AnyOf([
            .. kinds.Select(kind => kind.Name.DeepClone()),
            .. kinds.Select(kind =>
                Map(
                    [EstimatorsReader.Use, EstimatorsReader.Label, .. kind.Options.Select(option => option.Name)],
                    key =>
                        key switch
                        {
                            EstimatorsReader.Use => kind.Name,
                            EstimatorsReader.Label => Typed("string"),
                            _ => Single(kind.Options.First(option => option.Name == key)),
                        },
                    EstimatorsReader.Use
                )
            ),
            Map(ScriptReader.Keys, Script, EstimatorsReader.Use, ScriptReader.FileKey, ScriptReader.FunctionKey),
        ]);
    }

    private static JsonObject Script(string key) =>
        key switch
        {
            EstimatorsReader.Use => Words(Language.All.Select(language => language.Name)),
            EstimatorsReader.Label => Typed("string"),
            ScriptReader.FileKey => Described(Typed("string"), "The code to run, relative to this file."),
            ScriptReader.FunctionKey => Described(Typed("string"), "The function in it that takes x and y."),
            Arguments.Key => Described(Typed("object"), "Named arguments that follow x and y."),
            ScriptReader.NeedsKey => Described(
                OneOrMore(
                    AnyOf(Typed("string"), Map(ScriptReader.NeedKeys, _ => Typed("string"), ScriptReader.NeedKeys))
                ),
                "Further files or folders that the code reads."
            ),
            _ => Single(ScriptReader.Timeout),
        };

    private static JsonObject EstimatorName(EstimatorFamily family)
    {
        JsonObject name = Pattern(family.Argument is null ? family.Name : $"{family.Name} ({family.ArgumentPattern})");
        name["examples"] = Texts(family.Examples);
        return name;
    }

    private static JsonObject Single(Setting setting) =>
        Described(setting.Choices is { } words ? Words(words) : Number(setting), setting.Help);

    private static JsonObject MeasureName() => Words(Measure.All.Select(measure => measure.Name));

    /// <summary>Describes declared settings, and the keys of the data reader.</summary>
    private static Func<string, JsonObject> Among(IReadOnlyList<Setting> settings) =>
        key =>
            settings.FirstOrDefault(setting => setting.Name == key) is { } declared
                ? (declared.Choices is null ? Described(Sweep(declared), declared.Help) : Single(declared))
            : DataKey.All.FirstOrDefault(reader => reader.Name == key) is { } option ? Described([], option.Help)
            : throw Undescribed(key);

    private static JsonObject Sweep(Parameter parameter) => OneOrMore(AnyOf(Number(parameter), Range(parameter)));

    private static JsonObject Range(Parameter parameter) =>
        Map(
            Numbers.RangeKeys,
            key => key == "step" ? Typed("number") : Number(parameter with { Default = null }),
            Numbers.RangeKeys
        );

    private static JsonObject Number(Parameter parameter)
    {
        JsonObject number = new() { ["type"] = parameter.IsWhole ? "integer" : "number" };
        foreach (
            (string key, double? value) in ((string, double?)[])
                [("minimum", parameter.Least), ("maximum", parameter.Most), ("default", parameter.Default)]
        )
        {
            // Bounds that only keep arithmetic in range are more than some validators can hold.
            if (value is double bound && Math.Abs(bound) < 1e15)
            {
                number[key] = Math.Abs(bound) < 1e-15 ? 0 : bound;
            }
        }

        return number;
    }

    private static JsonObject Map(string[] keys, Func<string, JsonObject> describe, params string[] required) =>
        new()
        {
            ["type"] = "object",
            ["properties"] = new JsonObject(keys.Select(key => KeyValuePair.Create(key, (JsonNode?)describe(key)))),
            ["required"] = Texts(required),
            ["additionalProperties"] = false,
        };

    private static JsonObject OneOrMore(JsonObject item) => AnyOf(item, ListOf(item.DeepClone()));

    private static JsonObject ListOf(JsonNode item) =>
        new()
        {
            ["type"] = "array",
            ["minItems"] = 1,
            ["items"] = item,
        };

    private static JsonObject AnyOf(params JsonNode[] choices) => new() { ["anyOf"] = new JsonArray(choices) };

    private static JsonObject Words(IEnumerable<string> words) => new() { ["enum"] = Texts(words) };

    private static JsonObject Pattern(string pattern) => new() { ["type"] = "string", ["pattern"] = $"^({pattern})$" };

    private static JsonObject Typed(string type) => new() { ["type"] = type };

    private static JsonArray Texts(IEnumerable<string> words) => [.. words.Select(word => (JsonNode)word)];

    private static JsonObject Described(JsonObject schema, string description)
    {
        schema.Insert(0, "description", description);
        return schema;
    }

    private static InvalidOperationException Undescribed(string key) =>
        new($"The schema does not describe the key '{key}'.");
}

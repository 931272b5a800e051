using System.Text;
using System.Text.Json.Nodes;
using StableSim.Data.Text;
using StableSim.Estimation;
using StableSim.Estimation.Options;
using StableSim.Experiments.Models;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Reading;

/// <summary>Reads <c>model:</c>, and crosses its settings with the error laws into scenarios.</summary>
internal sealed class ModelReader
{
    /// <summary>The settings that designs and effects declare.</summary>
    public static readonly Setting[] Declared =
    [
        .. DesignFamily.All.SelectMany(family => family.Parameters),
        .. DesignCorrelation.Settings,
        .. EffectKind.All.SelectMany(kind => kind.Settings),
    ];

    public static readonly string[] Keys =
    [
        "n",
        "regressors",
        "design",
        "redraw",
        "beta",
        "intercept",
        .. Declared.Select(setting => setting.Name),
        "columns",
        .. UserFiles.ReaderKeys,
    ];

    private readonly Section section;
    private readonly DesignFile? file;
    private readonly DesignFamily? family;
    private readonly bool redraw;

    public ModelReader(Node node, UserFiles files)
    {
        section = new Section(node, "'model'", Keys);
        redraw = section.Flag("redraw");
        if (section["design"] is { } design && design.Word("design").Contains('.'))
        {
            file = ReadFile(design, files);
        }
        else
        {
            family = ReadFamily();
        }

        RefuseIdleKeys();
    }

    public Scenario[] Cross(LawChoice[] laws)
    {
        double[] rows = Sizes(Parameter.Rows, "100", 0),
            regressors = Sizes(Parameter.Regressors, "2", 1),
            intercepts = Values(Parameter.Intercept);
        SettingValues[] shapes = Sweeps.Cross(section, family is null ? [] : KeysOf(family)),
            effects = Sweeps.Cross(section, EffectKind.All.SelectMany(kind => kind.Settings));
        double[][] betas = ReadBetas(regressors);
        Numbers.CheckCount(
            section.Node,
            ((Array[])[rows, regressors, shapes, effects, betas, intercepts, laws]).Aggregate(
                1.0,
                (count, axis) => count * axis.Length
            ),
            "scenarios"
        );
        RefuseSharedNames(laws);
        DesignChoice[] designs =
        [
            .. from n in rows
            from k in regressors
            from shape in shapes
            select Checked(new DesignChoice((int)n, (int)k, family, WithParameters(shape), redraw, file)),
        ];
        return
        [
            .. (
                from design in designs
                from effect in effects.Select(values => Checked(values, design))
                from beta in betas
                from intercept in intercepts
                from law in laws
                select new Scenario(design, effect, beta, intercept, law)
            ).DistinctBy(scenario => scenario.Key),
        ];
    }

    /// <summary>
    /// The section with its defaults. A design file is replaced by the copy that the result folder keeps.
    /// </summary>
    public JsonObject Resolved()
    {
        JsonObject resolved = section.Node.ToJson().AsObject();
        UserFiles.ReaderKeys.Append("columns").ToList().ForEach(key => resolved.Remove(key));
        resolved["design"] = family?.Name ?? file!.Name;
        resolved["redraw"] = redraw;
        resolved["beta"] ??= Parameter.Beta.Default;
        resolved["intercept"] ??= Parameter.Intercept.Default;
        return resolved;
    }

    private static IReadOnlyList<Setting> KeysOf(DesignFamily family) =>
        family == DesignFamily.Normal ? DesignCorrelation.Settings : family.Parameters;

    /// <summary>
    /// A design's own parameters always show in output, since its name alone does not say which law it is.
    /// </summary>
    private SettingValues WithParameters(SettingValues shape) =>
        (family?.Parameters ?? []).Aggregate(shape, (values, setting) => values.With(setting, values[setting]!.Value));

    /// <summary>The family named or, failing that, the one whose settings are given.</summary>
    private DesignFamily ReadFamily()
    {
        string? name = section["design"] is { } named
            ? Section.Choice(named, "design", [.. DesignFamily.All.Select(known => known.Name)])
            : null;
        return DesignFamily.All.FirstOrDefault(known =>
                name is null ? KeysOf(known).Any(setting => section[setting.Name] is not null) : known.Name == name
            ) ?? DesignFamily.Uniform;
    }

    /// <summary>A key that would change nothing is a mistake.</summary>
    private void RefuseIdleKeys()
    {
        foreach (DesignFamily other in DesignFamily.All.Where(known => known != family))
        {
            Refuse(
                KeysOf(other).Select(setting => setting.Name),
                key =>
                    $"only {other.Name} regressors take "
                    + $"{(key == DesignCorrelation.Size.Name ? "a correlation" : $"'{key}'")}. "
                    + $"Write 'design: {other.Name}', or remove it."
            );
        }

        Refuse(
            file is null ? UserFiles.ReaderKeys.Append("columns") : [],
            key => $"'{key}' picks from a design file. Name one, as in 'design: regressors.csv', or remove it."
        );
        foreach (var group in EffectKind.All.Select(kind => kind.Settings).Append(DesignCorrelation.Settings))
        {
            Refuse(
                section[group[0].Name] is null ? group.Select(setting => setting.Name) : [],
                key => $"'{key}' does nothing without '{group[0].Name}'. Add that, or remove it."
            );
        }
    }

    /// <summary>
    /// A program's own law may have a parameter with the name of a model setting, but one column cannot hold both.
    /// </summary>
    private void RefuseSharedNames(LawChoice[] laws) =>
        Refuse(
            Declared.Select(setting => setting.Name).Intersect(laws.SelectMany(law => law.Settings.Keys)),
            key => $"'{key}' is also a parameter of an error law here. Rename that parameter to use both."
        );

    private void Refuse(IEnumerable<string> keys, Func<string, string> problem)
    {
        if (keys.FirstOrDefault(key => section[key] is not null) is { } given)
        {
            throw section[given]!.Error(problem(given));
        }
    }

    private SettingValues Checked(SettingValues effects, DesignChoice design)
    {
        foreach (EffectKind kind in EffectKind.On(effects))
        {
            Setting main = kind.Settings[0];
            if (kind.Problem(effects, design) is { } problem)
            {
                throw section[main.Name]!.Error($"with {main.Name} = {effects[main]}, {problem}");
            }
        }

        return effects;
    }

    private double[] Values(Parameter parameter) =>
        section[parameter.Name] is { } node ? Numbers.Many(node, parameter) : [parameter.Default!.Value];

    private double[] Sizes(Parameter parameter, string example, int dimension) =>
        file is not null && section[parameter.Name] is null
            ? [file.Values.GetLength(dimension)]
            : Numbers.Many(section.Required(parameter.Name, example), parameter);

    /// <summary>A list of numbers is one vector. A range, or a list of lists, is a sweep.</summary>
    private double[][] ReadBetas(double[] regressors)
    {
        if (section["beta"] is not { Items: not null } node)
        {
            return [.. Values(Parameter.Beta).Select(value => (double[])[value])];
        }

        double[] Vector(Node list)
        {
            double[] vector = [.. list.OneOrMore("beta").Select(item => Numbers.One(item, Parameter.Beta))];
            double other = regressors.FirstOrDefault(k => k != vector.Length);
            return vector.Length == 1 || other == 0
                ? vector
                : throw list.Error(
                    $"beta lists {vector.Length} slopes, but the model has "
                        + $"{NumberText.Count((long)other, "regressor")}. Give one slope for each, or one "
                        + "number for all. To sweep, write a range or a list of lists, as in [[0], [0.5]]."
                );
        }

        return node.OneOrMore("beta").Any(item => item.Items is not null)
            ? [.. node.Items.Select(Vector)]
            : [Vector(node)];
    }

    private DesignChoice Checked(DesignChoice design)
    {
        (int n, int k) = (design.Rows, design.Regressors);
        (string Key, string Problem)? fault =
            n <= k + 1
                ? (
                    "n",
                    $"n = {n} is too small for {NumberText.Count(k, "regressor")} and an intercept: "
                        + $"n must be more than K + 1. Use n of at least {k + 2}."
                )
            : (double)n * k > Limits.DesignValues
                ? (
                    "n",
                    $"n × regressors is more than {NumberText.Count(Limits.DesignValues)}, which is the limit. "
                        + "Lower one of them."
                )
            : DesignCorrelation.Problem(design.Values, k) is { } impossible ? (DesignCorrelation.Size.Name, impossible)
            : file is null ? null
            : k != file.Values.GetLength(1)
                ? (
                    "regressors",
                    $"the design file has {file.Values.GetLength(1)} regressors, not {k}. Remove 'regressors', "
                        + "or choose with 'columns'."
                )
            : !redraw && n > file.Values.GetLength(0)
                ? (
                    "n",
                    $"the design file has only {file.Values.GetLength(0)} rows. Lower n, "
                        + "or resample them with 'redraw: true'."
                )
            : !redraw && DesignSource.Fixed(design, seed: 0) is null
                ? ("n", $"the first {n} rows of the design file are collinear. Raise n.")
            : null;
        return fault is var (key, problem) ? throw (section[key] ?? section.Node).Error(problem) : design;
    }

    private DesignFile ReadFile(Node design, UserFiles files)
    {
        string path = files.PathOf(design, "design");
        string[]? columns = section["columns"]?.OneOrMore("columns").Select(item => item.Word("columns")).ToArray();
        DataOptions options = UserFiles.ReaderOptions(section);
        try
        {
            ModelData data = ModelData.ReadRegressors(path, columns, options);
            _ = new Design(data.Regressors, data.Names);
            var read = new DesignFile(data.Regressors, data.Names);
            files.Tell(path, data.Notices);
            files.Keep(read.Name, Encoding.UTF8.GetBytes(read.Text));
            return read;
        }
        catch (Exception error) when (error is InputException or ArgumentException)
        {
            throw design.Error($"the design cannot be used. {DataKey.InYaml(error.Message)}");
        }
    }
}

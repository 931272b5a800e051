using System.Text.Json.Nodes;
using StableSim.Data.Text;
using StableSim.Estimation;
using StableSim.Experiments.Models;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Reading;

/// <summary>Reads <c>model:</c>, and crosses its settings with the error laws into scenarios.</summary>
internal sealed class ModelReader
{
    public static readonly string[] Keys =
    [
        "n",
        "regressors",
        "design",
        "columns",
        "correlation",
        "redraw",
        "beta",
        "intercept",
    ];
    public static readonly string[] Designs = [DesignChoice.Uniform, DesignChoice.Normal];

    private readonly Section section;
    private readonly DesignFile? file;
    private readonly string kind;
    private readonly bool redraw;

    public ModelReader(Node node, Action<string>? notice)
    {
        section = new Section(node, "'model'", Keys);
        redraw = section.Flag("redraw");
        if (section["design"] is { } design && design.Word("design").Contains('.'))
        {
            file = ReadFile(design, notice);
        }

        kind =
            file?.Name
            ?? (
                section["design"] is null && section["correlation"] is not null
                    ? DesignChoice.Normal
                    : section.Choice("design", Designs)
            );
        if (kind != DesignChoice.Normal && section["correlation"] is { } correlation)
        {
            throw correlation.Error("only normal regressors take a correlation. Write 'design: normal', or remove it.");
        }

        if (file is null && section["columns"] is { } columns)
        {
            throw columns.Error(
                "'columns' picks from a design file. Name one, as in 'design: regressors.csv', or remove it."
            );
        }
    }

    public Scenario[] Cross(LawChoice[] laws)
    {
        double[] rows = Sizes(Parameter.Rows, "100", 0),
            regressors = Sizes(Parameter.Regressors, "2", 1);
        double[] correlations = Values(Parameter.Correlation),
            intercepts = Values(Parameter.Intercept);
        double[][] betas = ReadBetas(regressors);
        Numbers.CheckCount(
            section.Node,
            1.0
                * rows.Length
                * regressors.Length
                * correlations.Length
                * betas.Length
                * intercepts.Length
                * laws.Length,
            "scenarios"
        );
        DesignChoice[] designs =
        [
            .. from n in rows
            from k in regressors
            from correlation in correlations
            select Checked(new DesignChoice((int)n, (int)k, kind, correlation, redraw, file)),
        ];
        return
        [
            .. (
                from design in designs
                from beta in betas
                from intercept in intercepts
                from law in laws
                select new Scenario(design, beta, intercept, law)
            ).DistinctBy(scenario => scenario.Key),
        ];
    }

    /// <summary>
    /// The section with its defaults. A design file is replaced by the copy that the result folder keeps.
    /// </summary>
    public JsonObject Resolved()
    {
        JsonObject resolved = section.Node.ToJson().AsObject();
        resolved.Remove("columns");
        resolved["design"] = kind;
        resolved["redraw"] = redraw;
        resolved["beta"] ??= Parameter.Beta.Default;
        resolved["intercept"] ??= Parameter.Intercept.Default;
        return resolved;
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
            : design.Correlation * (k - 1) <= -0.999
                ? ("correlation", $"{k} regressors cannot all have this correlation. It must be above -1/{k - 1}.")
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

    /// <summary>The path is relative to the experiment file.</summary>
    private DesignFile ReadFile(Node design, Action<string>? notice)
    {
        string path = Path.Combine(Path.GetDirectoryName(design.File) ?? "", design.Word("design"));
        string[]? columns = section["columns"]?.OneOrMore("columns").Select(item => item.Word("columns")).ToArray();
        try
        {
            ModelData data = ModelData.ReadRegressors(path, columns);
            _ = new Design(data.Regressors, data.Names);
            foreach (string text in data.Notices)
            {
                notice?.Invoke($"{path}: {text}");
            }

            return new DesignFile(data.Regressors, data.Names);
        }
        catch (Exception error) when (error is InputException or ArgumentException)
        {
            throw design.Error($"the design cannot be used. {error.Message}");
        }
    }
}

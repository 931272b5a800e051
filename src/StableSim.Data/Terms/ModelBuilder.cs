using StableSim.Data.Columns;
using StableSim.Data.Formulas;
using StableSim.Data.Text;
using StableSim.Experiments;

namespace StableSim.Data.Terms;

/// <summary>The last stage: from a table's columns to a model's response and regressors.</summary>
internal sealed class ModelBuilder
{
    private readonly string? response;
    private readonly Formula? formula;

    /// <summary>Reads the table. With neither a response nor a formula, the model is a design.</summary>
    public ModelBuilder(Stream stream, string source, string? response, string? formula, DataOptions options)
    {
        if (formula is not null && (response is not null || options.Predictors is not null))
        {
            throw Formula.Error(
                "a formula names the response and the predictors, so leave --response and --predictors out."
            );
        }

        (this.response, this.formula) = (response, formula is null ? null : Formula.Parse(formula));
        string? wanted =
            response
            ?? this.formula?.Response.Columns.FirstOrDefault()
            ?? (options.Predictors is [string first, ..] ? first : null);
        Columns = ColumnSet.Read(stream, source, wanted, options);
        Choice = new ModelChoice(Columns);
    }

    public ColumnSet Columns { get; }

    public ModelChoice Choice { get; }

    public ModelData Build()
    {
        if (formula is null)
        {
            Choice.ByNames(response);
        }
        else
        {
            Choice.ByFormula(formula);
        }

        Variable[] predictors = [.. Choice.Terms.SelectMany(term => term).Distinct()];
        var frame = new Frame(
            Columns,
            name => Columns.Find(name),
            predictors.Prepend(Choice.Response).Append(Choice.Cluster).OfType<Variable>(),
            variable => !ReferenceEquals(variable, Choice.Response) && variable.Expression is Expression.Name,
            "Leave such columns out with --predictors."
        );
        double[] y = Choice.Response is null ? [] : frame.Numbers(Choice.Response);
        var coding = new Coding(frame, Choice.Terms);
        int[]? clusters = Choice.Cluster is null ? null : NumberClusters(frame, Choice.Cluster);
        Columns.TellOfUnusedCodes();
        return new ModelData(Columns.Table.Grid.Source, coding, Columns.Options)
        {
            Notices = Columns.Notices,
            ResponseName = Choice.Response?.Label ?? "",
            Response = y,
            Regressors = coding.Matrix(frame),
            Lines = frame.Lines,
            Clusters = clusters,
            ShortNames = Columns.All.DistinctBy(column => column.Name).ToDictionary(c => c.Name, c => c.Heading.Key),
        };
    }

    /// <summary>
    /// Groups are numbered in the order of their labels, so that the order of the rows does not matter.
    /// </summary>
    private static int[] NumberClusters(Frame frame, Variable cluster)
    {
        string[] labels = frame.Levels(cluster);
        var numbers = Factors.Sorted(labels).Index().ToDictionary(label => label.Item, label => label.Index);
        frame.Columns.Notices.Add(
            $"'{cluster.Label}' puts the {NumberText.Count(labels.Length, "row")} in "
                + $"{NumberText.Count(numbers.Count, "cluster")}."
        );
        return Array.ConvertAll(labels, label => numbers[label]);
    }
}

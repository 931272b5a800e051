using StableSim.Data.Columns;
using StableSim.Data.Formulas;
using StableSim.Experiments;

namespace StableSim.Data.Terms;

/// <summary>Chooses a model's response and terms among a table's columns, by their names or by a formula.</summary>
internal sealed class ModelChoice(ColumnSet columns)
{
    private Column[] factors = [];

    /// <summary>Null for a design.</summary>
    public Variable? Response { get; private set; }

    public List<Variable[]> Terms { get; } = [];

    public Variable? Cluster { get; private set; }

    /// <summary>What each column is for, as far as the choice has come.</summary>
    public Dictionary<Column, string> Roles { get; } = [];

    private DataOptions Options => columns.Options;

    public void ByNames(string? responseName)
    {
        Begin();
        Column? response = responseName is null ? null : columns.Find(responseName);
        if (response is not null)
        {
            SetResponse(new Expression.Name(response.Name), response.Name);
        }

        IEnumerable<Column> predictors =
            Options.Predictors?.Select(name => columns.Find(name)).Distinct() ?? Others([]);
        Terms.AddRange(
            predictors.ToArray().Select(column => new[] { Predictor(new Expression.Name(column.Name), column.Name) })
        );
        Check("Name the predictors with --predictors.");
    }

    public void ByFormula(Formula formula)
    {
        const string Hint = "In a formula, a name with spaces or signs in it goes in backquotes.";
        Begin();
        string Resolve(string name) => columns.Find(name, Hint).Name;
        Expression response = formula.Response.Rename(Resolve),
            terms = formula.Terms.Rename(Resolve);
        SetResponse(response, response is Expression.Name plain ? plain.Text : response.Label);
        var rest = new Lazy<IReadOnlyList<string>>(() => [.. Others([.. terms.Columns]).Select(column => column.Name)]);
        var expansion = new TermExpansion(terms, () => rest.Value);
        Dictionary<int, Variable> variables = expansion
            .Terms.SelectMany(term => term)
            .Distinct()
            .ToDictionary(v => v, v => Predictor(expansion.Variables[v], expansion.Variables[v].Label));
        Terms.AddRange(expansion.Terms.Select(term => term.Select(v => variables[v]).ToArray()));
        Check("Name at least one term in the formula.");
    }

    private static Variable Factor(Column column, string label) =>
        new(label, new Expression.Name(column.Name), IsFactor: true, column.Type == ColumnType.Numbers);

    private void Begin()
    {
        columns.RequireHeader();
        factors = [.. Options.Factors.Select(name => columns.Find(name))];
        if (Options.Cluster is not null)
        {
            Column column = columns.Find(Options.Cluster);
            (Cluster, Roles[column]) = (Factor(column, column.Name), "cluster");
        }
    }

    private void SetResponse(Expression expression, string label)
    {
        if (!expression.Columns.Any())
        {
            throw Formula.Error($"the response {label} names no column. For a column of that name, write `{label}`.");
        }

        foreach (Column column in expression.Columns.Select(name => columns.Find(name)))
        {
            Roles[column] = "response";
            NumericColumn.Require(columns, column, "the response");
        }

        Response = new Variable(label, expression, IsFactor: false);
    }

    /// <summary>The columns that have no role yet, but for those that only keep the books, which it tells of.</summary>
    /// <param name="named">Columns that the user has named, and need not be told of.</param>
    private List<Column> Others(HashSet<string> named)
    {
        List<Column> others = [];
        foreach (
            Column column in columns.All.Where(column =>
                !Roles.ContainsKey(column) || (factors.Contains(column) && Roles[column] == "cluster")
            )
        )
        {
            string? reason = factors.Contains(column) ? null : Bookkeeping.Reason(columns, column);
            if (reason is null)
            {
                others.Add(columns.Find(column.Name));
            }
            else
            {
                Roles[column] = $"left out: {reason}";
            }

            if (named.Contains(column.Name) || factors.Contains(column))
            {
                continue;
            }

            if (reason is not null)
            {
                bool usable = column.Name != "" && column.Type is ColumnType.Numbers or ColumnType.Text;
                string remedy =
                    named.Count > 0 ? " To use it, name it in the formula." : " To use it, list it in --predictors.";
                columns.Notices.Add($"Left out {column.Title}: {reason}.{(usable ? remedy : "")}");
            }
            else if (Bookkeeping.MayOnlyLabel(column))
            {
                columns.Notices.Add(
                    $"'{column.Name}' may only label rows or groups, but gets a slope. Leave it out with --predictors, "
                        + "or name it in --factors."
                );
            }
        }

        return others;
    }

    private Variable Predictor(Expression expression, string label)
    {
        if (expression.Label == Response?.Expression.Label)
        {
            throw columns.Table.Error(
                $"'{Response.Label}' is the response, so it cannot be a predictor too. Remove it from the predictors."
            );
        }

        bool isMadeFactor = expression is Expression.Call call && Functions.IsFactor(call.Function);
        Expression inner = isMadeFactor ? ((Expression.Call)expression).Argument : expression;
        if (!expression.Columns.Any() || (isMadeFactor && inner is not Expression.Name))
        {
            throw Formula.Error($"{label} needs the name of a column{(isMadeFactor ? ", and nothing else" : "")}.");
        }

        Column[] used = [.. expression.Columns.Select(name => columns.Find(name))];
        bool isNamedFactor = isMadeFactor || (inner is Expression.Name && factors.Contains(used[0]));
        if (!isNamedFactor && used.FirstOrDefault(column => column.Type == ColumnType.Dates) is { } dates)
        {
            throw columns.Table.Error(
                $"'{dates.Name}' holds dates. Turn them into numbers, such as days since the first."
            );
        }

        bool isFactor = isNamedFactor || (inner is Expression.Name && used[0].Type == ColumnType.Text);
        foreach (Column column in used)
        {
            if (inner is not Expression.Name)
            {
                NumericColumn.Require(columns, column, $"in {label}, the column");
            }

            string role = isFactor ? "factor" : "predictor";
            Roles[column] = Roles.GetValueOrDefault(column) is "response" or "cluster"
                ? $"{Roles[column]}, {role}"
                : role;
        }

        return isFactor ? Factor(used[0], label) : new Variable(label, expression, IsFactor: false);
    }

    private void Check(string howToName)
    {
        HashSet<string> used = [.. Terms.SelectMany(term => term).SelectMany(variable => variable.Expression.Columns)];
        if (factors.FirstOrDefault(column => !used.Contains(column.Name)) is { } unused)
        {
            throw columns.Table.Error(
                $"'{unused.Name}' is named as a factor, but is not a predictor. Add it to the predictors, or remove it."
            );
        }

        if (Terms.Count == 0)
        {
            throw columns.Table.Error(
                string.Join(' ', ["no column is left to be a predictor.", .. columns.Notices.Take(10), howToName])
            );
        }
    }
}

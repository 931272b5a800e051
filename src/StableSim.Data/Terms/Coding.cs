using StableSim.Data.Text;
using StableSim.Estimation.Options;

namespace StableSim.Data.Terms;

/// <summary>
/// How a model's terms become regressors. It is learnt from one table, and can be applied to another.
/// </summary>
/// <remarks>
/// A factor has treatment contrasts: a column of zeros and ones for each level but the first. In an interaction it has
/// one for every level if the interaction without it is in no earlier term, since then nothing else covers the first
/// level. The first variable of a term varies fastest. All of that is as in R.
/// </remarks>
internal sealed class Coding
{
    private readonly Dictionary<Variable, string[]> levels = [];
    private readonly List<Part[]> regressors = [];

    public Coding(Frame frame, IReadOnlyList<Variable[]> terms)
    {
        Variables = [.. terms.SelectMany(term => term).Distinct()];
        foreach (Variable factor in Variables.Where(variable => variable.IsFactor))
        {
            levels[factor] = Factors.LevelsOf(frame, factor);
        }

        for (int t = 0; t < terms.Count; t++)
        {
            Part[][] choices = [.. terms[t].Select(variable => Parts(variable, terms[t], terms.Take(t)))];
            CheckSize(
                frame,
                regressors.Count + (terms.Count - t - 1) + choices.Aggregate(1.0, (n, parts) => n * parts.Length)
            );
            IEnumerable<Part[]> products =
            [
                [],
            ];
            regressors.AddRange(
                choices.Aggregate(
                    products,
                    (before, parts) => parts.SelectMany(part => before.Select(Part[] (p) => [.. p, part]))
                )
            );
        }

        Names = Labels.MakeDistinct(
            [.. regressors.Select(parts => (Label(parts, "", ""), Label(parts, "[", "]")))],
            frame.Columns.Notices
        );
    }

    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>The regressors' labels, no two of which are the same.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The variables of the term that a regressor belongs to.</summary>
    public IEnumerable<Variable> TermOf(int regressor) => regressors[regressor].Select(part => part.Variable);

    public double[,] Matrix(Frame frame)
    {
        CheckSize(frame, regressors.Count);
        Dictionary<Variable, double[]> values = Variables.ToDictionary(
            v => v,
            v => v.IsFactor ? LevelNumbers(frame, v) : frame.Numbers(v)
        );
        (double[] Values, int Level)[][] plan =
        [
            .. regressors.Select(parts => parts.Select(part => (values[part.Variable], part.Level)).ToArray()),
        ];
        double[,] matrix = new double[frame.Count, plan.Length];
        for (int i = 0; i < frame.Count; i++)
        {
            for (int k = 0; k < plan.Length; k++)
            {
                double product = 1;
                foreach ((double[] column, int level) in plan[k])
                {
                    product *=
                        level < 0 ? column[i]
                        : column[i] == level ? 1
                        : 0;
                }

                matrix[i, k] = double.IsFinite(product)
                    ? product
                    : throw frame.Error(i, $"{Names[k]} is too large for a number. Rescale its columns.");
            }
        }

        return matrix;
    }

    private static void CheckSize(Frame frame, double count)
    {
        if (count > DataLimits.Regressors || count * frame.Count > DataLimits.DesignValues)
        {
            throw frame.Columns.Table.Error(
                $"{NumberText.Count((long)Math.Min(count, 1e18), "regressor")} in "
                    + $"{NumberText.Count(frame.Count, "row")} "
                    + "are more than can be fitted. Choose fewer with --predictors."
            );
        }
    }

    private Part[] Parts(Variable variable, Variable[] term, IEnumerable<Variable[]> earlier)
    {
        if (!variable.IsFactor)
        {
            return [new Part(variable, -1)];
        }

        Variable[] others = [.. term.Where(other => other != variable)];
        int first = others.Length == 0 || earlier.Any(before => others.All(before.Contains)) ? 1 : 0;
        return [.. Enumerable.Range(first, levels[variable].Length - first).Select(level => new Part(variable, level))];
    }

    private string Label(Part[] parts, string open, string close) =>
        string.Join(
            ':',
            parts.Select(part =>
                part.Variable.Label + (part.Level < 0 ? "" : open + levels[part.Variable][part.Level] + close)
            )
        );

    private double[] LevelNumbers(Frame frame, Variable factor)
    {
        var numbers = levels[factor].Index().ToDictionary(level => level.Item, level => (double)level.Index);
        return
        [
            .. frame
                .Levels(factor)
                .Select(
                    (level, row) =>
                        numbers.TryGetValue(level, out double number)
                            ? number
                            : throw frame.Error(
                                row,
                                $"'{level}' is not a level that '{factor.Expression.Columns.Single()}' had "
                                    + "in the fitted rows, so "
                                    + $"it has no coefficient. {Spelling.Suggest(level, levels[factor])}"
                            )
                ),
        ];
    }

    /// <summary>
    /// One factor of a regressor's product: a variable's value, or with a level from 0, its indicator.
    /// </summary>
    private sealed record Part(Variable Variable, int Level);
}

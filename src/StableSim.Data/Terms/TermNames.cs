using StableSim.Data.Cells;
using StableSim.Data.Formulas;
using StableSim.Estimation.Options;
using StableSim.Experiments;

namespace StableSim.Data.Terms;

/// <summary>Finds the regressors that a name which a user typed stands for.</summary>
internal static class TermNames
{
    /// <summary>
    /// The surest reading decides: a term, then one regressor's label, then a term that is spelled a little
    /// differently, and last a column, which stands for every term that it is in.
    /// </summary>
    public static int[] Find(Coding coding, string name, string source, Func<string, string> shortName)
    {
        int[] all = [.. Enumerable.Range(0, coding.Names.Count)];
        string[] terms = [.. all.Select(k => string.Join(':', coding.TermOf(k).Select(variable => variable.Label)))];
        bool IsColumn(string column) => ColumnNames.Alike(column, name) || ColumnNames.Alike(shortName(column), name);
        IEnumerable<string> ColumnsOf(int k) => coding.TermOf(k).SelectMany(variable => variable.Expression.Columns);
        Func<int, IEnumerable<string>>[] readings =
        [
            k => terms[k] == name ? [terms[k]] : [],
            k => coding.Names[k] == name ? [name] : [],
            k => Unordered(terms[k]) == Unordered(name) ? [terms[k]] : [],
            k =>
                coding.TermOf(k).ToArray() is [{ Expression: Expression.Name column }] && IsColumn(column.Text)
                    ? [terms[k]]
                    : [],
            k => ColumnsOf(k).Where(IsColumn),
        ];
        foreach (Func<int, IEnumerable<string>> reading in readings)
        {
            if (all.SelectMany(reading).Distinct().ToArray() is [_, ..] meant)
            {
                return meant.Length == 1
                    ? [.. all.Where(k => reading(k).Any())]
                    : throw InputException.In(
                        source,
                        $"'{name}' could mean any of {Spelling.List(meant)}. Write the name exactly."
                    );
            }
        }

        throw InputException.In(
            source,
            $"'{name}' is not a predictor. {Spelling.Suggest(name, [.. terms.Distinct()])}"
        );
    }

    /// <summary>A term without its spaces and backquotes, and with its variables sorted: b:a is a:b.</summary>
    private static string Unordered(string term) =>
        string.Join(
            ':',
            term.Replace(" ", "").Replace("`", "").ToLowerInvariant().Split(':').Order(StringComparer.Ordinal)
        );
}

using StableSim.Data.Cells;
using StableSim.Data.Text;

namespace StableSim.Data.Terms;

/// <summary>Finds a factor's levels.</summary>
internal static class Factors
{
    /// <summary>The different values in order: numbers by size, then words by the alphabet.</summary>
    public static string[] Sorted(IEnumerable<string> values) =>
        [
            .. values
                .Distinct()
                .OrderBy(level => NumberText.TryParse(level, out double number) ? number : double.MaxValue)
                .ThenBy(level => level, StringComparer.OrdinalIgnoreCase)
                .ThenByDescending(level => level, StringComparer.Ordinal),
        ];

    /// <summary>The levels of a predictor, the first of which is the baseline. Says what they are.</summary>
    public static string[] LevelsOf(Frame frame, Variable factor)
    {
        string name = factor.Expression.Columns.Single();
        string[] levels = Sorted(frame.Levels(factor));
        if (levels.Length == 1 || levels.Length >= frame.Count - 1)
        {
            throw frame.Columns.Table.Error(
                levels.Length == 1
                    ? $"'{name}' is constant, so its effect cannot be told from the intercept. Leave it out."
                    : $"'{name}' has {levels.Length} levels in {frame.Count} rows, too many for a factor. Leave it out."
            );
        }

        string notice = $"'{name}' is a factor with {levels.Length} levels; the baseline is '{levels[0]}'.";
        if (
            levels.Skip(1).Where((level, i) => level.Equals(levels[i], StringComparison.OrdinalIgnoreCase)).ToArray()
            is [string twin, ..]
        )
        {
            notice += $" Levels that differ only in letter case, as '{twin}' does, are kept apart.";
        }

        if (levels.FirstOrDefault(level => MissingMarks.KindOf(level) is not null) is string mark)
        {
            notice += $" '{mark}' is one of them; if it stands for a missing value, name it in --missing.";
        }

        if (levels.All(level => CellParser.Parse(level).Notation == Notation.Suffix))
        {
            notice += " To read K, M and B as thousands, millions and billions, put the column in I() in --formula.";
        }

        frame.Columns.Notices.Add(notice);
        return levels;
    }
}

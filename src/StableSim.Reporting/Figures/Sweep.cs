using StableSim.Data.Text;
using Settings = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace StableSim.Reporting.Figures;

/// <summary>A numeric setting that an experiment varies while it holds the others fixed.</summary>
/// <param name="Key">The setting.</param>
/// <param name="Lines">Each set of points that differ in it alone, in rising order.</param>
internal sealed record Sweep(string Key, IReadOnlyList<Settings[]> Lines)
{
    public int Length => Lines.Max(line => line.Length);

    /// <summary>
    /// The sweeps among some points, the longest first. A few stray points in an uneven list are not one.
    /// </summary>
    public static Sweep[] Find(IReadOnlyList<Settings> points) =>
        [
            .. from key in points.SelectMany(point => point.Keys).Distinct()
            let lines = points
                .Where(point => NumberText.TryParse(point.GetValueOrDefault(key, ""), out _))
                .GroupBy(point => Others(point, key))
                .Select(line => line.OrderBy(point => NumberText.Parse(point[key])).ToArray())
                .Where(line => line.Length > 1)
                .ToArray()
            where
                lines.Any(line => line.Length > 3)
                || (
                    lines.Sum(line => line.Length) == points.Count(point => point.ContainsKey(key))
                    && lines.DistinctBy(line => string.Join(' ', line.Select(point => point[key]))).Count() == 1
                )
            orderby lines.Max(line => line.Length) descending
            select new Sweep(key, lines),
        ];

    /// <summary>A point may lack the setting, or have a list there, as β can.</summary>
    public bool HasValueAt(Settings point) => NumberText.TryParse(point.GetValueOrDefault(Key, ""), out _);

    public double ValueAt(Settings point) => NumberText.Parse(point[Key]);

    /// <summary>
    /// The largest full grid of this sweep by another, as lines in the other's rising order; null if it is under 3 by
    /// 3.
    /// </summary>
    public Settings[][]? GridWith(Sweep other) =>
        Lines
            .Where(line => line.Length > 2 && other.HasValueAt(line[0]))
            .GroupBy(line => Others(line[0], Key, other.Key) + string.Join(' ', line.Select(point => point[Key])))
            .Select(grid => grid.OrderBy(line => other.ValueAt(line[0])).ToArray())
            .Where(grid => grid.Length > 2)
            .MaxBy(grid => grid.Length * grid[0].Length);

    private static string Others(Settings point, params string[] keys) =>
        string.Join('\n', point.Where(setting => !keys.Contains(setting.Key)));
}

using System.Security.Cryptography;
using System.Text;
using StableSim.Data.Text;
using StableSim.Experiments.Files;

namespace StableSim.Experiments.Models;

/// <summary>Regressors that a user supplied. They are known by their numbers, not by the file they came from.</summary>
internal sealed class DesignFile
{
    public DesignFile(double[,] values, IReadOnlyList<string> names)
    {
        // The copy's header wraps each name, so that none can be taken for an identifier's when it is read again.
        Values = values;
        Columns =
        [
            .. names.Select(
                (name, k) =>
                    name.StartsWith($"x{k + 1} (", StringComparison.Ordinal) && name.EndsWith(')')
                        ? name[$"x{k + 1} (".Length..^1]
                        : name
            ),
        ];
        string numbers = string.Concat(
            Enumerable
                .Range(0, values.GetLength(0))
                .Select(i =>
                    CsvText.Line(Enumerable.Range(0, values.GetLength(1)).Select(k => NumberText.Exact(values[i, k])))
                )
        );
        Text = CsvText.Line(Columns.Select((name, k) => CsvText.Field($"x{k + 1} ({name})"))) + numbers;
        Name = $"design-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(numbers)), 0, 6)}.csv";
    }

    /// <summary>The regressors' names, in the order of the slopes.</summary>
    public IReadOnlyList<string> Columns { get; }

    public double[,] Values { get; }

    /// <summary>The copy that a result folder keeps, so that it stands on its own.</summary>
    public string Text { get; }

    /// <summary>That copy's name, which holds a hash of the numbers.</summary>
    public string Name { get; }
}

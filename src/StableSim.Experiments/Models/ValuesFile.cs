using System.Security.Cryptography;
using System.Text;
using StableSim.Data.Text;

namespace StableSim.Experiments.Models;

/// <summary>Errors that a user supplied. They are known by their numbers, not by the file they came from.</summary>
internal sealed class ValuesFile
{
    /// <summary>The key that names the file, and the one that names its column.</summary>
    public const string Key = "file",
        ColumnKey = "column";

    /// <summary>The column's name in the copy.</summary>
    public const string Column = "error";

    public ValuesFile(double[] values)
    {
        Values = values;
        Content = Encoding.UTF8.GetBytes($"{Column}\n{string.Concat(values.Select(v => NumberText.Exact(v) + "\n"))}");
        Name = $"errors-{Convert.ToHexStringLower(SHA256.HashData(Content), 0, 6)}.csv";
    }

    public double[] Values { get; }

    /// <summary>The copy that a result folder keeps, so that it stands on its own.</summary>
    public byte[] Content { get; }

    /// <summary>That copy's name, which holds a hash of the numbers.</summary>
    public string Name { get; }
}

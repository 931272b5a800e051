using System.Security.Cryptography;
using System.Text;
using StableSim.Experiments.Files;

namespace StableSim.Experiments.Definition;

/// <summary>Regressors that a user supplied. They are known by their numbers, not by the file they came from.</summary>
internal sealed class DesignFile
{
    public DesignFile(double[,] values)
    {
        Values = values;
        var text = new StringBuilder(CsvText.Line(Enumerable.Range(1, values.GetLength(1)).Select(k => $"x{k}")));
        for (int i = 0; i < values.GetLength(0); i++)
        {
            text.Append(CsvText.Line(Enumerable.Range(0, values.GetLength(1)).Select(k => NumberText.Exact(values[i, k]))));
        }

        Text = text.ToString();
        Name = $"design-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Text)), 0, 6)}.csv";
    }

    public double[,] Values { get; }

    /// <summary>The copy that a result folder keeps, so that it stands on its own.</summary>
    public string Text { get; }

    /// <summary>That copy's name, which holds a hash of the numbers.</summary>
    public string Name { get; }
}

using System.Globalization;

namespace StableSim.Testing;

/// <summary>A row of a CSV file without quoted fields, read independently of the product's own reader.</summary>
internal sealed class CsvRow(string[] header, string[] fields)
{
    public string this[string column] => fields[Array.IndexOf(header, column)];

    public static CsvRow[] Read(string path) => Parse(File.ReadAllText(path));

    /// <summary>Reads a table of <c>tests/reference</c>.</summary>
    public static CsvRow[] Reference(string name) => Read(Repository.PathTo("tests", "reference", name));

    public static CsvRow[] Parse(string text)
    {
        string[] lines = text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        string[] header = lines[0].Split(',');
        return [.. lines.Skip(1).Select(line => new CsvRow(header, line.Split(',')))];
    }

    public double Number(string column) => double.Parse(this[column], CultureInfo.InvariantCulture);

    public override string ToString() => string.Join(',', fields);
}

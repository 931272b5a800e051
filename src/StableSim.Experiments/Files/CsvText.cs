using System.Buffers;
using StableSim.Data.Text;

namespace StableSim.Experiments.Files;

/// <summary>Spells the fields of the CSV files that the product writes (RFC 4180, with LF line ends).</summary>
internal static class CsvText
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");

    /// <summary>
    /// A text field. One that a spreadsheet would run as a formula gets a leading apostrophe, since quotes alone do
    /// not stop that.
    /// </summary>
    public static string Field(string text)
    {
        if (text.Length > 0 && text[0] is '=' or '+' or '-' or '@' or '\t' or '\r')
        {
            text = "'" + text;
        }

        return !text.AsSpan().ContainsAny(NeedQuotes) ? text : $"\"{text.Replace("\"", "\"\"")}\"";
    }

    /// <summary>A number in the fewest digits that read back exactly; empty where there is none.</summary>
    public static string Field(double? value) => value is null or double.NaN ? "" : NumberText.Exact(value.Value);

    /// <summary>A setting, which is a number, a list of numbers or a word.</summary>
    public static string Setting(string text) =>
        text.Split(' ').All(part => NumberText.TryParse(part, out _)) ? text : Field(text);

    /// <summary>A line of fields that are already spelt.</summary>
    public static string Line(IEnumerable<string> fields) => string.Join(',', fields) + "\n";
}

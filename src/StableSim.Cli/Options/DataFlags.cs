using System.CommandLine;
using StableSim.Data.Bytes;
using StableSim.Experiments;

namespace StableSim.Cli.Options;

/// <summary>The options that settle what a data file leaves open, for every command that reads one.</summary>
internal sealed class DataFlags
{
    private readonly Option<string> decimalMark = new("--decimal")
    {
        HelpName = "point|comma",
        Description = "The decimal mark, where the file does not show it.",
    };
    private readonly Option<string> sheet = new("--sheet") { HelpName = "NAME", Description = "The workbook's sheet." };

    public DataFlags(Command command) => Array.ForEach<Option>([decimalMark, sheet], command.Add);

    public DataOptions Read(ParseResult parsed) =>
        new()
        {
            DecimalComma = parsed.Choice(decimalMark, "point", "comma") is string mark ? mark == "comma" : null,
            Sheet = parsed.GetValue(sheet),
        };

    /// <summary>Opens a data file, or standard input for "-", and gives what messages call it.</summary>
    public static (Stream Stream, string Source) Open(string path) =>
        path == "-" ? (UserFile.Seekable(Console.OpenStandardInput()), "standard input") : (UserFile.Open(path), path);
}

using System.CommandLine;
using StableSim.Data.Bytes;
using StableSim.Data.Terms;
using StableSim.Data.Text;
using StableSim.Experiments;

namespace StableSim.Cli.Options;

/// <summary>The options that settle what a data file leaves open, for every command that reads one.</summary>
internal sealed class DataFlags
{
    private readonly (DataKey Key, Option Flag)[] flags = [.. DataKey.All.Select(key => (key, FlagFor(key)))];

    public DataFlags(Command command) => Array.ForEach(flags, entry => command.Add(entry.Flag));

    /// <summary>Opens a data file, or standard input for "-", and gives what messages call it.</summary>
    public static (Stream Stream, string Source) Open(string path) =>
        path == "-" ? (UserFile.Seekable(Console.OpenStandardInput()), "standard input") : (UserFile.Open(path), path);

    public DataOptions Read(ParseResult parsed)
    {
        var options = new DataOptions();
        foreach ((DataKey key, Option flag) in flags)
        {
            try
            {
                options = Texts(parsed, flag).Aggregate(options, key.Apply);
            }
            catch (FormatException error)
            {
                throw InputException.In(flag.Name, error.Message);
            }
        }

        return options;
    }

    /// <summary>Reads the named column of numbers, or else the only one.</summary>
    public SeriesData ReadSeries(ParseResult parsed, string path, string? column)
    {
        DataOptions options = Read(parsed);
        (Stream stream, string source) = Open(path);
        using (stream)
        {
            return SeriesData.Read(stream, source, column, options);
        }
    }

    private static Option FlagFor(DataKey key)
    {
        Option flag = key.IsList ? new Option<string[]>(key.Flag) : new Option<string>(key.Flag);
        (flag.HelpName, flag.Description) = (key.Placeholder, key.Help);
        return flag;
    }

    private static string[] Texts(ParseResult parsed, Option flag) =>
        flag is Option<string[]> list ? parsed.Items(list) ?? []
        : parsed.GetValue((Option<string>)flag) is string text ? [text]
        : [];
}

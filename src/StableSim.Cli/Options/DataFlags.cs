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

    private readonly Option<bool> show = new("--show-data")
    {
        Description = "Show the table that was found, and each column's type, role and first values. Fit nothing.",
    };

    public DataFlags(Command command) => Array.ForEach([.. flags.Select(entry => entry.Flag), show], command.Add);

    /// <summary>Reads a data file, or standard input for "-". The reader also gets what messages call it.</summary>
    public static T With<T>(string path, Func<Stream, string, T> read)
    {
        using Stream stream = path == "-" ? UserFile.Seekable(Console.OpenStandardInput()) : UserFile.Open(path);
        return read(stream, path == "-" ? "standard input" : path);
    }

    /// <summary>Whether the user only wants to see what was read.</summary>
    public bool OnlyShows(ParseResult parsed) => parsed.GetValue(show);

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
    public SeriesData ReadSeries(ParseResult parsed, string path, string? column) =>
        With(path, (stream, source) => SeriesData.Read(stream, source, column, Read(parsed)));

    /// <summary>What was read for a series, if that is all that the user wants; else null.</summary>
    public string? Show(ParseResult parsed, string path, string? column) =>
        OnlyShows(parsed)
            ? With(path, (stream, source) => DataPreview.OfSeries(stream, source, column, Read(parsed)))
            : null;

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

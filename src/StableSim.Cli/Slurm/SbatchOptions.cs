using StableSim.Experiments;

namespace StableSim.Cli.Slurm;

/// <summary>The user's options for sbatch: the few that submit must know about, and the rest.</summary>
internal sealed class SbatchOptions
{
    public const string WaitVariable = "SBATCH_WAIT";

    /// <summary>The short options that take no value, and so may be run together, as in -vH.</summary>
    private const string Switches = "HOQsvW";

    private const string OwnSetting = "submit sets the array, its folder and the merge's dependency itself";

    private readonly List<string> passedOn = [];

    public SbatchOptions(IEnumerable<string> words)
    {
        Clusters = Variable("SBATCH_CLUSTERS") ?? Variable("SLURM_CLUSTERS");
        Waits = Variable(WaitVariable) is not (null or "0" or "no");
        var rest = new Queue<string>(words.SelectMany(Separate));
        while (rest.TryDequeue(out string? word))
        {
            Refuse(word);
            string? attached = AttachedValue(word);
            bool valueFollows = attached is null && rest.TryPeek(out string? next) && !next.StartsWith('-');
            string[] option = valueFollows ? [word, rest.Dequeue()] : [word];
            Take(option, valueFollows ? option[1] : attached);
        }
    }

    /// <summary>All but the clusters and --wait, which submit gives only where they belong.</summary>
    public IReadOnlyList<string> PassedOn => passedOn;

    /// <summary>The clusters to choose from, with commas between them.</summary>
    public string? Clusters { get; private set; }

    /// <summary>Whether the user wants to release the jobs.</summary>
    public bool Holds { get; private set; }

    /// <summary>Whether submit returns only when the work has ended.</summary>
    public bool Waits { get; private set; }

    /// <summary>The user's own warning of the time limit.</summary>
    public string? Signal { get; private set; }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is [_, ..] value ? value : null;

    private static IEnumerable<string> Separate(string word) =>
        word is ['-', char first, _, ..] && Switches.Contains(first)
            ? [word[..2], .. Separate($"-{word[2..]}")]
            : [word];

    private static string? AttachedValue(string word) =>
        word.StartsWith("--", StringComparison.Ordinal) ? word.Split('=', 2).ElementAtOrDefault(1)
        : word.Length > 2 ? word[2..]
        : null;

    /// <summary>sbatch takes any abbreviation that fits only one option, down to <paramref name="shortest"/>.</summary>
    private static bool Names(string word, string option, string shortest, char? letter = null) =>
        word[1] == letter
        || (
            word.StartsWith(shortest, StringComparison.Ordinal)
            && option.StartsWith(word.Split('=')[0], StringComparison.Ordinal)
        );

    private static void Refuse(string word)
    {
        if (word is not ['-', _, ..] or "--")
        {
            throw InputException.In("submit", $"'{word}' is not an option of sbatch. Submit one experiment at a time.");
        }

        string? reason =
            Names(word, "--array", "--ar", 'a') ? $"{OwnSetting} (--max-running limits the tasks that run at once)"
            : Names(word, "--dependency", "--dep", 'd') ? OwnSetting
            : Names(word, "--chdir", "--ch", 'D') ? OwnSetting
            : Names(word, "--wrap", "--wr") ? "submit writes the scripts itself"
            : Names(word, "--quiet", "--qu", 'Q') ? "it would hide the numbers of the jobs"
            : null;
        if (reason is not null)
        {
            throw InputException.In("submit", $"'{word}' cannot go to sbatch, because {reason}. Remove it.");
        }
    }

    private void Take(string[] option, string? value)
    {
        string word = option[0];
        if (Names(word, "--clusters", "--cluster", 'M') && value is not null)
        {
            Clusters = value;
        }
        else if (Names(word, "--wait", "--wait", 'W') && value is null)
        {
            Waits = true;
        }
        else
        {
            Holds |= Names(word, "--hold", "--ho", 'H');
            Signal = Names(word, "--signal", "--si") ? value : Signal;
            passedOn.AddRange(option);
        }
    }
}

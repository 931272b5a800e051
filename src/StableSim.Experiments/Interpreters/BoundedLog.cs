namespace StableSim.Experiments.Interpreters;

/// <summary>
/// Passes on what users' code prints, until there has been enough of it. Safe to share between threads.
/// </summary>
internal sealed class BoundedLog(Action<string>? write)
{
    private const int MostLines = 500,
        MostCharacters = 50_000;

    private readonly Lock gate = new();
    private int lines;
    private int characters;

    private bool IsFull => lines >= MostLines || characters >= MostCharacters;

    public void Write(string source, string line)
    {
        lock (gate)
        {
            if (IsFull)
            {
                return;
            }

            (lines, characters) = (lines + 1, characters + line.Length);
            write?.Invoke($"{source}: {line}");
            if (IsFull)
            {
                write?.Invoke($"{source}: further output is left out.");
            }
        }
    }
}

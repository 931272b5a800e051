namespace StableSim.Experiments.Interpreters;

/// <summary>A language that users' estimators can be written in, and how its interpreter is found.</summary>
/// <param name="Name">What follows <c>use:</c>.</param>
/// <param name="Title">What messages call it.</param>
/// <param name="Extension">That of its files, with the dot.</param>
/// <param name="Programs">The names that its interpreter has on the PATH, the usual one first.</param>
internal sealed record Language(string Name, string Title, string Extension, string[] Programs)
{
    public static Language R { get; } = new("r", "R", ".R", ["Rscript"]);

    /// <summary>On Windows, python3 is often only a link to the Store.</summary>
    public static Language Python { get; } =
        new("python", "Python", ".py", OperatingSystem.IsWindows() ? ["python", "python3"] : ["python3"]);

    public static IReadOnlyList<Language> All { get; } = [R, Python];

    /// <summary>The environment variable that names another interpreter.</summary>
    public string Variable => $"STABLESIM_{Name.ToUpperInvariant()}";

    /// <summary>The script that serves the tool's requests.</summary>
    public string DriverName => $"driver{Extension}";

    public void WriteDriver(string path)
    {
        using Stream driver = typeof(Language).Assembly.GetManifestResourceStream(DriverName)!;
        using FileStream file = File.Create(path);
        driver.CopyTo(file);
    }

    /// <summary>The interpreter's full path.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public string FindProgram() =>
        Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } named
            ? Find(named)
                ?? throw new InputException(
                    $"{Variable} names '{named}', but there is no such program. Set it to the path of {Programs[0]}."
                )
            : Programs.Select(Find).FirstOrDefault(path => path is not null)
                ?? throw new InputException(
                    $"an estimator is written in {Title}, but {Programs[0]} is not on the PATH. Install {Title}, "
                        + $"or set {Variable} to the path of {Programs[0]}."
                );

    /// <summary>Left to itself, .NET would look in the tool's folder and the current one before the PATH.</summary>
    private static string? Find(string program)
    {
        string[] folders =
            Path.GetFileName(program) == program
                ? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
                : ["."];
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ""] : [""];
        return (
            from folder in folders
            where folder != ""
            from ending in endings
            select Path.GetFullPath(Path.Combine(folder, program + ending))
        ).FirstOrDefault(File.Exists);
    }
}

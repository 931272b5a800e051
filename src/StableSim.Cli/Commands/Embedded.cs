namespace StableSim.Cli.Commands;

/// <summary>The experiment files that the tool carries: the paper's, and the templates of <c>init</c>.</summary>
internal static class Embedded
{
    public static string Experiment(string name)
    {
        using var reader = new StreamReader(typeof(Embedded).Assembly.GetManifestResourceStream($"{name}.yaml")!);
        return reader.ReadToEnd();
    }
}

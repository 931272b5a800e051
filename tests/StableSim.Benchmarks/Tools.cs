using System.Runtime.InteropServices;

namespace StableSim.Benchmarks;

/// <summary>The builds of the tool that are timed. One that was not named is built when it is first needed.</summary>
internal sealed class Tools(string? native, string? released) : IDisposable
{
    private const string ReleasedCommit = "0c297f5";

    private readonly ScratchFolder folder = new();

    /// <summary>The build on .NET, which the tool package holds.</summary>
    public static string Managed => Path.Combine(AppContext.BaseDirectory, "stablesim");

    public string Native => native ??= Build("publish", Repository.Root, "native", "-r", Platform);

    /// <summary>Version 1.0, on .NET.</summary>
    public string Released => released ??= Build("build", CheckOutRelease(), "released");

    public void Dispose() => folder.Dispose();

    private static string Platform => RuntimeInformation.RuntimeIdentifier;

    private string CheckOutRelease()
    {
        Timing.Run("git", "clone", "--quiet", "--no-checkout", Repository.Root, folder.PathTo("source"));
        Timing.Run("git", "-C", folder.PathTo("source"), "checkout", "--quiet", ReleasedCommit);
        return folder.PathTo("source");
    }

    private string Build(string verb, string root, string name, params string[] options)
    {
        string project = Path.Combine(root, "src", "StableSim.Cli");
        Timing.Run("dotnet", [verb, project, "-c", "Release", "-o", folder.PathTo(name), .. options]);
        return folder.PathTo(name, "stablesim");
    }
}

using System.Runtime.InteropServices;

namespace StableSim.Cli.Slurm;

/// <summary>How a script on another node starts the tool that is running now.</summary>
internal static class ThisTool
{
    /// <summary>The executable or, when started through the dotnet host, that host and the tool's assembly.</summary>
    public static string[] Command =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "stablesim.dll")]
            : [ForAnyProcessor(Environment.ProcessPath!)];

    /// <summary>The installation of .NET that it runs on; null if it carries its own runtime.</summary>
    public static string? DotnetRoot
    {
        get
        {
            // An installed runtime lies in ROOT/shared/Microsoft.NETCore.App/VERSION.
            DirectoryInfo? framework = new DirectoryInfo(RuntimeEnvironment.GetRuntimeDirectory()).Parent;
            return framework?.Name == "Microsoft.NETCore.App" ? framework.Parent?.Parent?.FullName : null;
        }
    }

    /// <summary>The native tool may have handed over to its build for AVX-512, which another node may lack.</summary>
    private static string ForAnyProcessor(string path) =>
        Path.GetFileName(path) == "stablesim-avx512" && path[..^"-avx512".Length] is var general && File.Exists(general)
            ? general
            : path;
}

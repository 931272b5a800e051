using System.Diagnostics;
using System.Text;

namespace StableSim.Cli.Tests;

/// <summary>The built tool, run as a process in a folder of its own.</summary>
internal sealed class Tool : IDisposable
{
    public ScratchFolder Folder { get; } = new();

    public Dictionary<string, string> Environment { get; } = [];

    public string Assembly { get; init; } = "stablesim.dll";

    public string Input { get; set; } = "";

    public Process Start(params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, Assembly), .. arguments])
        {
            WorkingDirectory = Folder.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };
        Environment.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        Process process = Process.Start(start)!;
        process.StandardInput.Write(Input);
        process.StandardInput.Close();
        return process;
    }

    public (int Code, string Output, string Errors) Try(params string[] arguments)
    {
        using Process process = Start(arguments);
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output, errors.Result);
    }

    /// <summary>The output of a command that must succeed.</summary>
    public string Run(params string[] arguments)
    {
        (int code, string output, string errors) = Try(arguments);
        Assert.That(code, Is.Zero, errors);
        return output;
    }

    public string Read(params string[] path) => File.ReadAllText(Folder.PathTo(path));

    public void Dispose() => Folder.Dispose();
}

using StableSim.Cli.Streams;
using StableSim.Experiments.Files;
using StableSim.Reporting.Figures;

namespace StableSim.Cli.Options;

/// <summary>The folder that a command's <c>--plots</c> names.</summary>
/// <param name="folder">The folder.</param>
/// <param name="purpose">The command, whose earlier figures there are replaced.</param>
/// <param name="inputs">The files that it reads.</param>
internal sealed class PlotFolder(string folder, string purpose, params IReadOnlyList<string> inputs)
{
    private readonly OutputFolder files = new(folder, purpose, inputs);

    /// <summary>Refuses a folder in which a user's file has the name of one of these figures.</summary>
    public void Check(IEnumerable<string> figures) => files.Check(figures.SelectMany(Figure.FileNames));

    /// <summary>Whether a path is that of the folder, or of a file of one of these figures.</summary>
    public bool Needs(string path, IEnumerable<string> figures) =>
        figures
            .SelectMany(Figure.FileNames)
            .Select(name => Path.Combine(folder, name))
            .Append(folder)
            .Any(own => FileIdentity.Same(own, path));

    /// <summary>
    /// Draws and writes figures. A failure is reported, and does not hold back the command's numbers.
    /// </summary>
    public void Write(Func<IEnumerable<Figure>> figures)
    {
        var drawing = new DrawingGuard();
        Output[] drawn = drawing.Try("the plots", () => figures().SelectMany(figure => figure.Render()).ToArray())
            ?? [];
        files.Write(drawn);
        files.RemoveAllBut(drawn.Select(file => file.Name));
        foreach (string failure in drawing.Failures)
        {
            ExitCode.Report(failure, ExitCode.Failure);
        }
    }
}

using System.CommandLine;
using System.Text;
using System.Text.RegularExpressions;
using StableSim.Cli.Options;
using StableSim.Cli.Streams;
using StableSim.Experiments;
using StableSim.Experiments.Files;
using StableSim.Experiments.Reading;

namespace StableSim.Cli.Commands;

internal sealed partial class InitCommand : ToolCommand
{
    private readonly Argument<string?> file;
    private readonly Option<string> kind;

    public InitCommand()
        : base(
            "init",
            "Write a commented experiment to start from, and the JSON Schema that editors check it with.",
            "init study.yaml",
            "init scores.yaml --kind efficiency"
        )
    {
        file = Positional<string?>("FILE", "The file to write. Default: experiment.yaml.", ArgumentArity.ZeroOrOne);
        kind = Text("--kind", "simulation|efficiency", "The kind of experiment. Default: simulation.");
    }

    protected override void Run(ParseResult parsed, Session session)
    {
        string path = parsed.GetValue(file) ?? "experiment.yaml";
        path += Path.HasExtension(path) ? "" : ".yaml";
        if (Path.Exists(path))
        {
            throw InputException.In(
                path,
                "this exists already, and is left as it is. Name a new file, as in 'stablesim init study.yaml'."
            );
        }

        string name = Path.GetFileNameWithoutExtension(path),
            template = Embedded.Experiment(parsed.Choice(kind, ExperimentReader.Kinds) ?? ExperimentReader.Kinds[0]);
        string text = template.Replace(
            "NAME",
            name is [not '-', ..] and not "null" && name.All(c => char.IsLetterOrDigit(c) || c is '-' or '_')
                ? name
                : $"'{name.Replace("'", "''")}'"
        );
        _ = new ExperimentReader(Catalog.Standard).Parse(text, path);

        string schema = Path.Combine(Path.GetDirectoryName(path) ?? "", ExperimentSchema.FileName);
        NamedOutput.Check(path, []);
        NamedOutput.Check(schema, []);
        if (FileIdentity.Same(path, schema))
        {
            throw InputException.In(path, "the schema takes this name. Name another file, such as study.yaml.");
        }

        if (!OutputFolder.IsFree(schema) && !SchemaStart().IsMatch(UnrecordedFiles.HeadOf(schema)))
        {
            throw OutputFolder.NotOurs(schema);
        }

        NamedOutput.Write(schema, stream => stream.Write(Encoding.UTF8.GetBytes(ExperimentSchema.Text())));
        NamedOutput.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));
        session.Output.WriteLine(
            $"Wrote {path}, and {ExperimentSchema.FileName} for your editor. Next: "
                + $"stablesim run {Slurm.Shell.Quote(path)}"
        );
    }

    /// <summary>Our schema names itself, so the user's working folder needs no record of it.</summary>
    [GeneratedRegex("""\A\{\s+"\$schema": "[^"]+",\s+"title": "StableSim experiment",""")]
    private static partial Regex SchemaStart();
}

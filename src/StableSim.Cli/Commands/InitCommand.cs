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
    private readonly Option<string> from;
    private readonly ModelFlags model;

    public InitCommand()
        : base(
            "init",
            "Write a commented experiment to start from, and the JSON Schema that editors check it with.",
            "init study.yaml",
            "init scores.yaml --kind efficiency",
            "init mine.yaml --from returns.csv --response stock"
        )
    {
        file = Positional<string?>("FILE", "The file to write. Default: experiment.yaml.", ArgumentArity.ZeroOrOne);
        kind = Text("--kind", "simulation|efficiency", "The kind of experiment. Default: simulation.");
        from = Text(
            "--from",
            "DATA",
            "Imitate this data file, to see which estimator suits it: its regressors, fitted slopes and residuals."
        );
        model = new ModelFlags(this);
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
            chosenKind = parsed.Choice(kind, ExperimentReader.Kinds) ?? ExperimentReader.Kinds[0],
            text = Embedded.Experiment(chosenKind).Replace("NAME", StudyFromData.Scalar(name));

        // Reading the plain template checks the name.
        _ = new ExperimentReader(Catalog.Standard).Parse(text, path);
        string? source = parsed.Node(from)?.Word(from.Name);
        RefuseIdleOptions(parsed, source, chosenKind);
        if (source is not null && model.Show(parsed, source) is string shown)
        {
            session.Output.Write(shown);
            return;
        }

        StudyFromData? study = source is null ? null : Imitate(parsed, source, name, session);
        (string Path, byte[] Bytes)[] beside =
        [
            .. from file in study?.Files ?? []
            select (Path.Combine(Path.GetDirectoryName(path) ?? "", file.Name), file.Bytes),
        ];
        if (beside.Select(file => file.Path).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw InputException.In(taken, "this exists already, and is left as it is. Name the experiment otherwise.");
        }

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
        Array.ForEach(beside, file => NamedOutput.Write(file.Path, stream => stream.Write(file.Bytes)));
        NamedOutput.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(study?.Text ?? text)));
        session.Output.WriteLine(
            $"Wrote {string.Join(", ", [path, .. beside.Select(file => file.Path)])}, "
                + $"and {ExperimentSchema.FileName} for your editor. Next: "
                + $"stablesim run {Slurm.Shell.Quote(path)}"
        );
    }

    private void RefuseIdleOptions(ParseResult parsed, string? source, string chosenKind)
    {
        if (source is not null && chosenKind != ExperimentReader.Kinds[0])
        {
            throw InputException.In(from.Name, "only a simulation can imitate data. Remove --kind.");
        }

        Option? idle = Options.FirstOrDefault(o => o != kind && parsed.GetResult(o) is { Implicit: false });
        if (source is null && idle is not null)
        {
            throw InputException.In(idle.Name, "this picks from a data file. Name one with --from, or remove it.");
        }
    }

    private StudyFromData Imitate(ParseResult parsed, string source, string name, Session session)
    {
        ModelData data = model.Read(parsed, source);
        data.Notices.ToList().ForEach(session.Log.Warning);
        var study = new StudyFromData(data, name);
        study.Notes.Select(note => $"Of the fit that the study rests on: {note}").ToList().ForEach(session.Log.Warning);
        return study;
    }

    /// <summary>Our schema names itself, so the user's working folder needs no record of it.</summary>
    [GeneratedRegex("""\A\{\s+"\$schema": "[^"]+",\s+"title": "StableSim experiment",""")]
    private static partial Regex SchemaStart();
}

using System.CommandLine;
using StableSim.Cli.Streams;
using StableSim.Data.Text;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Models;
using StableSim.Experiments.Reading;
using StableSim.Reporting;
using StableSim.Reporting.Tables;

namespace StableSim.Cli.Commands;

internal sealed class CheckCommand : ToolCommand
{
    private const int MostListed = 20;

    private readonly Argument<string[]> files;

    public CheckCommand()
        : base(
            "check",
            "Validate experiment files and show their size. Nothing is run or written.",
            "check study.yaml"
        ) => files = Positional<string[]>("FILE", "Experiment files.", ArgumentArity.OneOrMore);

    protected override void Run(ParseResult parsed, Session session)
    {
        var reader = new ExperimentReader(Catalog.Standard) { Notice = session.Log.Warning };
        foreach (Study experiment in parsed.GetRequiredValue(files).Select(reader.Load).ToArray())
        {
            session.Output.WriteLine(Terminal.Safe($"{experiment.Name} is valid. {Findings.WhatWasRun(experiment)}"));
            if (experiment is Simulation simulation)
            {
                session.Output.WriteLine(
                    Terminal.Safe(
                        string.Join('\n', Describe(simulation, parsed.GetValue(Verbose) ? int.MaxValue : MostListed))
                    )
                );
            }
        }
    }

    private static IEnumerable<string> Describe(Simulation simulation, int listed)
    {
        // An estimate and a standard error take eight bytes each, and the rest of a row packs to almost nothing.
        double each =
            (double)(simulation.Precision?.MaxReplications ?? simulation.Replications) * simulation.Estimators.Count;
        double megabytes =
            each
            * simulation.Scenarios.Sum(s => (double)simulation.CoefficientsOf(s))
            * (simulation.StandardErrors ? 17 : 9)
            / 1e6;
        yield return $"Size: {(simulation.Precision is null ? "" : "at most ")}{each * simulation.Scenarios.Count:N0} fits, and about "
            + $"{(megabytes < 1000 ? $"{Display.Short(megabytes, 2)} MB" : $"{Display.Short(megabytes / 1000, 2)} GB")} of stored estimates.";
        yield return "Estimators: "
            + string.Join(
                "; ",
                from e in simulation.Estimators
                select e.Label == e.Specification ? e.Label : $"{e.Label} ({e.Specification})"
            );
        foreach (string code in simulation.Scripts.Select(script => $"{script.Code}").Distinct())
        {
            yield return $"Code that 'run' will execute: {code}";
        }

        yield return $"Measures: {string.Join(", ", simulation.Measures.Select(measure => measure.Name))}";
        yield return "Scenarios:";
        foreach ((int i, Scenario scenario) in simulation.Scenarios.Take(listed).Index())
        {
            yield return $"{i + 1,6}  {scenario.Key}";
        }

        if (simulation.Scenarios.Count > listed)
        {
            yield return $"        and {NumberText.Count(simulation.Scenarios.Count - listed)} more, "
                + "which --verbose lists";
        }
    }
}

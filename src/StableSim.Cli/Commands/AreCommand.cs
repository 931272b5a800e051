using System.CommandLine;
using StableSim.Cli.Options;
using StableSim.Cli.Streams;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Models;
using StableSim.Experiments.Reading;
using StableSim.Experiments.Yaml;
using StableSim.Reporting.Csv;
using StableSim.Reporting.Tables;

namespace StableSim.Cli.Commands;

internal sealed class AreCommand : ToolCommand
{
    private readonly Option<string[]> scores;
    private readonly Option<string> against;
    private readonly Option<string> law;
    private readonly (string Key, Option<string[]> Option)[] parameters;
    private readonly Option<string> format;
    private readonly Option<string> threads;

    public AreCommand()
        : base(
            "are",
            "Compute asymptotic relative efficiencies. Numbers take lists (1.2,1.8) and ranges (from:to:step).",
            "are --score wilcoxon --alpha 1.8 --b 0",
            "are --score 1.4/0,cauchy --alpha 1:2:0.25 --b 0,0.5 --against wilcoxon",
            "are --score van-der-waerden --law student-t --df 3,5"
        )
    {
        scores = List(
            "--score",
            "S",
            "Scores: wilcoxon, van-der-waerden, laplace, cauchy, or alpha/b as in 1.8/0.5.",
            required: true
        );
        against = Text("--against", "S", "The competitor: lad (default), ls, optimal (the bound) or a score.");
        law = Text(
            "--law",
            "LAW",
            "The law of the errors: "
                + string.Join(", ", LawFamily.BuiltIn.Where(family => !family.TakesFile).Select(family => family.Name))
                + ". Default: stable."
        );

        // No efficiency depends on the scale.
        parameters =
        [
            .. from family in LawFamily.BuiltIn
            from p in family.Parameters.Except([LawFamily.Scale])
            group $"[{family.Name}] {p.Help}{(p.Default is { } usual ? $" Default: {usual}." : "")}" by p.Name into same
            select (same.Key, List(OptionValues.FlagName(same.Key), "VALUES", string.Join(' ', same))),
        ];
        format = Text("--format", "table|csv", "Default: a table on a terminal, and CSV elsewhere.");
        threads = With(ExperimentOptions.NewThreads());
    }

    protected override void Run(ParseResult parsed, Session session)
    {
        bool asTable = parsed.Choice(format, "table", "csv") is string chosen
            ? chosen == "table"
            : !Console.IsOutputRedirected;
        Node errors = OptionValues.Map(
            Name,
            [("law", parsed.Node(law)), .. parameters.Select(p => (p.Key, parsed.ListNode(p.Option)))]
        );
        Node root = OptionValues.Map(
            Name,
            ("scores", parsed.ListNode(scores)),
            ("against", parsed.Node(against)),
            ("errors", errors)
        );
        var study = (EfficiencyStudy)new ExperimentReader(Catalog.Standard).Read(root);
        EfficiencyRow[] rows = study.Compute(
            ExperimentOptions.RunOptions(parsed, threads, session),
            CancellationToken.None
        );
        if (asTable)
        {
            EfficiencyTables.Build(rows).ForEach(table => Terminal.Write(session.Tables, table));
        }
        else
        {
            session.Output.Write(ResultCsv.Efficiencies(rows));
        }
    }
}

using System.CommandLine;
using StableSim.Cli.Options;
using StableSim.Cli.Streams;
using StableSim.Data.Text;
using StableSim.Distributions;
using StableSim.Experiments;
using StableSim.Experiments.Models;
using StableSim.Experiments.Reading;
using StableSim.Experiments.Yaml;

namespace StableSim.Cli.Commands;

internal sealed class DistCommand : ToolCommand
{
    private const string Quantile = "quantile",
        Sample = "sample",
        Information = "information";

    private static readonly OrderedDictionary<string, Action<StableLaw, double[]>> Functions = new()
    {
        ["pdf"] = (law, x) => law.Density(x, x),
        ["logpdf"] = (law, x) => law.LogDensity(x, x),
        ["cdf"] = (law, x) => law.CumulativeDistribution(x, x),
        ["survival"] = (law, x) => law.Survival(x, x),
        [Quantile] = (law, p) => law.Quantile(p, p),
        ["score"] = (law, x) => law.Score(x, x),
    };

    private readonly Argument<string> function;
    private readonly Argument<string[]> points;
    private readonly Option<string> alpha,
        b,
        scale,
        location,
        parameterization,
        count,
        seed;

    public DistCommand()
        : base(
            "dist",
            "Evaluate, sample or fit the stable law. Values go out one a line, in digits that read back exactly.",
            "dist pdf --alpha 1.5 --b 0.5 -1 0 2.5",
            "dist quantile --alpha 1 --b 1 --parameterization s0 < probabilities.txt",
            "dist sample --alpha 1.8 --b 0 --count 1000 --seed 1",
            "dist fit returns.csv --column stock"
        )
    {
        function = Positional<string>(
            "FUNCTION",
            $"{string.Join(", ", Functions.Keys)}, {Sample} or {Information} (Fisher's, for location).",
            ArgumentArity.ExactlyOne
        );
        points = Positional<string[]>(
            "X",
            "The points. If there are none, they are read from standard input, one a line.",
            ArgumentArity.ZeroOrMore
        );
        alpha = Text("--alpha", "A", "The tail index, from 0.1 to 2.", required: true);
        b = Text("--b", "B", "The skewness, from -1 to 1. Default: 0.");
        scale = Text("--scale", "S", "Default: 1.");
        location = Text("--location", "L", "Default: 0.");
        parameterization = Text("--parameterization", "s1|s0", "Default: s1.");
        count = Text("--count", "N", "For sample: how many draws. Default: 1.");
        seed = Text("--seed", "S", "For sample: the seed. Default: 1.");
        Add(new DistFitCommand());
    }

    public static StableParameterization ReadParameterization(ParseResult parsed, Option<string> option) =>
        parsed.Choice(option, "s1", "s0") == "s0" ? StableParameterization.S0 : StableParameterization.S1;

    protected override void Run(ParseResult parsed, Session session)
    {
        string name = Section.Choice(
            new Node(Name, 0) { Text = parsed.GetRequiredValue(function) },
            "function",
            [.. Functions.Keys, Sample, Information]
        );
        var law = new StableLaw(
            parsed.Number(alpha, LawFamily.Alpha)!.Value,
            parsed.Number(b, LawFamily.B)!.Value,
            parsed.Number(scale, new Parameter("scale", 1e-300, 1e300, 1))!.Value,
            parsed.Number(location, new Parameter("location", -1e300, 1e300, 0))!.Value,
            ReadParameterization(parsed, parameterization)
        );
        string[] given = parsed.GetValue(points) ?? [];
        if (Functions.TryGetValue(name, out Action<StableLaw, double[]>? evaluate))
        {
            double[] values =
            [
                .. (given.Length > 0 ? given.Select(text => new Node(Name, 0) { Text = text }) : InputLines()).Select(
                    node => Read(node, name == Quantile)
                ),
            ];
            evaluate(law, values);
            Write(values, session);
        }
        else if (given.Length > 0)
        {
            throw InputException.In(
                Name,
                $"'{name}' takes no points. Remove '{given[0]}'"
                    + (name == Sample ? ", and give the number of draws with --count." : ".")
            );
        }
        else if (name == Information)
        {
            Write([law.FisherInformation()], session);
        }
        else
        {
            var random = new RandomStream(parsed.Node(seed) is { } node ? ExperimentReader.ReadSeed(node) : 1);
            Draw(law, random, (long)parsed.Number(count, new Parameter("count", 0, 1e15, 1, IsWhole: true))!, session);
        }
    }

    private static IEnumerable<Node> InputLines()
    {
        using var reader = new StreamReader(Console.OpenStandardInput());
        for (long line = 1; reader.ReadLine() is string text; line++)
        {
            if (!string.IsNullOrWhiteSpace(text))
            {
                yield return new Node("standard input", line) { Text = text };
            }
        }
    }

    private static double Read(Node node, bool isProbability) =>
        (isProbability, node.Text!.Trim().ToLowerInvariant()) switch
        {
            (true, _) => Numbers.One(node, new Parameter("a probability", 0, 1)),
            (_, "inf" or "+inf" or "infinity") => double.PositiveInfinity,
            (_, "-inf" or "-infinity") => double.NegativeInfinity,
            _ => Numbers.One(node, new Parameter("a point", double.MinValue, double.MaxValue)),
        };

    private static void Draw(StableLaw law, RandomStream random, long left, Session session)
    {
        for (double[] draws = new double[4096]; left > 0; left -= draws.Length)
        {
            Span<double> some = draws.AsSpan(0, (int)Math.Min(left, draws.Length));
            law.Sample(random, some);
            Write(some, session);
        }
    }

    private static void Write(ReadOnlySpan<double> values, Session session)
    {
        session.OutputClosed.ThrowIfCancellationRequested();
        foreach (double value in values)
        {
            session.Output.WriteLine(NumberText.Exact(value));
        }
    }
}

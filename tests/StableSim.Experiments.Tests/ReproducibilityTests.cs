namespace StableSim.Experiments.Tests;

/// <summary>
/// However the work is split, ordered or extended, the rows are those of a straight run, to the last bit.
/// </summary>
[TestFixture("")]
[TestFixture("precision: {relative_mcse: 0.05, max_replications: 5000}\n")]
public class ReproducibilityTests(string rule)
{
    private readonly string yaml = rule + Study.With("regressors: 2", "regressors: 2, redraw: true");

    [Test]
    public void Threads([Values(1, 7)] int threads) =>
        Assert.That(Study.Straight(yaml, threads), Is.EqualTo(Study.Straight(yaml)));

    [Test]
    public void SevenShards()
    {
        using var folder = new ScratchFolder();
        foreach (int number in (int[])[7, 2, 5, 1, 6, 4])
        {
            folder.RunShard(yaml, number, 7);
        }

        Assert.That(
            () => ExperimentResult.Load(folder.PathTo("study")),
            Throws.TypeOf<IncompleteException>().With.Message.Contains("Unfinished shards of 7: 3\n")
        );
        folder.RunShard(yaml, 3, 7);
        Assert.That(ExperimentResult.Load(folder.PathTo("study")).Rows(), Is.EqualTo(Study.Straight(yaml)));
    }

    [Test]
    public void GrowingComputesOnlyWhatIsMissing()
    {
        using var folder = new ScratchFolder();
        string fixedCount = yaml[rule.Length..];
        folder.Run(fixedCount.Replace("300", "100").Replace("[1.1, 1.7]", "1.7").Replace("ls, lad", "lad"));
        ExperimentResult result = folder.Run(yaml);
        Assert.That(result.Rows(), Is.EqualTo(Study.Straight(yaml)));
        Assert.That(
            folder.Stored(),
            Is.EqualTo(result.Summary.Where(row => row.Measure == "mse").Sum(row => row.Replications))
        );
    }

    [Test]
    public void OtherScenariosAndTheirOrder() =>
        Assert.That(
            Study.Straight(yaml.Replace("[1.1, 1.7]", "[2, 1.7, 1.1]").Replace("n: 30", "n: [20, 30]")),
            Is.SupersetOf(Study.Straight(yaml))
        );

    [Test]
    public async Task TwoRunsAtOnce()
    {
        using var folder = new ScratchFolder();
        ExperimentResult[] both = await Task.WhenAll(
            Task.Run(() => folder.Run(yaml)),
            Task.Run(() => folder.Run(yaml))
        );
        Assert.That(
            both.Append(ExperimentResult.Load(folder.PathTo("study"))).Select(result => result.Rows()),
            Is.All.EqualTo(Study.Straight(yaml))
        );
    }
}

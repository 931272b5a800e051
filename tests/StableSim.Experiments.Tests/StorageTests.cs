using ParquetSharp;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Engine;

namespace StableSim.Experiments.Tests;

public class StorageTests
{
    [Test]
    public void ADamagedPartIsNamedAndComputedAgain(
        [Values("truncated", "empty", "changed")] string damage,
        [Values] bool mergeFirst
    )
    {
        using var folder = new ScratchFolder();
        folder.RunShard(Study.Yaml, 1, 2);
        string part = folder.Parts().Single();
        folder.RunShard(Study.Yaml, 2, 2);
        byte[] bytes = File.ReadAllBytes(part);
        bytes[bytes.Length / 3] ^= 1;
        File.WriteAllBytes(
            part,
            damage switch
            {
                "truncated" => bytes[..^20],
                "empty" => [],
                _ => bytes,
            }
        );

        List<string> warnings = [];
        if (mergeFirst)
        {
            Assert.That(
                () => ExperimentResult.Load(folder.PathTo("study"), new RunOptions { Warning = warnings.Add }),
                Throws.TypeOf<IncompleteException>().With.Message.Contains(part)
            );
        }

        Assert.That(
            folder.Run(Study.Yaml, new RunOptions { Warning = warnings.Add }).Rows(),
            Is.EqualTo(Study.Straight(Study.Yaml))
        );
        Assert.That(warnings.Single(), Does.StartWith(part));
        Assert.That(folder.Stored(), Is.EqualTo(3 * 3 * 300));
    }

    [TestCase("seed: 3", "seed: 4", "its seed is 3, not 4")]
    [TestCase("[1.1, 1.7]", "[1.1, 1.8]", "alpha=1.7")]
    [TestCase("ls, lad", "lad", "the estimator 'ls'")]
    public void ADifferentExperimentNeedsForce(string old, string replacement, string reason)
    {
        using var folder = new ScratchFolder();
        folder.Run(Study.Yaml);
        string manifest = File.ReadAllText(folder.PathTo("study", "manifest.json")),
            other = Study.With(old, replacement);
        Assert.That(
            () => folder.Run(other),
            Throws.TypeOf<InputException>().With.Message.Contains(reason).And.Message.Contains("--force")
        );
        Assert.That(File.ReadAllText(folder.PathTo("study", "manifest.json")), Is.EqualTo(manifest));
        Assert.That(folder.Run(other, new RunOptions { Force = true }).Rows(), Is.EqualTo(Study.Straight(other)));
    }

    [Test]
    public void AskingForMoreOfEachFitComputesIt()
    {
        using var folder = new ScratchFolder();
        folder.Run(Study.With(", coverage", ""));
        Assert.That(
            folder.Run(Study.Yaml + "\ncoefficients: all").Rows(),
            Is.EqualTo(Study.Straight(Study.Yaml + "\ncoefficients: all"))
        );
    }

    [Test]
    public void CheckpointsAndCancellingKeepFinishedWork()
    {
        using var folder = new ScratchFolder();
        using var cancellation = new CancellationTokenSource();
        var options = new RunOptions
        {
            CheckpointInterval = TimeSpan.Zero,
            Detail = _ =>
                cancellation.CancelAfter(
                    Directory.Exists(folder.PathTo("study", "parts")) && folder.Parts().Length >= 3 ? 0 : -1
                ),
        };
        string single = Study.With("[1.1, 1.7]", "1.1").Replace("  - {law: student-t, df: 3}\n", "");
        Assert.That(
            () => Experiment.Parse(single.Replace("300", "1e9")).Run(folder.Root, options, cancellation.Token),
            Throws.InstanceOf<OperationCanceledException>()
        );
        Assert.That(folder.Parts(), Has.Length.GreaterThanOrEqualTo(3));

        string further = single.Replace("300", $"{(folder.Stored() / 3) + 20_000}");
        ExperimentResult result = folder.Run(further);
        Assert.That(folder.Stored(), Is.EqualTo(3 * result.Summary[0].Replications));
        Assert.That(result.Rows(), Is.EqualTo(Study.Straight(further)));
    }

    [Test]
    public void AFailedWriteLeavesEarlierPartsAndNoLitter()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("file", "before");
        Assert.That(
            () => Files.AtomicFile.Write(path, stream => throw new IOException("No space left on device")),
            Throws.TypeOf<IOException>()
        );
        Assert.That(Directory.GetFiles(folder.Root).Select(File.ReadAllText), Is.EqualTo(["before"]));
    }

    [Test]
    public void CopiesReplaceOurOwnFilesAndNoOthers()
    {
        using var scratch = new ScratchFolder();
        var folder = new Storage.ResultFolder(scratch.Root);
        var plain = (EfficiencyStudy)Experiment.Parse("scores: laplace\nerrors: normal").Study;
        void Claim(string content, params string[] inputs) =>
            folder.Claim(
                new EfficiencyStudy
                {
                    Resolved = plain.Resolved,
                    Scores = plain.Scores,
                    Against = plain.Against,
                    Laws = plain.Laws,
                    Attachments = [("code.R", System.Text.Encoding.UTF8.GetBytes(content))],
                    Inputs = inputs,
                },
                new RunOptions()
            );
        string copy = scratch.PathTo("code.R");
        Claim("first");
        Claim("second");
        Claim("second", copy);
        Assert.That(() => Claim("third", copy), Throws.TypeOf<InputException>().With.Message.Contains("input"));
        Assert.That(File.ReadAllText(copy), Is.EqualTo("second"));
        File.WriteAllText(copy, "mine");
        Assert.That(() => Claim("third"), Throws.TypeOf<InputException>().With.Message.StartsWith(copy));
    }

    [Test]
    public void ShardsAreBalancedAndCoverEverything([Values(1, 7, 1000)] int count)
    {
        var simulation = (Simulation)Experiment.Parse(Study.Yaml).Study;
        Storage.Interval[][] shares =
        [
            .. Enumerable
                .Range(1, count)
                .Select(i =>
                    Enumerable.Range(0, 3).Select(s => new Shard(i, count).Share(simulation, s, 300)).ToArray()
                ),
        ];
        long[] sizes = [.. shares.Select(share => share.Sum(interval => interval.Count))];
        Assert.That(sizes.Max() - sizes.Min(), Is.LessThanOrEqualTo(3));
        Assert.That(
            shares.SelectMany(share => Enumerable.Range((int)share[2].Start, (int)share[2].Count)).Order(),
            Is.EqualTo(Enumerable.Range(0, 300))
        );
    }

    [Test]
    public void PartsOpenInApacheArrow()
    {
        using var folder = new ScratchFolder();
        ExperimentResult result = folder.Run(Study.Yaml);
        using var file = new ParquetFileReader(folder.Parts().Single());
        using RowGroupReader rows = file.RowGroup(0);
        T[] Column<T>(int index)
        {
            using LogicalColumnReader<T> reader = rows.Column(index).LogicalReader<T>();
            return reader.ReadAll((int)rows.MetaData.NumRows);
        }

        SummaryRow bias = result.Summary.Last(row => row.Measure == "bias");
        (string[] scenarios, string[] estimators, long[] replications, double[] estimates) = (
            Column<string>(0),
            Column<string>(1),
            Column<long>(2),
            Column<double>(4)
        );
        int[] own =
        [
            .. Enumerable
                .Range(0, estimates.Length)
                .Where(i =>
                    scenarios[i] == "n=30 regressors=2 law=student-t df=3" && estimators[i] == "one-step 1.4/0"
                ),
        ];
        Assert.That(own.Select(i => replications[i]), Is.EqualTo(Enumerable.Range(1, 300)));
        Assert.That(own.Average(i => estimates[i] - 1), Near(bias.Value!.Value, 1e-12));
    }

    /// <summary>Never regenerate this sample: it is what a user of format 1 has on their disk.</summary>
    [Test]
    public void AFolderOfFormatOneOpensAndGrows()
    {
        string sample = Repository.PathTo("tests", "StableSim.Experiments.Tests", "Samples", "format-1");
        double[] stored = [.. CsvRow.Read(Path.Combine(sample, "summary.csv")).Select(row => row.Number("value"))];
        Assert.That(
            ExperimentResult.Load(sample).Summary.Select(row => row.Value!.Value),
            Is.EqualTo(stored).Within(1e-10)
        );

        // The same seed must give the same data today, or an extended run would not be a straight one.
        using var folder = new ScratchFolder();
        Assert.That(
            Experiment
                .Load(Path.Combine(sample, "experiment.yaml"))
                .Run(folder.Root)
                .Summary.Select(row => row.Value!.Value),
            Is.EqualTo(stored).Within(1e-10)
        );
    }

    [Test]
    public void ALaterFormatIsRefusedAndLeftAlone()
    {
        using var folder = new ScratchFolder();
        folder.Run(Study.Yaml);
        string manifest = folder.PathTo("study", "manifest.json");
        File.WriteAllText(
            manifest,
            File.ReadAllText(manifest).Replace("\"format_version\": 1", "\"format_version\": 99")
        );
        Assert.That(
            () => folder.Run(Study.Yaml),
            Throws.TypeOf<InputException>().With.Message.Contains("format version 99")
        );
    }
}

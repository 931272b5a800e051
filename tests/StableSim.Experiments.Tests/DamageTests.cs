using System.Text;
using CsCheck;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Engine;
using StableSim.Experiments.Files;
using StableSim.Experiments.Storage;

namespace StableSim.Experiments.Tests;

/// <summary>Damage never becomes a wrong number, and a sound part is never taken for damaged.</summary>
public class DamageTests
{
    private const string Sample = "file";

    public enum Harm
    {
        Flip,
        CutEnd,
        CutOut,
        Swap,
        SwapDigits,
    }

    /// <summary>Half of the 2,000 cases harm a folder of the first release, which has fewer checksums.</summary>
    [Test]
    public void AnyDamageIsHarmlessOrNamedAndRepaired([Values] bool firstRelease)
    {
        using var scratch = new ScratchFolder();
        (string folder, Experiment experiment) = Stored(scratch, firstRelease);
        var original = Directory
            .GetFiles(folder, "*", SearchOption.AllDirectories)
            .ToDictionary(path => path, File.ReadAllBytes);

        // Parts have random names, so their content gives the order.
        string[] targets =
        [
            Path.Combine(folder, "manifest.json"),
            .. Directory.GetFiles(Path.Combine(folder, "parts")).OrderBy(path => Crc.Of(original[path])),
        ];
        string[] right = Everything(ExperimentResult.Load(folder));
        int named = 0;
        Gen.Select(Gen.Int[0, targets.Length - 1], Gen.Enum<Harm>(), Gen.Int[0, 1 << 30], Gen.Int[0, 1 << 30])
            .ForAll(1000, test =>
            {
                string target = targets[test.Item1];
                Array.ForEach(Directory.GetFiles(Path.Combine(folder, "parts")), File.Delete);
                foreach ((string path, byte[] bytes) in original)
                {
                    File.WriteAllBytes(
                        path,
                        path == target ? Harmed(bytes, test.Item2, test.Item3, test.Item4) : bytes
                    );
                }

                var options = new RunOptions { Threads = 1 };
                try
                {
                    Assert.That(Everything(ExperimentResult.Load(folder, options)), Is.EqualTo(right));
                }
                catch (Exception error) when (error is InputException or IncompleteException)
                {
                    named++;
                    Assert.That(error.Message, Does.Contain(target).And.Contain("damaged").IgnoreCase);
                    if (error.Message.Contains("Move it out of the folder"))
                    {
                        File.Delete(target);
                    }

                    options = options with { Force = error.Message.Contains("--force") };
                    Assert.That(Everything(experiment.Run(scratch.Root, options)), Is.EqualTo(right));
                }
            });
        TestContext.Out.WriteLine($"{named} of 1000 were named and repaired; the others changed nothing.");
        Assert.That(named, Is.GreaterThan(500));
    }

    [Test]
    public void KeysSwappedInTheIndexAreNamed([Values] bool firstRelease, [Values] bool inColumns)
    {
        using var scratch = new ScratchFolder();
        (string folder, _) = Stored(scratch, firstRelease);
        string part = Directory.GetFiles(Path.Combine(folder, "parts"))[0];
        Edit(part, text =>
        {
            int index = text.IndexOf("stablesim.blocks", StringComparison.Ordinal);
            string Swapped(string piece) =>
                piece.Replace("n=12", "n=??").Replace("n=24", "n=12").Replace("n=??", "n=24");
            return inColumns ? Swapped(text[..index]) + text[index..] : text[..index] + Swapped(text[index..]);
        });
        var stored = new ResultFolder(folder);
        Assert.That(
            new SimulationRun((Simulation)stored.ReadStudy(), stored, new()).Status(null, default).Damaged,
            Is.EqualTo([part])
        );
        Assert.That(
            () => ExperimentResult.Load(folder),
            Throws.TypeOf<IncompleteException>().With.Message.Contains(part)
        );
    }

    [TestCase("\"level\": 0.95", "\"level\": 0.85")]
    [TestCase("\"replications\": 4", "\"replications\": 3")]
    [TestCase("\"seed\": 15", "\"seed\": 14")]
    [TestCase("\"beta\": 1", "\"beta\": 2")]
    public void AChangedManifestIsNamed(string old, string replacement)
    {
        foreach (bool firstRelease in (bool[])[true, false])
        {
            using var scratch = new ScratchFolder();
            (string folder, _) = Stored(scratch, firstRelease);
            Edit(Path.Combine(folder, "manifest.json"), text => text.Replace(old, replacement));
            Assert.That(
                () => ExperimentResult.Load(folder),
                Throws.TypeOf<InputException>().With.Message.Contains("damaged")
            );
        }
    }

    [Test]
    public void AChangedCopyOfTheDesignIsNamed()
    {
        using var scratch = new ScratchFolder();
        string folder = scratch.CopySample("format-1-full", Sample),
            design = Directory.GetFiles(folder, "design-*").Single();
        Edit(design, text => text.Replace("0,20", "1,20"));
        Assert.That(
            () => ExperimentResult.Load(folder),
            Throws.TypeOf<InputException>().With.Message.StartsWith(design)
        );
    }

    [Test]
    public void AShardDoesNotRelyOnADamagedPart()
    {
        using var folder = new ScratchFolder();
        folder.RunShard(Study.Yaml, 1, 2);
        Edit(folder.Parts().Single(), text => text[..5000] + (char)(text[5000] ^ 1) + text[5001..]);
        folder.RunShard(Study.Yaml, 1, 2);
        folder.RunShard(Study.Yaml, 2, 2);
        Assert.That(ExperimentResult.Load(folder.PathTo("study")).Rows(), Is.EqualTo(Study.Straight(Study.Yaml)));
    }

    /// <summary>One read fails, or gives zeros, at each point in turn at which the folder is read.</summary>
    [Test]
    public void APassingFaultOfTheDiskSetsNothingAside([Values] bool firstRelease, [Values] bool zeros)
    {
        using var scratch = new ScratchFolder();
        (string folder, _) = Stored(scratch, firstRelease);
        int reads = 0;
        double?[] right = Collect(folder, () => ++reads < 0, zeros);
        foreach (int failing in Enumerable.Range(0, 40).Select(i => i * reads / 40))
        {
            int count = 0;
            Assert.That(Collect(folder, () => count++ == failing, zeros), Is.EqualTo(right));
        }

        Assert.That(Directory.Exists(Path.Combine(folder, "damaged")), Is.False);
    }

    [Test]
    public void ALastingFaultOfTheDiskIsReportedAsSuch()
    {
        using var scratch = new ScratchFolder();
        (string folder, _) = Stored(scratch, firstRelease: true);
        Assert.That(
            () => Collect(folder, () => true, zeros: false),
            Throws.TypeOf<IOException>().With.Message.Contains("Stale")
        );
        Assert.That(Directory.GetFiles(Path.Combine(folder, "parts")), Has.Length.EqualTo(2));
    }

    [Test]
    public void ARefusedRenameIsTriedAgain()
    {
        using var folder = new ScratchFolder();
        Queue<Exception> refusals = new([new UnauthorizedAccessException(), new IOException("Sharing violation")]);
        AtomicFile.Rename(folder.Write("new", "text"), folder.Write("old", ""), (from, to, replace) =>
            File.Move(refusals.TryDequeue(out Exception? refusal) ? throw refusal : from, to, replace)
        );
        Assert.That(File.ReadAllText(folder.PathTo("old")), Is.EqualTo("text"));
    }

    /// <summary>The check value of CRC-32C, and the first example of RFC 3720, appendix B.4.</summary>
    [Test]
    public void TheChecksumIsTheStandardOne()
    {
        Assert.That(Crc.Of("6789"u8, Crc.Of("12345"u8)), Is.EqualTo(0xE3069283));
        Assert.That(Crc.Of(new MemoryStream(new byte[32]), 32), Is.EqualTo(0x8A9136AA));
    }

    /// <summary>A folder with two parts, as the first release wrote it or as this one does.</summary>
    private static (string Folder, Experiment Experiment) Stored(ScratchFolder scratch, bool firstRelease)
    {
        string folder = scratch.CopySample("format-1-full", Sample);
        var experiment = Experiment.Load(Path.Combine(folder, "experiment.yaml"));
        if (!firstRelease)
        {
            Directory.Delete(folder, recursive: true);
            var stored = new ResultFolder(folder);
            stored.Claim(experiment.Study, new());
            var options = new RunOptions { Threads = 1 };
            new SimulationRun((Simulation)experiment.Study, stored, options).Compute(new Shard(1, 2), default);
            experiment.Run(scratch.Root, options);
        }

        return (folder, experiment);
    }

    private static string[] Everything(ExperimentResult result) =>
        [.. result.Rows(), result.Study.Resolved.ToJsonString()];

    private static void Edit(string path, Func<string, string> edit)
    {
        string text = Encoding.Latin1.GetString(File.ReadAllBytes(path));
        Assert.That(edit(text), Is.Not.EqualTo(text));
        File.WriteAllBytes(path, Encoding.Latin1.GetBytes(edit(text)));
    }

    private static byte[] Harmed(byte[] sound, Harm harm, int first, int second)
    {
        // Swapped digits leave a file that still parses, which is the damage that is hardest to see.
        int[] places =
        [
            .. Enumerable
                .Range(0, sound.Length)
                .Where(i => harm != Harm.SwapDigits || char.IsAsciiDigit((char)sound[i])),
        ];
        (int at, int other) = (places[first % places.Length], places[second % places.Length]);
        byte[] bytes = [.. sound];
        switch (harm)
        {
            case Harm.Flip:
                bytes[at] ^= (byte)(1 << (second % 8));
                return bytes;
            case Harm.CutEnd:
                return bytes[..at];
            case Harm.CutOut:
                return [.. bytes[..at], .. bytes.Skip(at + 1 + (second % 16))];
            default:
                (bytes[at], bytes[other]) = (bytes[other], bytes[at]);
                return bytes;
        }
    }

    private static double?[] Collect(string path, Func<bool> fails, bool zeros)
    {
        var folder = new ResultFolder(path) { OpenPart = part => new UnsteadyFile(part, fails, zeros) };
        var run = new SimulationRun((Simulation)folder.ReadStudy(), folder, new RunOptions { Threads = 1 });
        return [.. run.Collect(default).Rows.Select(row => row.Value)];
    }

    private sealed class UnsteadyFile(string path, Func<bool> fails, bool zeros) : MemoryStream(File.ReadAllBytes(path))
    {
        public override int Read(Span<byte> buffer)
        {
            int count = base.Read(buffer);
            if (fails())
            {
                buffer[..(zeros ? count : throw new IOException("Stale file handle"))].Clear();
            }

            return count;
        }
    }
}

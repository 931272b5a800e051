using System.Runtime.Versioning;

namespace StableSim.Cli.Tests;

[Platform(Exclude = "Win", Reason = "The stand-ins for Slurm are shell scripts.")]
[UnsupportedOSPlatform("windows")]
public class SubmitTests
{
    [Test]
    public void OnlyTasksThatWillStillComputeCoverTheirShards()
    {
        string[] states =
        [
            .. "BOOT_FAIL CANCELLED COMPLETED DEADLINE FAILED NODE_FAIL OUT_OF_MEMORY PREEMPTED".Split(' '),
            .. "REVOKED TIMEOUT COMPLETING STAGE_OUT".Split(' '),
            .. "CONFIGURING PENDING RUNNING RESV_DEL_HOLD REQUEUE_FED REQUEUE_HOLD REQUEUED RESIZING".Split(' '),
            .. "SIGNALING SPECIAL_EXIT STOPPED SUSPENDED NOT_YET_INVENTED".Split(' '),
        ];
        using var slurm = new StandInSlurm();
        slurm.Submit("--shards 25");
        slurm.Queue([.. states.Select((state, i) => $"101|{i + 1}|{state}|None"), "102|N/A|PENDING|Dependency"]);
        (_, string output, string errors) = slurm.TrySubmit("--shards 25");
        Assert.That(output, Does.StartWith("Submitted shards 1-12 of 25"));
        Assert.That(errors, Does.Contain("scontrol release 101"));
        Assert.That(slurm.Calls("scancel"), Is.EqualTo(["scancel 102"]));
        Assert.That(slurm.Calls("sbatch")[^1], Does.Contain("--dependency=afterany:101:103 "));
    }

    [TestCase("--shards 3 --array-size 2 -- -M east,west", null)]
    [TestCase("--shards 3 --array-size 2", "east,west")]
    public void JobsStayOnTheClusterThatTookTheFirstAndAreLookedForThere(string options, string? variable)
    {
        using var slurm = new StandInSlurm();
        slurm.Tool.Environment["SBATCH_CLUSTERS"] = variable ?? "";
        slurm.Set("sbatch", "echo \"$number;west\"");
        slurm.Submit(options);
        Assert.That(
            slurm.Calls("sbatch").Select(call => call.Split(' ')[2]),
            Is.EqualTo(["--clusters=east,west", "--clusters=west", "--clusters=west"])
        );
        Assert.That(slurm.Calls("scontrol"), Is.EqualTo(["scontrol --clusters=west release 101,102"]));

        slurm.Set("squeue", $"[ $1 = --clusters=west ] && echo 'CLUSTER: west\n102|1|PENDING|None|{slurm.Folder}'");
        Assert.That(slurm.TrySubmit("--shards 3 -- --cluster east").Errors, Does.Contain("working on it on west"));
        Assert.That(slurm.Submit(options), Does.StartWith("Submitted shards 1-2 of 3"));
        Assert.That(slurm.Calls("sbatch")[3], Does.Contain("--clusters=west "));
    }

    [Test]
    public void JobsInHiddenPartitionsAreSeen()
    {
        using var slurm = new StandInSlurm();
        slurm.Submit("--shards 1");
        slurm.Set("squeue", $"case \"$*\" in *--all*|*--jobs*) echo '101|1|PENDING|None|{slurm.Folder}';; esac");
        Assert.That(slurm.Submit("--shards 1"), Does.Contain("are queued or running"));
    }

    [Test]
    public void ANumberUsedAgainIsNotOursAndSilenceIsNotAnEmptyQueue()
    {
        using var slurm = new StandInSlurm();
        slurm.Submit("--shards 1");
        slurm.Set("squeue", "echo '101|1|RUNNING|None|/elsewhere\n102|N/A|PENDING|None|/elsewhere'");
        Assert.That(slurm.Submit("--shards 1"), Does.StartWith("Submitted shards 1 of 1 as job 103"));
        Assert.That(slurm.Calls("scancel"), Is.Empty);

        slurm.Set("squeue", "echo 'Socket timed out on send/recv operation' >&2; exit 1");
        (int code, _, string errors) = slurm.TrySubmit("--shards 1");
        Assert.That((code, slurm.Calls("sbatch").Length), Is.EqualTo((1, 4)));
        Assert.That(errors, Does.Contain("Socket timed out"));
        Assert.That(slurm.Calls("squeue"), Has.Length.EqualTo(1 + 3), "A request that times out is repeated.");
    }

    [Test]
    public void ArraysFitTheLowerOfTheClustersTwoLimits()
    {
        using var slurm = new StandInSlurm();
        slurm.Set("scontrol", "echo 'MaxArraySize = 1001\nSchedulerParameters = bf_continue,max_array_tasks=4'");
        slurm.Submit("--shards 6 --max-running 3");
        string[] calls = slurm.Calls("sbatch");
        Assert.That(calls[0], Does.Contain("--array=1-4%3 ").And.EndWith("shard.sh 0"));
        Assert.That(calls[1], Does.Contain("afterany:101 --array=1-2%3 ").And.EndWith("shard.sh 4"));
        Assert.That(calls[2], Does.Contain("afterany:101:102 "));
    }

    [Test]
    public void ARefusedArrayWithdrawsTheOthersAndLeavesNoFolder()
    {
        using var slurm = new StandInSlurm();
        slurm.Set("sbatch", "[ $number = 102 ] && echo QOSMaxSubmitJobPerUserLimit >&2 && exit 1; echo $number");
        (int code, _, string errors) = slurm.TrySubmit("--shards 4 --array-size 2");
        Assert.That(code, Is.EqualTo(1));
        Assert.That(errors, Does.Contain("nothing is submitted").And.Contain("QOSMaxSubmitJobPerUserLimit"));
        Assert.That(slurm.Calls("sc"), Is.EqualTo(["scancel 101"]));
        Assert.That(Directory.Exists(slurm.Tool.Folder.PathTo("results")), Is.False);
    }

    [Test]
    public void AUsersFileInTheWayOfTheMergeIsNamedBeforeAnythingIsSubmitted()
    {
        using var slurm = new StandInSlurm();
        Directory.CreateDirectory(slurm.Folder);
        File.WriteAllText(Path.Combine(slurm.Folder, "errors.png"), "mine");
        (int code, _, string errors) = slurm.TrySubmit("--shards 1");
        Assert.That((code, slurm.Calls("s").Length), Is.EqualTo((2, 0)));
        Assert.That(errors, Does.Contain("errors.png"));
    }

    [Test]
    public void SubmittingAgainAddsAMergeThatWasRefused()
    {
        using var slurm = new StandInSlurm();
        slurm.Set("sbatch", "[ $number = 102 ] && exit 1; echo $number");
        Assert.That(slurm.TrySubmit("--shards 1").Errors, Does.Contain("but the merge is not"));
        slurm.Queue("101|1|RUNNING|None");
        Assert.That(slurm.Submit("--shards 1"), Does.Contain("Submitted the merge as job 103"));
    }

    [Test]
    public void OnlyTheMergeIsWaitedForAndAUsersHoldStays()
    {
        using var slurm = new StandInSlurm();
        slurm.Submit("--shards 1 -- -HW");
        Assert.That(slurm.Calls("sbatch").Select(call => call.Contains(" --wait ")), Is.EqualTo([false, true]));
        Assert.That(slurm.Calls("scontrol release"), Is.Empty);
    }

    [TestCase("--arr=1-3", "--max-running")]
    [TestCase("-vd singleton", "'-d' cannot go to sbatch")]
    [TestCase("-Q", "hide the numbers")]
    [TestCase("--time 5 other.yaml", "'other.yaml' is not an option")]
    public void OptionsThatWouldBreakTheJobsAreRefused(string options, string cause)
    {
        using var slurm = new StandInSlurm();
        (int code, _, string errors) = slurm.TrySubmit($"--shards 1 -- {options}");
        Assert.That((code, slurm.Calls("s").Length), Is.EqualTo((2, 0)));
        Assert.That(errors, Does.Contain(cause));
    }
}

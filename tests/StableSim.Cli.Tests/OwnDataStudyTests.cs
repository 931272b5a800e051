namespace StableSim.Cli.Tests;

public class OwnDataStudyTests
{
    /// <summary>
    /// A trend that looks like row numbers, a factor, and names that YAML would take for its own syntax.
    /// </summary>
    private static readonly string Data =
        "y: #1,t,SLOPES\n"
        + string.Concat(
            Enumerable
                .Range(1, 40)
                .Select(i => FormattableString.Invariant($"{(2 * i) + (i % 2 * 5) + Math.Tan(i)},{i},{"ab"[i % 2]}\n"))
        );

    private static readonly string[] Model = ["--response", "y: #1", "--predictors", "t,SLOPES"];

    [Test]
    public void TheStudyHasTheDatasDesignSlopesAndResiduals()
    {
        using var tool = new Tool();
        tool.Folder.Write("d.csv", Data);
        tool.Run(["init", "it's mine.yaml", "--from", "d.csv", .. Model]);
        CsvRow[] fit = CsvRow.Parse(tool.Run(["fit", "d.csv", .. Model, "--format", "csv", "--residuals", "r.csv"]));
        double[] residuals = [.. CsvRow.Parse(tool.Read("r.csv")).Select(row => row.Number("residual"))];
        tool.Run("run", "it's mine.yaml", "--replications", "4");

        CsvRow[] drawn = CsvRow.Parse(
            tool.Run("replay", "results/it's mine", "--replication", "2-3", "--only", "data")
        );
        Assert.That(drawn.Select(row => row["replication"]).Distinct(), Is.EqualTo(["2", "3"]));
        Assert.That(drawn.Take(40).Select(row => row.Number("x1")), Is.EqualTo(Enumerable.Range(1, 40)));
        foreach (CsvRow row in drawn)
        {
            double error =
                row.Number("y")
                - fit[0].Number("estimate")
                - (fit[1].Number("estimate") * row.Number("x1"))
                - (fit[2].Number("estimate") * row.Number("x2"));

            // The file has the coefficients to six digits.
            Assert.That(residuals, Has.Some.EqualTo(error).Within(40 * 1e-5));
        }
    }

    [Test]
    public void NothingIsWrittenIfOneOfItsFilesExists()
    {
        using var tool = new Tool();
        tool.Folder.Write("s-residuals.csv", Data);
        (int code, _, string errors) = tool.Try(["init", "s.yaml", "--from", "s-residuals.csv", .. Model]);
        Assert.That(code, Is.EqualTo(2));
        Assert.That(errors, Does.Contain("exists already"));
        Assert.That(Directory.GetFiles(tool.Folder.Root), Has.Length.EqualTo(1));
        Assert.That(tool.Read("s-residuals.csv"), Is.EqualTo(Data));
    }

    [Test]
    public void ATestOfAFactorIsShownBesideCsvAndLeavesAColumnOfTheSameNameAlone()
    {
        using var tool = new Tool();
        tool.Folder.Write(
            "d.csv",
            "y,g,gb\n"
                + string.Concat(
                    from i in Enumerable.Range(1, 40)
                    select FormattableString.Invariant($"{Math.Tan(i)},{"abc"[i % 3]},{Math.Sin(i * i)}\n")
                )
        );
        (int code, _, string errors) = tool.Try("fit", "d.csv", "--response", "y", "--test", "g", "--format", "csv");
        Assert.That(code, Is.Zero);
        Assert.That(errors, Does.Contain("Rank test that the slopes of g").And.Contain("on 2 df"));
    }
}

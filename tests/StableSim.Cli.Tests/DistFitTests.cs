using System.Text.Json.Nodes;

namespace StableSim.Cli.Tests;

public class DistFitTests
{
    [Test]
    public void DrawsPipedInGiveTheirLawBack()
    {
        using var tool = new Tool();
        tool.Input = tool.Run("dist sample --alpha 1.4 --b 0.5 --scale 0.005 --location 0.001 --count 2000".Split(' '));
        JsonNode fit = JsonNode.Parse(tool.Run("dist", "fit", "--format", "json", "--plots", "figures"))!;
        Assert.That(((int)fit["n"]!, (string)fit["parameterization"]!), Is.EqualTo((2000, "s1")));
        JsonArray parameters = fit["parameters"]!.AsArray();
        Assert.That(
            string.Join(' ', parameters.Select(p => (string)p!["term"]!)),
            Is.EqualTo("alpha b scale location")
        );
        foreach ((JsonNode? p, double truth) in parameters.Zip([1.4, 0.5, 0.005, 0.001]))
        {
            Assert.That((double)p!["estimate"]!, Is.EqualTo(truth).Within(4 * (double)p["std_error"]!));
        }

        Assert.That(tool.Read("figures", "qq.svg"), Does.Contain("<svg"));
        Assert.That(tool.Read("figures", "tails.svg"), Does.Contain("<svg"));
    }

    [Test]
    public void AShapeOnItsEdgeHasAnIntervalButNoStandardError()
    {
        using var tool = new Tool
        {
            Input = "a,b\n" + string.Concat(Enumerable.Range(0, 60).Select(i => $"1,{i * i % 61}.{i}\n")),
        };
        (int code, string output, string errors) = tool.Try("dist", "fit", "-", "--column", "b", "--format", "csv");
        Assert.That(code, Is.Zero, errors);
        Assert.That(
            output,
            Does.StartWith("term,estimate,std_error,ci_low,ci_high\nalpha,2,,1.").And.Contain("\nb,0,,-1,1\n")
        );
        Assert.That(errors, Does.Contain("b has no effect"));
    }

    [TestCase(5, 1, "at least 10 values")]
    [TestCase(40, 0, "constant")]
    public void ASeriesWithoutAFitIsBadInput(int count, int step, string words)
    {
        using var tool = new Tool
        {
            Input = "y\n" + string.Concat(Enumerable.Range(0, count).Select(i => $"{step * i * i}.5\n")),
        };
        (int code, _, string errors) = tool.Try("dist", "fit", "-", "--column", "y");
        Assert.That(code, Is.EqualTo(2));
        Assert.That(errors, Does.Contain("standard input").And.Contain(words));
    }
}

using System.Text;
using StableSim.Experiments;

namespace StableSim.Data.Tests;

public class TermIdentityTests
{
    private const string Clash = "y,g,gb\n1,a,3\n4,b,1\n2,c,4\n8,a,1\n5,b,5\n7,c,9\n3,a,2\n6,b,6\n";

    [Test]
    public void ALevelLabelledLikeAColumnIsSetInBrackets()
    {
        ModelData data = Read(Clash);
        Assert.That(data.Names, Is.EqualTo(["g[b]", "gc", "gb"]));
        Assert.That(data.Notices, Has.One.Contains("labelled 'g[b]'"));
    }

    [TestCase("g", new[] { 0, 1 })]
    [TestCase("G", new[] { 0, 1 })]
    [TestCase("gb", new[] { 2 })]
    [TestCase("g[b]", new[] { 0 })]
    [TestCase("gc", new[] { 1 })]
    public void ANameStandsForItsOwnRegressors(string name, int[] expected) =>
        Assert.That(Read(Clash).TermsOf(name), Is.EqualTo(expected));

    [Test]
    public void ALabelIsNumberedWhenItsBracketsAreTakenToo() =>
        Assert.That(
            Read("y,g,gb,g[b],(Intercept)\n1,a,3,1,2\n4,b,1,2,7\n2,a,4,7,1\n8,b,1,3,8\n").Names,
            Is.EqualTo(["g[b] (2)", "gb", "g[b]", "(Intercept) (2)"])
        );

    [TestCase("z", "'z' is not a predictor")]
    [TestCase("ab", "could mean any of 'a.b', 'a_b'")]
    public void ANameForNothingOrForSeveralIsRefused(string name, string cause) =>
        Assert.That(
            () => Read("y,a.b,a_b\n1,2,3\n4,1,1\n2,7,4\n").TermsOf(name),
            Throws.TypeOf<InputException>().With.Message.Contains(cause)
        );

    private static ModelData Read(string text) =>
        ModelData.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "data", "y", new());
}

using StableSim.Data.Terms;
using StableSim.Data.Text;
using StableSim.Experiments;
using static StableSim.Data.Tests.Files;

namespace StableSim.Data.Tests;

/// <summary>Formulas, a second file in the same terms, and clusters.</summary>
public class FormulaTests
{
    private const string Text =
        "day,y,a,b,g\n2024-01-02,1.5,2,1,u\n2024-01-03,4,-1,2,v\n2024-01-04,2,0,4,u\n"
        + "2024-01-05,7,3,8,v\n2024-01-06,3,5,3,v\n";

    private static string Sample(string name) => Repository.PathTo("tests", "StableSim.Data.Tests", "Samples", name);

    private static IEnumerable<TestCaseData> FromR() =>
        File.ReadLines(Sample("formulas.txt"))
            .Select(line => line.Split('\t'))
            .Select(fields => new TestCaseData(fields[0], fields[1..]));

    /// <summary>Samples/formulas.R wrote the labels, each with a weighted sum of its column.</summary>
    [TestCaseSource(nameof(FromR))]
    public void TermsLabelsAndValuesAreThoseOfR(string formula, string[] expected)
    {
        ModelData data = ModelData.ReadFormula(Sample("formulas.csv"), formula);
        IEnumerable<double[]> columns = Enumerable
            .Range(0, data.Names.Count)
            .Select(data.Column)
            .Prepend(data.Response);
        Assert.That(data.Names.Prepend(data.ResponseName), Is.EqualTo(expected.Where((_, i) => i % 2 == 0)));
        Assert.That(
            columns.Select(column => column.Select((value, i) => value * Math.Sqrt(i + 1)).Sum()),
            Is.EqualTo(expected.Where((_, i) => i % 2 == 1).Select(NumberText.Parse)).Within(1e-10).Percent
        );
    }

    [TestCase("y ~ a - 1", "without an intercept")]
    [TestCase("y ~ 0 + a", "without an intercept")]
    [TestCase("y ~ -1 + a", "without an intercept")]
    [TestCase("y ~ a + b - (1 + b)", "without an intercept")]
    [TestCase("y ~ 1", "no column is left")]
    [TestCase("y ~ a^2", "write I(a^2)")]
    [TestCase("y ~ a/b", "write I(a/b)")]
    [TestCase("y ~ 2*a", "For arithmetic use I()")]
    [TestCase("y ~ system(a)", "'system' is not a function")]
    [TestCase("y ~ log(b, 2)", "takes one argument")]
    [TestCase("y ~ log(a)", "line 3: log(a) has no finite value, because a is -1")]
    [TestCase("y ~ I(b/a)", "line 4: b/a has no finite value")]
    [TestCase("sqrt(y - 2) ~ a", "line 2: sqrt(y - 2)")]
    [TestCase("y ~ log(g)", "'g' holds text")]
    [TestCase("y ~ day", "'day' holds dates")]
    [TestCase("y ~ y + a", "'y' is the response")]
    [TestCase("y ~ c", "there is no column 'c'")]
    [TestCase("y ~ a b", "backquotes")]
    [TestCase("y ~ (a + b", "ends where ')'")]
    [TestCase("y ~ `a", "backquote is not closed")]
    [TestCase("~ a", "the response, a ~ and the terms")]
    [TestCase("y ~ I(a:b)", "is not a number")]
    public void WhatCannotBeMeantIsNamed(string formula, string cause) =>
        AssertRefused(() => ReadFormula(Text, formula), cause);

    [Test]
    public void HugeFormulasAreRefused()
    {
        AssertRefused(() => ReadFormula(Text, "y ~ " + new string('(', 5000) + "a"), "nested");
        string product = string.Join('*', Enumerable.Range(1, 40).Select(power => $"I(a^{power})"));
        AssertRefused(() => ReadFormula(Text, "y ~ " + product), "more terms than can be fitted");
    }

    [TestCase("a", new[] { 0 })]
    [TestCase("log( b )", new[] { 1 })]
    [TestCase("g:a", new[] { 3 })]
    [TestCase("a:gv", new[] { 3 })]
    [TestCase("b", new[] { 1, 2 })]
    public void ANameStandsForItsTerm(string name, int[] expected) =>
        Assert.That(ReadFormula(Text, "y ~ a + log(b) + I(b^2) + a:g").TermsOf(name), Is.EqualTo(expected));

    [Test]
    public void ASecondFileIsCodedLikeTheFirst()
    {
        NewRows rows = ReadFormula(Text, "y ~ log2(b) + a*g").ReadNew(Stream("G;B;a\nv;8;0,5\nv;;1\nv;2;-3\n"), "new");
        Assert.That(rows.Regressors.Cast<double>(), Is.EqualTo([3, 0.5, 1, 0.5, 1, -3, 1, -3]));
        Assert.That(rows.Lines, Is.EqualTo([2, 4]));
        Assert.That(rows.DroppedLines, Is.EqualTo([3]));
        Assert.That(rows.Notices, Has.One.Contains("'B' (1): line 3"));
    }

    [TestCase("y ~ g", "g\nv\nu\n", new[] { 1.0, 0 })]
    [TestCase("y ~ a", "a\n7\n", new[] { 7.0 })]
    [TestCase("y ~ a + g", "y,a,g\n,7,v\n", new[] { 7.0, 1 })]
    public void ASecondFileMayBeAsSmallAsItLikes(string formula, string text, double[] expected) =>
        Assert.That(
            ReadFormula(Text, formula).ReadNew(Stream(text), "new").Regressors.Cast<double>(),
            Is.EqualTo(expected)
        );

    [Test]
    public void ASecondFileNeedNotShareTheLayoutOfTheFirst() =>
        Assert.That(
            ReadFormula("Title\n" + Text, "y ~ a", new() { HeaderRow = 2 }).ReadNew(Stream("a\n7\n8\n"), "new").Lines,
            Is.EqualTo([2, 3])
        );

    [TestCase("b,g\n1,u\n2,w\n", "new, line 3: 'w' is not a level")]
    [TestCase("b,g\n1,u\n0,v\n", "new, line 3: log(b) has no finite value")]
    [TestCase("b,g\n1,u\n2,v\nten,v\n", "new, line 4: 'ten'")]
    [TestCase("b,h\n1,u\n", "new: there is no column 'g'")]
    public void WhatASecondFileLacksIsNamed(string text, string cause) =>
        AssertRefused(() => ReadFormula(Text, "y ~ log(b) + g").ReadNew(Stream(text), "new"), cause);

    [TestCase("b a  b a", "")]
    [TestCase("10 9 . 10 9", "")]
    [TestCase("2024-01-03 2024-01-02 NA 2024-01-03 2024-01-02", "")]
    [TestCase("1234567890123456790 1234567890123456789 -1 1234567890123456790 1234567890123456789", "missing:-1")]
    public void ClustersOfAnyTypeAreNumberedAndAreNoPredictor(string cells, string options)
    {
        string text = "y,firm,x\n" + string.Concat(cells.Split(' ').Select((cell, i) => $"{i * i}.5,{cell},{i % 3}\n"));
        ModelData data = ModelData.Read(Stream(text), "data", "y", Options(options) with { Cluster = "firm" });
        Assert.That(data.Names, Is.EqualTo(["x"]));
        Assert.That(data.Clusters, Is.EqualTo([1, 0, 1, 0]));
        Assert.That(data.Notices, Has.One.Contains("'firm' (1): line 4"));
    }

    [Test]
    public void AClusterMayBeAPredictorOnRequest() =>
        Assert.That(ReadFormula(Text, "y ~ . + g", new() { Cluster = "g" }).Names, Is.EqualTo(["a", "b", "gv"]));
}

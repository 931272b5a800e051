using System.Text;
using StableSim.Experiments;

namespace StableSim.Data.Tests;

public class DataFileTests
{
    private const string Plain = "y,x\n1.5,2\n-3.25,5\n1234.5,4\n7,1.125\n9,3\n";
    private static readonly double[] Y = [1.5, -3.25, 1234.5, 7, 9],
        X = [2, 5, 4, 1.125, 3];

    [TestCase(Plain)]
    [TestCase("y;x\r\n1,5;2\r\n-3,25;5\r\n1.234,5;4\r\n7;1,125\r\n9;3")]
    [TestCase("y\tx\r1,5\t2\r−3,25\t5\r1 234,5\t4\r7\t1,125\r9\t3\r")]
    [TestCase("\"y\", \"x\"\n\"1.5\",2\n(3.25), 5\n\"$1,234.50\",4\n7,1.125\n+9,3e0\n")]
    [TestCase("y,x\n\"1,5\",2\n\"-3,25\",5\n\"1234,5\",4\n7,\"1,125\"\n9,3\n")]
    [TestCase(
        "Sales, by y, 2024\n\n,\nY,X\n1.5,2\n\n-3.25,5\n,\n1234.5,4\nY,X\n7,1.125\n9,3\nTotal,15.125\nSource: made up\n"
    )]
    [TestCase("sep=;\ny;x;\n1.5;2;\n-3.25;5;\n1234.5;4;\n7;1.125;\n9;3;\n")]
    [TestCase("\"\",\"y\",\"x\"\n\"1\",1.5,2\n\"2\",-3.25,5\n\"3\",1234.5,4\n\"4\",7,1.125\n\"5\",9,3\n")]
    [TestCase("\"y\" \"x\"\n\"1\" 1.5 2\n\"2\" -3.25 5\n\"3\"  1234.5 4\n\"4\" 7 1.125\n\"5\" 9 3\n")]
    [TestCase("\"y\" \"x\"\n\"1\" 1,5 2,0\n\"2\" -3,25 5,0\n\"3\" 1234,5 4,0\n\"4\" 7,0 1,125\n\"5\" 9,0 3,0\n")]
    [TestCase("\"\",\"X\",y,x\n1,1,1.5,2\n2,2,-3.25,5\n3,3,1234.5,4\n4,4,7,1.125\n5,5,9,3\n")]
    [TestCase("name,y,x\na,1.5,2\nb,-3.25,5\nc,1234.5,4\nd,7,1.125\ne,9,3\nMean,249.75,3.025\nSD,550.5,1.5\n")]
    [TestCase("# y x\n1.5 2\n-3.25 5\n1234.5 4\n7 1.125\n9 3\n")]
    [TestCase(
        "id,y,when,x,name,remark\n1,1.5,2024-01-02,2,a,\n2,-3.25,3/1/2024,5,b,\"see\nabove\"\n3,1234.5,4 Jan "
            + "2024,4,c,\n4,7,5.1.24,1.125,d,\n5,9,2024Q1,3,e,\n"
    )]
    public void OrdinaryFormsGiveTheSameNumbers(string text) => AssertPlain(Read(Encoding.UTF8.GetBytes(text), "y"));

    [Test]
    public void EncodingsGiveTheSameNumbers([Values(65001, 1200, 1201, 1252)] int codePage, [Values] bool mark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        AssertPlain(
            Read(
                [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Plain.Replace("y", "Größe €"))],
                "Größe €"
            )
        );
    }

    [Test]
    public void AccentsMayBeEncodedEitherWay() =>
        AssertPlain(Read(Encoding.UTF8.GetBytes(Plain.Replace("y", "GRO\u0308SSE")), "Größe"));

    [Test]
    public void AWorkbookGivesTheSameNumbers()
    {
        ModelData data = ModelData.Read(
            Repository.PathTo("tests", "StableSim.Data.Tests", "Samples", "workbook.xlsx"),
            "y"
        );
        AssertPlain(data);
        Assert.That(data.Lines, Is.EqualTo([4, 5, 6, 7, 8]));
        Assert.That(
            data.Notices,
            Is.EqualTo(["Reading the sheet 'Data'. Choose another with --sheet.", "Left out 'when': it holds dates."])
        );
    }

    [Test]
    public void MissingValuesDropTheirRowsAloud()
    {
        ModelData data = Read(Plain + "NA,1\n2,\n\n3,n/a\n");
        AssertPlain(data);
        Assert.That(data.Lines, Is.EqualTo([2, 3, 4, 5, 6]));
        Assert.That(
            data.Notices.Single(),
            Is.EqualTo("Dropped 3 of 8 rows for missing values in 'y' (1), 'x' (2): lines 7, 8, 10.")
        );
    }

    [Test]
    public void TextBecomesAFactorAsInR()
    {
        ModelData data = Read(
            "y,g,k\n1,b,10\n2,None,9\n3,a,10\n4,b,9\n5,a,9\n6,None,10\n7,NA,9\n",
            new DataOptions { Factors = ["k"] }
        );
        Assert.That(data.Names, Is.EqualTo(["gb", "gNone", "k10"]));
        Assert.That(data.Regressors.Cast<double>(), Is.EqualTo([1, 0, 1, 0, 1, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 1, 1]));
    }

    [TestCase(Plain + "2,twelve\n", "line 7: 'twelve' in the column 'x' is not a number")]
    [TestCase(Plain + "-Inf,1\n", "line 7: the column 'y' has an infinite value")]
    [TestCase(Plain + "1,1e999\n", "line 7: the column 'x' has an infinite value")]
    [TestCase(Plain + "2,5,1\n", "line 7: the row has 3 cells")]
    [TestCase(Plain + "\"2,5\",1\n", "line 7: '2,5' does not fit the decimal points")]
    [TestCase(Plain + "2,\"5\n3,4\n", "line 7: a double quote is not closed")]
    [TestCase(
        "y\tx\n1,234\t1\n2,345\t2\n3,456\t4\n",
        "line 2: '1,234' in the column 'y' could have a decimal mark or a thousands separator"
    )]
    [TestCase("1,2\n3,4\n5,6\n", "line 1: the file has no header")]
    [TestCase("why,x\n1,2\n3,4\n", "there is no column 'y'")]
    [TestCase("y,x,x\n1,2,3\n3,4,1\n", "more than one column is called 'x'")]
    [TestCase("y,x\na,2\nb,4\n", "the response 'y' holds text")]
    [TestCase("y,x\n1,2\n3,4\n", "2 rows are too few for an intercept and 'x'")]
    [TestCase("y,a,b\n1,1,3\n3,2,5\n2,3,7\n5,4,9\n", "'b' is collinear with 'a'")]
    [TestCase("y,a,b\n1,1,3\n3,2,3\n2,3,3\n5,4,3\n", "'b' is constant")]
    [TestCase("", "the file is empty")]
    public void WhatCannotBeUsedIsNamed(string text, string cause) =>
        Assert.That(
            () => Read(text).ToRegression(),
            Throws.TypeOf<InputException>().With.Message.StartsWith("data").And.Message.Contains(cause)
        );

    [TestCase(true, 1.234)]
    [TestCase(false, 1234)]
    public void AStatedDecimalMarkSettlesTheDoubt(bool comma, double expected) =>
        Assert.That(
            Read("y\tx\n1,234\t1\n2,345\t2\n3,456\t4\n", new DataOptions { DecimalComma = comma }).Response[0],
            Is.EqualTo(expected)
        );

    private static ModelData Read(string text, DataOptions? options = null) =>
        Read(Encoding.UTF8.GetBytes(text), "y", options);

    private static ModelData Read(byte[] bytes, string response, DataOptions? options = null) =>
        ModelData.Read(new MemoryStream(bytes), "data", response, options ?? new());

    private static void AssertPlain(ModelData data)
    {
        Assert.That(data.Response, Is.EqualTo(Y));
        Assert.That(data.Regressors.Cast<double>(), Is.EqualTo(X));
    }
}

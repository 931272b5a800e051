using StableSim.Experiments;
using static StableSim.Data.Tests.Files;

namespace StableSim.Data.Tests;

/// <summary>Where the table is, what its header is, and which rows are not data.</summary>
public class LayoutTests
{
    // The same four rows, bare and with each kind of label before them.
    private const string Bare = "1.5,2.25\n-3.25,5.5\n4.5,4.75\n7.1,1.2\n",
        Counted = "0,1.5,2.25\n1,-3.25,5.5\n2,4.5,4.75\n3,7.1,1.2\n",
        Months = "200101,1.5,2.25\n200102,-3.25,5.5\n200103,4.5,4.75\n200104,7.1,1.2\n",
        Days = "2024-01-02,1.5,2.25\n2024-01-03,-3.25,5.5\n2024-01-04,4.5,4.75\n2024-01-05,7.1,1.2\n",
        Places = "DK,1.5,2.25\nNO,-3.25,5.5\nFI,4.5,4.75\nIS,7.1,1.2\n",
        Other = "9.5,8.5\n6.5,3.5\n0.5,7.5\n",
        Years = "2001,9.5,8.5\n2002,6.5,3.5\n2003,0.5,7.5\n";
    private static readonly double[] Y = [1.5, -3.25, 4.5, 7.1],
        X = [2.25, 5.5, 4.75, 1.2];

    [TestCase("y,x\nkg,cm\n" + Bare, "y", "x cm")]
    [TestCase("y,x\nkg,cm\n" + Bare, "y kg", "x cm")]
    [TestCase("y,x\nkg,cm\n" + Bare, "kg", "cm")]
    [TestCase("y,x\n[%],-\n" + Bare, "y", "x")]
    [TestCase("y,x\n(1),(2)\n" + Bare, "y", "x (2)")]
    [TestCase("y,x\n---,---\n" + Bare, "y", "x")]
    [TestCase("Y,age\nkg,y\n" + Bare, "y", "age y")]
    [TestCase("Price,Close,Open\nTicker,ABC,ABC\nDate,,\n" + Days, "Close", "Open ABC")]
    [TestCase("Price,Close,Open\nTicker,7203,7203\nDate,,\n" + Days, "Close", "Open 7203")]
    [TestCase("Price,Close,Close\nTicker,ABC,XYZ\nDate,,\n" + Days, "Close ABC", "Close XYZ")]
    [TestCase("Ticker,ABC,XYZ\nPrice,Close,Close\nDate,,\n" + Days, "ABC Close", "XYZ Close")]
    [TestCase("date,y,x\nTransform:,5,2\n" + Days, "y", "x 2")]
    [TestCase(",y,x\nunit,pct,pct\nlast update,2024-02-01,2024-02-01\n" + Days, "y", "x pct 2024-02-01")]
    [TestCase("Place,Returns,\n,Fund,Market\n" + Places, "Returns Fund", "Returns Market")]
    [TestCase(",Returns,\nPlace,Fund,Market\n" + Places, "Fund", "Market")]
    [TestCase(",GDP,\ncountry,2019,2020\n" + Places, "GDP 2019", "GDP 2020")]
    [TestCase(",GDP,GDP\ncountry,2019,2020\n" + Places, "GDP 2019", "GDP 2020")]
    [TestCase(",2019,2020\ncountry,GDP,GDP\n" + Places, "2019 GDP", "2020 GDP")]
    [TestCase(",0,1\n" + Counted, "0", "1")]
    [TestCase("0,1\n" + Bare, "0", "1")]
    [TestCase("country,2019,2020\n" + Places, "2019", "2020")]
    [TestCase("Source,World Bank,WDI\n\ncountry,2020,2019\n" + Places, "2020", "2019")]
    [TestCase("Date,3M,10Y\n" + Days, "3M", "10Y")]
    [TestCase("Date,0.25,10\n" + Days, "0.25", "10")]
    [TestCase("name,2020-01-31,2020-02-29\n" + Places, "2020-01-31", "2020-02-29")]
    [TestCase("y,inf\n" + Bare, "y", "inf")]
    [TestCase("Station,1234\nHeight,52.5\ny,x\n" + Bare, "y", "x")]
    [TestCase("Name,Oslo\nStation,1234\nHeight,52.5\n\ndate,y,x\n" + Days, "y", "x")]
    [TestCase("Variable,Meaning\ny,Return\nx,Market\n\ny,x\n" + Bare, "y", "x")]
    [TestCase("Returns, monthly\n,y,x\n" + Counted, "y", "x")]
    [TestCase("\"\",X.1,X,y,x\n1,1,2,1.5,2.25\n2,2,3,-3.25,5.5\n3,4,5,4.5,4.75\n4,5,9,7.1,1.2\n", "y", "x")]
    [TestCase("| y | x |\n|---|--:|\n| 1.5 | 2.25 |\n| -3.25 | 5.5 |\n| 4.5 | 4.75 |\n| 7.1 | 1.2 |\n", "y", "x")]
    public void HeadersOfEveryKindNameTheColumns(string text, string response, string predictor)
    {
        ModelData data = Read(text, response);
        AssertRows(data);
        Assert.That(data.Names, Is.EqualTo([predictor]));
    }

    [TestCase("y,x\n1.5,2.25\n-3.25,5.5\ny,x\n4.5,4.75\n7.1,1.2\n")]
    [TestCase("y,x\n1.5,2.25\n-3.25,5.5\n\n\uFEFFy,x\n4.5,4.75\n7.1,1.2\n")]
    [TestCase("y,x\n1.5,2.25\n-3.25,5.5\nx,y\n4.75,4.5\n1.2,7.1\n")]
    [TestCase("y,x\nkg,cm\n1.5,2.25\n-3.25,5.5\ny,x\nkg,cm\n4.5,4.75\n7.1,1.2\n")]
    [TestCase("y,2020\n1.5,2.25\n-3.25,5.5\ny,2020\n4.5,4.75\n7.1,1.2\n")]
    [TestCase("Sales\n\ny,x\n1.5,2.25\n-3.25,5.5\nSource: us\nSales\n\ny,x\n4.5,4.75\n7.1,1.2\nSource: us\n")]
    [TestCase("Exported 1 May\ny,x\n1.5,2.25\n-3.25,5.5\nExported 2 June\ny,x\n4.5,4.75\n7.1,1.2\n")]
    [TestCase("In 2001\n,y,x\n200111,1.5,2.25\n200112,-3.25,5.5\n\nIn 2002\n,y,x\n200201,4.5,4.75\n200202,7.1,1.2\n")]
    [TestCase("y,x\nNorth\n1.5,2.25\n-3.25,5.5\n\nSouth\n4.5,4.75\n7.1,1.2\n\nCopyright, 2004, us\n")]
    public void FilesJoinedEndToEndAreOneTable(string text) => AssertRows(Read(text));

    [TestCase(",y,x\n" + Months + "\nAnnual\n,y,x\n" + Years)]
    [TestCase(",y,x\n" + Months + ",y,x\n" + Years)]
    [TestCase(",y,x\n" + Months + "\nAnnual\n" + Years)]
    [TestCase("Value weighted\ny,x\n" + Bare + "\nEqual weighted\ny,x\n" + Other)]
    [TestCase("Table 1\ny,x\n" + Bare + "\nTable 2\ny,x\n" + Other)]
    [TestCase("y,x\n" + Bare + "\n,y,z\n" + Years)]
    [TestCase("y,x\n" + Bare + "y,z\n" + Other)]
    [TestCase("y,x,,y,x\n1.5,2.25,,9.5,8.5\n-3.25,5.5,,6.5,3.5\n4.5,4.75,,0.5,7.5\n7.1,1.2,,,\n")]
    [TestCase("y,x\n" + Bare + "\n,y,x\na,9.5,8.5\nb,6.5,3.5\nc,0.5,7.5\n")]
    [TestCase(",y,x\n" + Months + "\n,y,x\n200101,9.5,8.5\n200102,6.5,3.5\n200103,0.5,7.5\n")]
    public void OfSeveralTablesTheFirstIsReadAloudAndTheSecondOnRequest(string text)
    {
        ModelData first = Read(text);
        AssertRows(first);
        Assert.That(first.Notices, Has.One.Contains("2 tables").And.One.Contains("--table"));
        Assert.That(Read(text, "y", "table:2").Response, Is.EqualTo([9.5, 6.5, 0.5]));
        AssertRefused(() => Read(text, "y", "table:3"), "there is no table 3");
    }

    [Test]
    public void ATableOfStatisticsIsNotJoined() =>
        AssertRows(Read(",y,x\n" + Places + "\n,y,x\ncount,4,4\nmean,2.5,3.4\nstd,4.4,2\n"));

    [Test]
    public void PartsThatWereJoinedCanBeReadAlone() =>
        AssertRows(Read("y,x\n" + Other + "\ny,x\n" + Bare, "y", "table:2"));

    [Test]
    public void CommentsMayOutnumberTheData() =>
        AssertRows(Read(string.Concat(Enumerable.Repeat("# a comment\n", 1200)) + "y,x\n" + Bare));

    [Test]
    public void TheTableThatHasTheResponseIsRead() => AssertRows(Read("u,v\n" + Other + "\ny,x\n" + Bare));

    [TestCase("Fund 1\ny,x\n" + Bare + "\nFund 2\ny,x\n" + Other, 7)]
    public void WhereTheEvidenceIsSplitTheUserDecides(string text, int joined)
    {
        AssertRefused(() => Read(text), "--table all");
        AssertRows(Read(text, "y", "table:1"));
        Assert.That(Read(text, "y", "table:all").Response, Has.Length.EqualTo(joined));
    }

    [TestCase("SE,0.5,3.5")]
    [TestCase("Max,0.5,3.5")]
    [TestCase("N,0.5,3.5")]
    [TestCase("SD,2,2")]
    public void ARowIsNotATotalByItsLabelAlone(string row) =>
        Assert.That(Read($"place,y,x\n{Places}{row}\n").Response, Has.Length.EqualTo(5));

    [Test]
    public void DummiesDoNotMakeARowASummary([Values("SE,0.5,0,0", "Max,0.5,1,1")] string row) =>
        Assert.That(
            Read($"p,y,a,b\nA,1.5,0,1\nB,3.5,1,1\nC,2.5,0,0\nD,7.5,1,0\n{row}").Response,
            Has.Length.EqualTo(5)
        );

    [TestCase("place,y,x\n" + Places + "Total,9.85,13.7\n")]
    [TestCase("place,y,x\n" + Places + "SE,2.22,1.01\n")]
    [TestCase("place,y,x\n" + Places + "Mean,2.46,3.43\nSE,9,9\nN,4,4\n")]
    [TestCase("place,y,x\n" + Places + "Max,7.1,5.5\n")]
    [TestCase("place,y,x\n" + Places + "\nAverage,1,1\n")]
    [TestCase("day,y,x\n" + Days + "SE,1,1\n")]
    [TestCase(
        "p,y,x\nDK,1.5,2.25\nNO,-3.25,5.5\nWest total,-1.75,7.75\nFI,4.5,4.75\nIS,7.1,1.2\nEast total,11.6,5.95\n"
    )]
    [TestCase("place,y,x\n" + Places + "Total,100,200\n")]
    public void TotalsArePassedOverAloud(string text)
    {
        ModelData data = Read(text);
        AssertRows(data);
        Assert.That(data.Notices, Has.One.Contains("--totals keep"));
    }

    [Test]
    public void ASumWithoutALabelIsATotal() =>
        Assert.That(Read("y,x\n" + Bare + Other + "26.35,33.2\n").Response, Has.Length.EqualTo(7));

    [Test]
    public void ATotalThatDoesNotAddUpIsLeftToTheUser()
    {
        const string Text = "firm,y,x\n" + Places + "Total,0.5,2.5\n";
        AssertRefused(() => Read(Text), "line 6: the row is labelled 'Total'");
        AssertRows(Read(Text, "y", "totals:drop"));
        Assert.That(Read(Text, "y", "totals:keep").Response, Has.Length.EqualTo(5));
    }

    [TestCase("smoker,x,Y\ny,2.25,1.5\nn,5.5,-3.25\nn,4.75,4.5\ny,1.2,7.1\n")]
    [TestCase("smoker,x,Y\ny,NA,NA\ny,2.25,1.5\nn,5.5,-3.25\nn,4.75,4.5\ny,1.2,7.1\n")]
    public void ARowOfDataIsNotTheHeaderWhateverItSpells(string text) =>
        Assert.That(Read(text).Response, Is.EqualTo(Y));

    [TestCase("1,2\n3,4\n5,7\n2,1\n", "2")]
    [TestCase(Bare, "1.5")]
    [TestCase(Days, "2.25")]
    [TestCase("5,1.5,2.5\n6,2.5,0.5\n7,0.5,1.5\n8,3.5,\n0,1,2\n9,4.5,2.5\n4,1.5,3.5\n", "2")]
    public void AFileWithoutAHeaderIsRefused(string text, string response) =>
        AssertRefused(() => Read(text, response), "--header-row 0");

    [TestCase(Bare, "1", "header_row:0")]
    [TestCase("8,3\n" + Bare, "8", "header_row:1")]
    [TestCase("y,x\n9,9\ny,x\n" + Bare, "y", "header_row:3")]
    [TestCase("y,x\nmg,1\n" + Bare, "y", "header_row:1-2")]
    public void TheUserMaySayWhereTheHeaderIs(string text, string response, string options) =>
        AssertRows(Read(text, response, options));

    [TestCase("y,x\nmg,1\n" + Bare, "--header-row 1-2")]
    [TestCase("y,x\n" + Bare + "2,refused\n", "--missing")]
    [TestCase("y,x\n" + Bare + "2,12 kg\n", "without a unit")]
    [TestCase("y,x\n" + Bare + "u,v\n" + Other, "--table")]
    public void AdviceFitsTheCause(string text, string advice)
    {
        AssertRefused(() => Read(text), advice);
        Assert.That(() => Read(text), Throws.TypeOf<InputException>().With.Message.Not.Contains("--factors"));
    }

    [TestCase(
        """
            Monthly figures of 2001

                       y  Mkt Ret
            200101   1.5     2.25
            200102 -3.25     5.5
            200103   4.5     4.75
            200104   7.1     1.2

              Annual figures: 2001 to 2003
                       y  Mkt Ret
              2001   9.5     8.5
              2002   6.5     3.5

            Copyright 2004 by us
            """
    )]
    [TestCase(
        """
            place         y      x   id
            New York    1.5   2.25    1
            Rome      -3.25    5.5    2
            Bergen             9.5    3
            San Remo    4.5   4.75    4
            Oslo        7.1    1.2    5
            """
    )]
    public void AlignedTextKeepsItsColumns(string text) => AssertRows(Read(text));

    private static void AssertRows(ModelData data)
    {
        Assert.That(data.Response, Is.EqualTo(Y));
        Assert.That(data.Regressors.Cast<double>(), Is.EqualTo(X));
    }
}

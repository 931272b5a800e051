using System.Globalization;
using System.Text;
using CsCheck;
using StableSim.Data.Cells;
using StableSim.Data.Terms;
using StableSim.Data.Text;
using StableSim.Experiments;
using static StableSim.Data.Tests.Files;

namespace StableSim.Data.Tests;

/// <summary>What single cells and single columns mean.</summary>
public class ValueTests
{
    private static readonly string[] Responses = ["1.5", "-3.25", "4.5", "7.1", "0.2", "2.9"];

    [Test]
    public void ANumberIsTheOneThatTheRuntimeParses() =>
        Gen.Select(Gen.Long[-99_999_999_999_999_999, 99_999_999_999_999_999], Gen.Int[0, 17], Gen.Int[0, 17])
            .ForAll(
                5000,
                drawn =>
                {
                    decimal digits = drawn.Item1 / (long)Math.Pow(10, drawn.Item2);
                    string text = (digits / (long)Math.Pow(10, drawn.Item3)).ToString(CultureInfo.InvariantCulture);
                    Assert.That(CellParser.Parse(text).Number(false), Is.EqualTo(NumberText.Parse(text)));
                    Assert.That(
                        CellParser.Parse(text.Replace('.', ',')).Number(true),
                        Is.EqualTo(NumberText.Parse(text))
                    );
                }
            );

    [TestCase("12.5K 3.4M 1.25B 950 $2bn -7k", new[] { 12500, 3.4e6, 1.25e9, 950, 2e9, -7000 })]
    [TestCase("1.234K 998.3K 2T 1M 2M 3M", new[] { 1234, 998300, 2e12, 1e6, 2e6, 3e6 })]
    [TestCase("０．７９ －１．０６ １２ ３ ＋４ ５０％", new[] { 0.79, -1.06, 12, 3, 4, 0.5 })]
    [TestCase("١٢ ٣٫٥ 1 2 3 4", new[] { 12, 3.5, 1, 2, 3, 4 })]
    public void NumbersAreReadAsPeopleWriteThem(string cells, double[] expected) =>
        Assert.That(Read(With("x", cells)).Column(0), Is.EqualTo(expected));

    [TestCase("1M 3M 6M 1M 3M 6M", "x3M x6M")]
    [TestCase("1B 2B 1A 1B 2B 1A", "x1B x2B")]
    public void LabelsThatEndLikeAmountsStayLevels(string cells, string names) =>
        Assert.That(Read(With("x", cells)).Names, Is.EqualTo(names.Split(' ')));

    [Test]
    public void ALoneSuffixAmongSmallNumbersIsRefused() =>
        AssertRefused(() => Read(With("x", "1 2 12B 4 5 7")), "line 4: '12B'");

    [Test]
    public void OtherProgramsMarksAreMissing(
        [Values(".", ".a", ".z", "#NULL!", "#DIV/0!", "#NAME?", "#WERT!", "#N/A", "Err:502", "NaT", "ＮＡ")] string mark
    ) => Assert.That(Read(With("x", $"{mark} 2 4 {mark} 3 9")).Lines, Is.EqualTo([3, 4, 6, 7]));

    [Test]
    public void SomeMarksAreMissingAmongLevelsToo([Values("#REF!", ".a")] string mark) =>
        Assert.That(Read(With("g", $"a b {mark} a b a")).Names, Is.EqualTo(["gb"]));

    [Test]
    public void APointIsNoLevelOfNumbers() =>
        Assert.That(ReadFormula(With("k", "1 2 . 1 2 1"), "y ~ factor(k)").Names, Is.EqualTo(["factor(k)2"]));

    [TestCase("-99.99 2 4 -99.990 3 9", "missing:-99.99")]
    [TestCase("-999.000 2 4 -999 3 9", "missing:-999")]
    [TestCase("-9 2 4 refused 3 9", "missing:-9 missing:Refused")]
    [TestCase("-9 2 4 -9 3 9", "missing:x=-9 missing:x=4.5")]
    [TestCase("? a b ? a b", "missing:?")]
    public void StatedCodesAreMissing(string cells, string options) =>
        Assert.That(Read(With("x", cells), "y", options).Lines, Is.EqualTo([3, 4, 6, 7]));

    [Test]
    public void ACodeIsFoundUnderADecimalComma() =>
        Assert.That(Read("y;x\n1,5;-99,99\n2,5;3\n4,5;1\n", "y", "missing:-99.99").Lines, Is.EqualTo([3, 4]));

    [Test]
    public void ACodeThatNoCellHasIsToldOf() =>
        Assert.That(Read(With("x", "1 5 2 8 3 4"), "y", "missing:-99").Notices, Has.One.Contains("No cell has '-99'"));

    [TestCase("-99.99 2 4 1 3 9", true)]
    [TestCase("-9999 2 4 -9999 3 9", true)]
    [TestCase("999 21 44 35 63 59", true)]
    [TestCase("99.99 120.5 89.5 35 63 59", false)]
    [TestCase("-9 -7 -3 0 4 -9", false)]
    public void ALikelyCodeIsUsedButNeverInSilence(string cells, bool suspect)
    {
        ModelData data = Read(With("x", cells));
        Assert.That(data.Lines, Has.Count.EqualTo(6));
        Assert.That(data.Notices.Any(notice => notice.Contains("--missing=")), Is.EqualTo(suspect));
    }

    [TestCase("when", "20240102 20240103 20240104 20240105 20240108 20240109", false)]
    [TestCase("t", "199911 199912 200001 200002 200003 200004", false)]
    [TestCase("time", "1704153600 1704240000 1704326400 1704412800 1704499200 1704585600", false)]
    [TestCase("quarter", "20011 20012 20013 20014 20021 20022", false)]
    [TestCase("when", "45293 45294 45295 45296 45299 45300", false)]
    [TestCase("dt", "240102 240103 240104 240105 240108 240109", false)]
    [TestCase("t", "2012024 3012024 31012024 1022024 2022024 5022024", false)]
    [TestCase("Unnamed: 0", "0 1 2 0 1 2", false)]
    [TestCase("Unnamed: 0.2", "7 3 9 11 2 5", false)]
    [TestCase("...1", "1 2 3 4 5 6", false)]
    [TestCase("year", "2001 2002 2003 2004 2005 2006", true)]
    [TestCase("sales", "20240102 20241303 20240104 20240105 20240108 20240109", true)]
    [TestCase("trend", "1 2 3 4 5 6", true)]
    public void DatesAndRowNumbersAreNotRegressors(string name, string cells, bool kept)
    {
        string text = string.Join(
            '\n',
            With(name, cells).Split('\n').Select((line, i) => $"{line},{(i == 0 ? "z" : i * i)}")
        );
        Assert.That(Read(text).Names, Is.EqualTo(kept ? [name, "z"] : new[] { "z" }));
    }

    [Test]
    public void AResultFoldersCopyOfADesignIsReadAsItStands()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("design-0123456789ab.csv", "x1 (month),x2 (a)\n200101,0.5\n200102,1\n200103,-2\n");
        Assert.That(ModelData.ReadRegressors(path, null).Names, Is.EqualTo(["x1 (month)", "x2 (a)"]));
    }

    [TestCase("Zürich", "Zu\u0308rich")]
    [TestCase("Việt", "Vie\u0302\u0323t")]
    [TestCase("が", "か\u3099")]
    [TestCase("한", "\u1112\u1161\u11AB")]
    public void ComposedAndDecomposedAccentsAreOneLevel(string composed, string decomposed) =>
        Assert.That(
            Read(With("g", $"{decomposed} A {composed} A {composed} {decomposed}")).Names,
            Is.EqualTo(["g" + composed])
        );

    [Test]
    public void CompositionAgreesWithTheSystemsUnicodeLibrary()
    {
        Assume.That("u\u0308".Normalize(), Has.Length.EqualTo(1), "Skipped: this system has no Unicode library.");
        Gen.OneOf(
                Gen.Char['A', 'z'],
                Gen.Char['\u00C0', '\u017F'],
                Gen.Char['\u0300', '\u0345'],
                Gen.Char['\u1E00', '\u1FFC'],
                Gen.Char['\u1100', '\u11C2'],
                Gen.Char['\uAC00', '\uAC40']
            )
            .Array[1, 6]
            .Select(characters => new string(characters))
            .ForAll(5000, text => Assert.That(Accents.Compose(text), Is.EqualTo(text.Normalize())));
    }

    [Test]
    public void AnEncodingMayBeNamed()
    {
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding(932)!.GetBytes(With("量", "１ ２ ４ ８ ３ ５"));
        Assert.That(Read(bytes, "y", "encoding:shift_jis").Column(0), Is.EqualTo([1, 2, 4, 8, 3, 5]));
        AssertRefused(() => Read(bytes, "y", "encoding:runes"), "'runes' is not an encoding");
    }

    [TestCase("0.5\n-1.25\n3\n", null)]
    [TestCase("Daily return\n0.5\n-1.25\nNA\n3\n", null)]
    [TestCase("return\n0,5\n-1,25\n3\n", null)]
    [TestCase("2024-01-02,0.5\n2024-01-03,-1.25\n2024-01-04,3\n", null)]
    [TestCase(",0\n0,0.5\n1,-1.25\n2,3\n", null)]
    [TestCase("\"x\"\n\"1\" 0.5\n\"2\" -1.25\n\"3\" 3\n", null)]
    [TestCase("id,Date,r\n1,20240102,0.5\n2,20240103,-1.25\n3,20240104,3\n", null)]
    [TestCase("a,b\n7,0.5\n2,-1.25\n4,3\n", "b")]
    [TestCase("7.5,0.5\n2,-1.25\n4,3\n", "2")]
    public void ASeriesIsTheNamedOrTheObviousColumn(string text, string? column) =>
        Assert.That(SeriesData.Read(Stream(text), "data", column, new()).Values, Is.EqualTo([0.5, -1.25, 3]));

    [TestCase("a,b\n7,0.5\n2,-1.25\n", "--column")]
    [TestCase("0,5\n-1,25\n3,0\n", "--decimal comma")]
    [TestCase("0.5\n1.5\n2.5\n3.5\noops\n4.5\n", "line 5: 'oops'")]
    public void ASeriesThatIsNotObviousIsRefused(string text, string cause) =>
        AssertRefused(() => SeriesData.Read(Stream(text), "data", null, new()), cause);

    [Test]
    public void ThePreviewShowsTypesRolesAndValuesEvenIfNothingCanBeFitted()
    {
        const string Text =
            "day;y;g;x\n2024-01-02;1,5;a;2K\n2024-01-03;;b;3,5K\n2024-01-04;2;a;1\n2024-01-05;3;b;oops\n";
        Assert.That(
            DataPreview.OfModel(Stream(Text), "data", "y", null, new()),
            Does.StartWith("data: 4 rows on lines 2-5; header on line 1; cells separated by ';'.")
                .And.Match(@"day +dates +0 +left out +2024-01-02")
                .And.Match(@"y +numbers +1 +response +1\.5, NA, 2, 3")
                .And.Match(@"g +text +0 +factor +a, b, a, b")
                .And.Match(@"x +numbers +0 +predictor +2000, 3500, 1, oops")
                .And.Contain("cannot be fitted yet. data, line 5: 'oops'")
        );
    }

    [Test]
    public void FlagsAreRespelledForExperimentFiles() =>
        Assert.That(
            DataKey.InYaml("Use --header-row 1-2, --missing=-9 or --table."),
            Is.EqualTo("Use header_row: 1-2, missing: -9 or table.")
        );

    private static string With(string name, string cells) =>
        $"y,{name}\n" + string.Join('\n', Responses.Zip(cells.Split(' '), (y, cell) => $"{y},{cell}"));
}

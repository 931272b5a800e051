using System.Text;
using CsCheck;
using StableSim.Data.Terms;
using StableSim.Experiments;

namespace StableSim.Data.Tests;

public class ReaderPropertyTests
{
    private const int Cases = 1500;

    private static readonly string[] Pieces =
    [
        .. "\" , ; \t \n \r\n # . - % ( ) ` ~ + * : ^ / \\ 0 1 9 1e999".Split(' '),
        .. "K y a g NA Total SE log( I( factor( \0 \uFEFF \u0308 ９".Split(' '),
        " ",
        "\n\n",
    ];

    [Test]
    public void ARandomTableIsReadBackOrRefusedWithTheOptionThatSettlesIt()
    {
        Gen.Int.Select(seed => new RandomFile(seed))
            .ForAll(
                Cases,
                file =>
                {
                    ModelData data;
                    try
                    {
                        data = Read(file, file.Settled with { DecimalComma = null });
                    }
                    catch (InputException refusal) when (refusal.Message.Contains("--decimal"))
                    {
                        data = Read(file, file.Settled);
                    }

                    string[] cities =
                    [
                        .. file.Rows.Select(row => row.City).Distinct().Order(StringComparer.Ordinal).Skip(1),
                    ];
                    Assert.That(data.Response, Is.EqualTo(file.Rows.Select(row => row.Numbers[0])));
                    Assert.That(
                        data.Regressors.Cast<double>(),
                        Is.EqualTo(
                            file.Rows.SelectMany(row =>
                                cities.Select(city => city == row.City ? 1.0 : 0).Concat(row.Numbers[1..])
                            )
                        )
                    );
                }
            );
    }

    [Test]
    public void ADamagedFileGivesAModelOrAClearError() =>
        Gen.Int.ForAll(
            Cases,
            seed =>
            {
                (var file, var random) = (new RandomFile(seed), new Random(seed));
                byte[] bytes = random.Next(4) switch
                {
                    0 => Damaged(file.Bytes, random, () => [(byte)random.Next(256)]),
                    1 => Files.Workbook(
                        new Files.Sheet(
                            Damaged(file.Text, random),
                            Merged: $"A{random.Next(1, 4)}:B{random.Next(1, 9)}"
                        )
                    ),
                    _ => Encoding.UTF8.GetBytes(Damaged(file.Text, random)),
                };
                string[] settings =
                [
                    "",
                    "",
                    "",
                    "header_row:0",
                    "header_row:2",
                    "header_row:1-3",
                    "table:2",
                    "table:all",
                    "totals:drop",
                ];
                DataOptions options = Files.Options(settings[random.Next(settings.Length)]);
                Survives(
                    () =>
                        ModelData
                            .Read(new MemoryStream(bytes), "data", file.Response, options)
                            .Regressors.Cast<double>()
                );
                Survives(() => SeriesData.Read(new MemoryStream(bytes), "data", null, options).Values);
                Survives(() => [DataPreview.OfModel(new MemoryStream(bytes), "data", null, null, options).Length]);
            }
        );

    [Test]
    public void ADamagedFormulaGivesAModelOrAClearError()
    {
        const string Text = "y,a,b,g\n1,2,3,u\n4,1,5,v\n2,7,1,u\n8,3,2,v\n5,5,9,u\n";
        string[] formulas = ["log(y) ~ (a + `b` + g)^2 - a:b", "y ~ . + I(-a^2/(1 + b))*factor(g)", "y ~ a"];
        Gen.Int.ForAll(
            2 * Cases,
            seed =>
            {
                var random = new Random(seed);
                string formula = Damaged(formulas[random.Next(formulas.Length)], random);
                Survives(() => Files.ReadFormula(Text, formula).Regressors.Cast<double>());
            }
        );
    }

    private static ModelData Read(RandomFile file, DataOptions options) =>
        ModelData.Read(new MemoryStream(file.Bytes), "data", file.Response, options);

    private static void Survives(Func<IEnumerable<double>> read)
    {
        try
        {
            Assert.That(read().All(double.IsFinite));
        }
        catch (InputException error)
        {
            Assert.That(error.Message, Does.StartWith("data").Or.StartWith("--formula: "));
        }
    }

    private static string Damaged(string text, Random random) =>
        new(Damaged(text.ToCharArray(), random, () => Pieces[random.Next(Pieces.Length)].ToCharArray()));

    /// <summary>Puts pieces in, takes stretches out, and cuts the end off.</summary>
    private static T[] Damaged<T>(T[] items, Random random, Func<T[]> piece)
    {
        for (int times = random.Next(1, 6); times > 0; times--)
        {
            int at = random.Next(random.Next(items.Length + 1) + 1),
                length = random.Next(12) == 0 ? items.Length : random.Next(random.Next(30) + 1);
            items = [.. items[..at], .. piece(), .. items[Math.Min(items.Length, at + (random.Next(2) * length))..]];
        }

        return items;
    }
}

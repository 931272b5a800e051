using StableSim.Data.Text;
using StableSim.Distributions;
using StableSim.Distributions.Fitting;
using StableSim.Reporting.Tables;
using Cell = StableSim.Reporting.Tables.TextTable.Cell;

namespace StableSim.Reporting.Laws;

/// <summary>A series' stable law, laid out for reading.</summary>
internal static class LawTables
{
    /// <summary>A smaller difference in AIC is usually taken as no evidence for either law.</summary>
    private const double TellingAic = 2;

    public static TextTable Parameters(string column, StableFit fit) =>
        new(
            $"{column}: stable law ({fit.Law.Parameterization}), n = {NumberText.Count(fit.Count)}",
            [
                "Term",
                "Estimate",
                "Std. Error",
                $"{Display.Short(50 * (1 - fit.Level), 6)}%",
                $"{Display.Short(50 * (1 + fit.Level), 6)}%",
            ],
            [.. fit.Parameters.Select(Row)]
        );

    public static TextTable Comparison(StableFit fit) =>
        new(
            "Against other laws",
            ["Law", "Parameters", "Log-likelihood", "AIC"],
            [
                ["stable", "4", Display.Fixed(fit.LogLikelihood, 2), Display.Fixed(fit.Aic, 2)],
                Row(fit.Student),
                Row(fit.Normal),
            ]
        );

    /// <summary>What stands below the tables.</summary>
    public static IEnumerable<string> Remarks(StableFit fit) =>
        [
            $"Anderson-Darling test, allowing for the estimation: A2 = {Display.Number(fit.AndersonDarling, 3)}, "
                + $"p-value {(fit.PValue < 2e-16 ? "<2e-16" : Display.Number(fit.PValue, 2))}",
            .. Warnings(fit),
        ];

    /// <summary>All that a reader of the estimates should know, in every format.</summary>
    public static IEnumerable<string> Warnings(StableFit fit) => [.. Doubts(fit), .. fit.Notes];

    /// <summary>The evidence that the series is not best described by a stable law, if there is any.</summary>
    private static IEnumerable<string> Doubts(StableFit fit)
    {
        if (fit.PValue < 1 - fit.Level)
        {
            yield return "The test of fit rejects the stable law "
                + $"at the {Display.Short(100 * (1 - fit.Level))}% level. "
                + "The intervals assume independent values from that law, so they may mislead.";
        }

        RivalLaw best = fit.Student.Aic < fit.Normal.Aic ? fit.Student : fit.Normal;
        if (best.Aic < fit.Aic - TellingAic)
        {
            yield return best.Degrees is null
                ? "By AIC the normal law, which is the stable law with alpha = 2, is enough."
                : "By AIC Student's t fits better than the stable law.";
        }
    }

    public static string Name(RivalLaw rival) =>
        rival.Degrees is double degrees ? $"Student's t, df = {Display.Short(degrees)}" : "normal";

    private static IReadOnlyList<Cell> Row(RivalLaw rival) =>
        [Name(rival), $"{rival.Parameters}", Display.Fixed(rival.LogLikelihood, 2), Display.Fixed(rival.Aic, 2)];

    private static IReadOnlyList<Cell> Row(ParameterEstimate p)
    {
        // A location far from 0 needs more digits before the ends of its interval differ.
        double finest = Math.Min(p.StandardError ?? double.MaxValue, p.High - p.Low),
            needed = Math.Ceiling(Math.Log10(Math.Abs(p.Estimate) / finest)) + 2;
        int digits = needed > 4 ? (int)Math.Min(needed, 15) : 4;
        return
        [
            p.Term,
            Display.Number(p.Estimate, digits + 1),
            p.StandardError is double error ? Display.Number(error, 3) : "",
            Display.Number(p.Low, digits),
            Display.Number(p.High, digits),
        ];
    }
}

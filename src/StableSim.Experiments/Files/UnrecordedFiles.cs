using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;

namespace StableSim.Experiments.Files;

/// <summary>Knows our files in a folder from before there was a <see cref="Ledger"/>, by name and beginning.</summary>
/// <remarks>The list is closed: later outputs are always recorded.</remarks>
internal static partial class UnrecordedFiles
{
    private const string Tex = @"% Needs \usepackage{booktabs}. With graphicx loaded too",
        Page = "<meta name=\"generator\" content=\"StableSim ";

    private static readonly string[] ReportFigures =
    [
        "bias",
        "mse",
        "rmse",
        "empirical-se",
        "median-bias",
        "median-abs-error",
        "relative-efficiency",
        "model-se",
        "coverage",
        "power",
        "map",
        "errors",
        "efficiency-against-are",
        "are-curves",
        "are-map",
    ];

    private static readonly (string Purpose, string Name, string Mark)[] Texts =
    [
        ("report", "summary.csv", "n,regressors,law,alpha,b,estimator,coefficient,measure,value,mcse,replications,"),
        ("report", "are.csv", "score,against,alpha,b,are"),
        ("report", "best-score.csv", "score,against,alpha,b,are"),
        ("report", "table.tex", Tex),
        ("report", "report.html", Page),
        ("comparison", "comparison.csv", "table,reading,regressors,estimator,alpha,b,measure,printed,computed,"),
        (
            "comparison",
            "comparison.md",
            "# One-Step R-Estimation in Linear Models with Stable Errors: a reproduction\n"
        ),
    ];

    public static IEnumerable<Ledger.Entry> Recognize(string folder)
    {
        string Head(string name) => HeadOf(Path.Combine(folder, name));
        List<(string Purpose, string Name)> ours =
        [
            .. Texts.Where(text => Head(text.Name).Contains(text.Mark)).Select(text => (text.Purpose, text.Name)),
        ];

        // Markdown tables bear no mark, but always came with the LaTeX ones.
        if (Head("table.tex").Contains(Tex) && MarkdownStart().IsMatch(Head("table.md")))
        {
            ours.Add(("report", "table.md"));
        }

        foreach (string figure in ReportFigures.Concat(["residuals", "qq"]))
        {
            if (SvgStart().Match(Head($"{figure}.svg")) is { Success: true } svg)
            {
                string purpose = ReportFigures.Contains(figure) ? "report" : "fit";
                ours.Add((purpose, $"{figure}.svg"));
                if (IsTwin(Head($"{figure}.png"), svg))
                {
                    ours.Add((purpose, $"{figure}.png"));
                }
            }
        }

        return from file in ours
               let fingerprint = Ledger.Fingerprint(Path.Combine(folder, file.Name))
               where fingerprint is not null
               select new Ledger.Entry(fingerprint, file.Purpose, file.Name);
    }

    /// <summary>The first bytes of a plain file, a character for each; empty for anything else.</summary>
    public static string HeadOf(string path)
    {
        if (!File.Exists(path) || FileIdentity.Of(path) is not { IsStream: false })
        {
            return "";
        }

        return Retry.Get(() =>
        {
            using var file = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            byte[] head = new byte[4096];
            return Encoding.Latin1.GetString(head, 0, file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        });
    }

    /// <summary>A figure's PNG came from Skia, which adds an sBIT chunk, and has twice the size of its SVG.</summary>
    private static bool IsTwin(string png, Match svg)
    {
        string Side(int offset) =>
            $"{BinaryPrimitives.ReadInt32BigEndian(Encoding.Latin1.GetBytes(png, offset, 4)) / 2.0}";
        return png.Length > 41
            && (png[1..4], png[37..41]) == ("PNG", "sBIT")
            && (Side(16), Side(20)) == (svg.Groups[1].Value, svg.Groups[2].Value);
    }

    [GeneratedRegex(
        """\A<svg xmlns="[^"]+" xmlns:xlink="[^"]+" width="(\d+)" height="(\d+)" viewBox="0 0 \1 \2">"""
            + """\n<defs><path id="g\d"""
    )]
    private static partial Regex SvgStart();

    [GeneratedRegex(@"\A# .*\n\n## .*\n\n\| (Estimator|Score) \|")]
    private static partial Regex MarkdownStart();
}

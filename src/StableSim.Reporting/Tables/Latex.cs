using System.Text;
using StableSim.Experiments.Summaries;

namespace StableSim.Reporting.Tables;

/// <summary>
/// Writes tables for LaTeX with booktabs, to be \input. They compile under pdfLaTeX with no other package.
/// </summary>
internal static class Latex
{
    /// <summary>Letters beyond ASCII that LaTeX's default fonts have.</summary>
    private const string Accented =
        "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßœłčćďěğıńňőřśşšťůűźżžÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝŒŁČĆĎĚĞİŃŇŐŘŚŞŠŤŮŰŹŻŽ–—‘’“”…°§±×£€";

    private static readonly string[] Greek =
        "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathord{o} pi rho varsigma sigma tau upsilon varphi chi psi omega".Split(
            ' '
        );

    /// <summary>
    /// Text that typesets as itself. A character that pdfLaTeX would stop at is shown as its code point.
    /// </summary>
    public static string Escape(string text) =>
        string.Concat(
                text.ReplaceLineEndings(" ")
                    .EnumerateRunes()
                    .Select(rune =>
                        rune.Value switch
                        {
                            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{rune}",
                            '\\' => @"\textbackslash{}",
                            '~' => @"\textasciitilde{}",
                            '^' => @"\textasciicircum{}",
                            '<' => @"\textless{}",
                            '>' => @"\textgreater{}",
                            '|' => @"\textbar{}",
                            '"' => @"\texttt{\char34}",
                            '`' => @"\textasciigrave{}",
                            '[' or ']' or '*' => $"{{{rune}}}",
                            '†' => @"$^\dagger$",
                            '‡' => @"$^\ddagger$",
                            '−' => "$-$",
                            '≤' => @"$\le$",
                            '≥' => @"$\ge$",
                            >= 'α' and <= 'ω' => $@"$\{Greek[rune.Value - 'α']}$",
                            >= ' ' and <= '~' => $"{rune}",
                            _ => Accented.Contains($"{rune}", StringComparison.Ordinal)
                                ? $"{rune}"
                                : $"{{[}}U+{rune.Value:X4}{{]}}",
                        }
                    )
            )
            .Replace("--", "-{}-");

    public static string Document(IEnumerable<TextTable> tables) =>
        "% Needs \\usepackage{booktabs}. With graphicx loaded too, a table that is wider than the text is scaled to "
        + "fit.\n"
        // LaTeX holds only so many floats at a time.
        + string.Join("\n\\clearpage\n", tables.Chunk(10).Select(some => string.Concat(some.Select(Table))));

    private static string Table(TextTable table)
    {
        string columns = new string('l', table.LabelColumns) + new string('r', table.Header.Count - table.LabelColumns);
        var text = new StringBuilder(
            $"\n\\begin{{table}}[htbp]\n\\centering\\footnotesize\\setlength{{\\tabcolsep}}{{4pt}}\n\\caption{{{Escape(table.Title)}}}\n\\smallskip\n"
        );
        text.Append(@"\sbox0{\begin{tabular}{")
            .Append(columns)
            .Append("}\n\\toprule\n")
            .Append(Line(table.Header.Select(Heading)))
            .Append("\\midrule\n");
        foreach (IReadOnlyList<TextTable.Cell> row in table.Rows)
        {
            text.Append(Line(row.Select((cell, i) => i < table.LabelColumns ? Escape(cell.Text) : Value(cell))));
        }

        text.Append("\\bottomrule\n\\end{tabular}}\n")
            .Append(
                @"\ifdim\wd0>\linewidth\ifdefined\resizebox\sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi\fi\makebox[\linewidth]{\usebox0}"
            )
            .Append('\n');
        string notes = Marks.Notes(table, "Bold", "Italic");
        return text
            + (notes == "" ? "" : $"\\par\\smallskip\\parbox{{\\linewidth}}{{{Escape(notes)}}}\n")
            + "\\end{table}\n";
    }

    /// <summary>A heading's settings go one below the other, to keep its column narrow.</summary>
    private static string Heading(string text) =>
        text.Contains(", ")
            ? $"\\shortstack[r]{{{string.Join(@"\\", text.Split(", ").Select(Escape))}}}"
            : Escape(text);

    private static string Value(TextTable.Cell cell)
    {
        string text = cell.Text is ['-', .. string rest] ? "$-$" + Escape(rest) : Escape(cell.Text);
        return cell.Standing switch
        {
            Standing.Best => $"\\textbf{{{text}}}",
            Standing.Level => $"\\textit{{{text}}}",
            _ => text,
        } + (cell.Aside is null ? "" : $" {{\\tiny {Escape(cell.Aside)}}}");
    }

    private static string Line(IEnumerable<string> cells) => string.Join(" & ", cells) + " \\\\\n";
}

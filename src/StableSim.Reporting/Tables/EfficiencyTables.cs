using StableSim.Experiments;
using StableSim.Experiments.Summaries;
using Cell = StableSim.Reporting.Tables.TextTable.Cell;

namespace StableSim.Reporting.Tables;

/// <summary>Lays AREs out with scores down and error laws across, and ranks the scores by their worst case.</summary>
internal static class EfficiencyTables
{
    private const int MostRows = 40;

    /// <summary>Laws beyond this many are grouped by all their settings but α.</summary>
    private const int MostInOneGroup = 12;

    public static List<TextTable> Build(IReadOnlyList<EfficiencyRow> rows)
    {
        IGrouping<IReadOnlyDictionary<string, string>, EfficiencyRow>[] laws = [.. rows.GroupBy(row => row.Settings)];
        return
        [
            .. from columns in laws.GroupBy(law =>
                laws.Length > MostInOneGroup ? Display.Settings(law.Key, "alpha", "df") : ""
            )
            from scores in Enumerable.Range(0, laws[0].Count()).Chunk(MostRows)
            select One(columns.Key, [.. columns.Select(law => law.ToArray())], scores),
        ];
    }

    /// <summary>Each score's least ARE, the best score first.</summary>
    public static EfficiencyRow[] WorstCases(IReadOnlyList<EfficiencyRow> rows) =>
        [
            .. rows.GroupBy(row => row.Score)
                .Select(score => score.MinBy(row => row.Attained)!)
                .OrderByDescending(row => row.Attained),
        ];

    public static TextTable Ranking(IReadOnlyList<EfficiencyRow> rows, int most)
    {
        EfficiencyRow[] worst = WorstCases(rows);
        ILookup<string, EfficiencyRow> byScore = rows.ToLookup(row => row.Score);
        return new TextTable(
            $"Scores by their worst-case ARE against {rows[0].Against}{(worst.Length > most ? $": the best {most} of {worst.Length}" : "")}",
            ["Score", "Worst under", "Worst ARE", "Best ARE"],
            [
                .. worst
                    .Take(most)
                    .Select(
                        row =>
                            (IReadOnlyList<Cell>)
                                [
                                    row.Score,
                                    Display.Settings(row.Settings),
                                    CellOf(row, isBest: row.Attained == worst[0].Attained),
                                    CellOf(byScore[row.Score].MaxBy(other => other.Attained)!, isBest: false),
                                ]
                    ),
            ],
            LabelColumns: 2
        )
        {
            Notes = Notes(worst.Take(most).SelectMany(row => byScore[row.Score])),
        };
    }

    private static TextTable One(string group, EfficiencyRow[][] laws, int[] scores)
    {
        string[] shared =
            group == "" ? [] : [.. Display.Shared([.. laws.Select(law => law[0].Settings)]).Except(["alpha", "df"])];
        double[] best = [.. laws.Select(law => law.Max(row => row.Attained))];
        return new TextTable(
            $"ARE against {laws[0][0].Against}{(group == "" ? "" : $": {group}")}",
            ["Score", .. laws.Select(law => Display.Distinguish(law[0].Settings, shared))],
            [
                .. scores.Select(s =>
                    (IReadOnlyList<Cell>)
                        [
                            laws[0][s].Score,
                            .. laws.Select(
                                (law, l) => CellOf(law[s], law.Length > 1 && law[s].Attained >= best[l] * (1 - 1e-9))
                            ),
                        ]
                ),
            ]
        )
        {
            Notes = Notes(laws.SelectMany(law => scores.Select(s => law[s]))),
        };
    }

    private static Cell CellOf(EfficiencyRow row, bool isBest) =>
        new(
            Display.Number(row.Are, 5) + (row.Inverted ? "†" : ""),
            Standing: isBest && !double.IsInfinity(row.Are) ? Standing.Best : Standing.Behind
        )
        {
            Order = row.Attained,
        };

    private static List<string> Notes(IEnumerable<EfficiencyRow> rows)
    {
        List<string> notes = [];
        if (rows.Any(row => row.Inverted))
        {
            notes.Add(
                "† The cross-information is negative, so no estimator attains this value. "
                    + "Rankings and figures count it as 0."
            );
        }

        if (rows.Any(row => double.IsInfinity(row.Are)))
        {
            notes.Add("Inf: the score's errors shrink faster with n than its rival's, so no ratio holds in the limit.");
        }

        return notes;
    }
}

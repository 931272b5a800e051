using System.Text;
using System.Text.RegularExpressions;
using StableSim.Data.Text;
using StableSim.Estimation;
using StableSim.Experiments;
using StableSim.Experiments.Files;
using StableSim.Experiments.Models;

namespace StableSim.Cli.Commands;

/// <summary>An experiment that imitates a user's data: its design, its fitted slopes and its residuals.</summary>
internal sealed partial class StudyFromData
{
    /// <summary>Larger data gets fewer replications, so that the first run takes a minute or so.</summary>
    private const int RowsToSimulate = 2_000_000;

    private readonly Dictionary<string, string> blanks;

    /// <param name="data">The user's model.</param>
    /// <param name="name">The experiment's name, which its data files begin with.</param>
    public StudyFromData(ModelData data, string name)
    {
        RegressionFit fit = data.ToRegression().Fit();
        if (fit.Residuals.All(residual => residual == fit.Residuals[0]))
        {
            throw InputException.In(
                data.Source,
                $"the predictors give '{data.ResponseName}' exactly, so there are no errors to draw from. "
                    + "Leave out the predictor that it was computed from."
            );
        }

        Notes = fit.Notes;
        Files =
        [
            new($"{name}-design.csv", new DesignFile(data.Regressors, data.Names).Text),
            new($"{name}-residuals.csv", Encoding.UTF8.GetString(new ValuesFile([.. fit.Residuals]).Content)),
        ];
        string[] estimates = [.. fit.Coefficients.Select(c => NumberText.Exact(NumberText.Round(c.Estimate, 6)))];
        blanks = new()
        {
            ["NAME"] = Scalar(name),
            ["TITLE"] = Scalar($"Estimators for {data.ResponseName} in {Path.GetFileName(data.Source)}"),
            ["REPLICATIONS"] = NumberText.Whole(Math.Clamp(RowsToSimulate / data.Lines.Count / 100 * 100, 100, 2000)),
            ["DESIGN"] = Scalar(Files[0].Name),
            ["SLOPES"] = $"[{string.Join(", ", estimates.Skip(1))}]",
            ["INTERCEPT"] = estimates[0],
            ["RESIDUALS"] = Scalar(Files[1].Name),
        };
    }

    /// <summary>The data files that the experiment names, to be written beside it.</summary>
    public IReadOnlyList<Output> Files { get; }

    /// <summary>What the fit that it rests on warned of.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The blanks are filled in one pass, so a user's words are never taken for one.</summary>
    public string Text =>
        Blank().Replace(Embedded.Experiment("from-data"), m => blanks.GetValueOrDefault(m.Value, m.Value));

    /// <summary>A user's words as a YAML value that reads back as them.</summary>
    public static string Scalar(string text) =>
        text is [not '-', ..] and not "null" && text.All(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.')
            ? text
            : $"'{string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)).Replace("'", "''")}'";

    [GeneratedRegex("[A-Z]{4,}")]
    private static partial Regex Blank();
}

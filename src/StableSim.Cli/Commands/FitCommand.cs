using System.CommandLine;
using StableSim.Cli.Options;
using StableSim.Cli.Streams;
using StableSim.Data.Cells;
using StableSim.Estimation;
using StableSim.Estimation.Estimators;
using StableSim.Estimation.Options;
using StableSim.Experiments;
using StableSim.Experiments.Reading;
using StableSim.Experiments.Yaml;
using StableSim.Reporting.Fits;
using StableSim.Reporting.Tables;

namespace StableSim.Cli.Commands;

internal sealed class FitCommand : ToolCommand
{
    private readonly Argument<string> file;
    private readonly ModelFlags model;
    private readonly FitOutputs outputs;
    private readonly Option<string> format,
        level,
        steps,
        variance;
    private readonly Option<string[]> estimators,
        test;

    public FitCommand()
        : base(
            "fit",
            "Fit a linear model to your data.",
            "fit returns.csv --response stock",
            "fit returns.xlsx --response stock --predictors market,size --estimator \"ls,lad,one-step wilcoxon\"",
            "fit - --response stock --format json --plots figures < returns.csv"
        )
    {
        file = Positional<string>(
            "FILE",
            "Delimited text or an Excel workbook; - for standard input.",
            ArgumentArity.ExactlyOne
        );
        model = new ModelFlags(this);
        estimators = List(
            "--estimator",
            "NAME",
            "ls, lad, 'one-step SCORE' or 'hodges-lehmann SCORE'; several go side by side. Default: "
                + "'one-step adaptive'."
        );
        steps = Text("--steps", "N", "Steps of the one-step estimators. Default: 1, and 3 for adaptive.");
        variance = Text("--variance", "default|paper", "The variance of the one-step estimators.");
        level = Text("--level", "P", "The confidence level. Default: 0.95.");
        test = List("--test", "A,B", "Test by ranks that these predictors' slopes are 0. Default: all of them.");
        format = Text("--format", "table|csv|json", "Default: table.");
        outputs = new FitOutputs(this);
    }

    protected override void Run(ParseResult parsed, Session session)
    {
        (string path, string? shape, double confidence) = (
            parsed.GetRequiredValue(file),
            parsed.Choice(format, "table", "csv", "json"),
            parsed.Number(level, Parameter.Level)!.Value
        );
        Estimator[] chosen = Estimators(parsed);
        outputs.Check(parsed, path);
        ModelData data = model.Read(parsed, path);
        foreach (string notice in data.Notices)
        {
            session.Log.Warning(notice);
        }

        string[]? tested = parsed.Items(test)?.SelectMany(name => Terms(data, name)).ToArray();
        Regression regression = data.ToRegression();
        RegressionFit[] fits = [.. chosen.Select(estimator => regression.Fit(estimator, confidence))];

        // The test takes the first R-estimator's score, or LAD's signs. With least squares alone it is made only on
        // request.
        RankEstimator? ranked = chosen.OfType<RankEstimator>().MinBy(estimator => estimator is LadEstimator);
        SlopeTest? slopeTest =
            ranked is null && tested is null
                ? null
                : regression.TestSlopes(tested, ranked is null ? Score.Wilcoxon : ranked.Score);
        outputs.Write(parsed, data, regression, fits);
        if (shape is "csv" or "json")
        {
            session.Output.Write(shape == "csv" ? FitExport.Csv(fits) : FitExport.Json(data, fits, slopeTest));
            fits.SelectMany(fit => fit.Notes, (fit, note) => $"{fit.Estimator.Name}: {note}")
                .ToList()
                .ForEach(session.Log.Warning);
            return;
        }

        Terminal.Write(
            session.Tables,
            fits is [RegressionFit single] ? FitTables.Coefficients(data, single) : FitTables.SideBySide(data, fits)
        );
        session.Say(string.Join('\n', FitTables.Remarks(fits, slopeTest)));
    }

    /// <summary>
    /// The regressors that a name stands for: a column's, which for a factor are several, or one by its own name.
    /// </summary>
    private static string[] Terms(ModelData data, string name) =>
        data.Names.Where((term, k) => term == name || ColumnNames.Alike(data.Columns[k], name)).ToArray()
            is [_, ..] terms
            ? terms
            : throw InputException.In(
                "--test",
                $"'{name}' is not a predictor. {Spelling.Suggest(name, [.. data.Columns.Distinct()])}"
            );

    private Estimator[] Estimators(ParseResult parsed)
    {
        var options = new EstimatorOptions
        {
            Steps = (int?)parsed.Number(steps, Parameter.Steps),
            PaperVariance = parsed.Choice(variance, EstimatorsReader.Variances) == "paper",
        };
        try
        {
            Estimator[] plain =
            [
                .. (parsed.Items(estimators) is [_, ..] names ? names : [Estimator.Adaptive.Name])
                    .Select(name => Estimator.Parse(name))
                    .DistinctBy(e => e.Name),
            ];
            return options == new EstimatorOptions() || plain.Any(estimator => estimator is OneStepEstimator)
                ?
                [
                    .. plain.Select(estimator =>
                        estimator is OneStepEstimator ? Estimator.Parse(estimator.Name, options) : estimator
                    ),
                ]
                : throw new FormatException(
                    "--steps and --variance belong to one-step estimators, and none is named. Remove them."
                );
        }
        catch (FormatException error)
        {
            throw InputException.In(estimators.Name, error.Message);
        }
    }
}

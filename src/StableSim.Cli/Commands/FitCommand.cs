using System.CommandLine;
using StableSim.Cli.Options;
using StableSim.Cli.Streams;
using StableSim.Estimation;
using StableSim.Estimation.Estimators;
using StableSim.Experiments;
using StableSim.Experiments.Yaml;
using StableSim.Reporting.Fits;
using StableSim.Reporting.Tables;

namespace StableSim.Cli.Commands;

internal sealed class FitCommand : ToolCommand
{
    private readonly Argument<string> file;
    private readonly ModelFlags model;
    private readonly EstimatorFlags estimators;
    private readonly FitOutputs outputs;
    private readonly Option<string> format,
        level;
    private readonly Option<string[]> test;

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
        estimators = new EstimatorFlags(this);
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
        Estimator[] chosen = estimators.Read(parsed);
        outputs.Check(parsed, path);
        ModelData data = model.Read(parsed, path);
        foreach (string notice in data.Notices)
        {
            session.Log.Warning(notice);
        }

        int[]? tested = parsed.Items(test)?.SelectMany(data.TermsOf).ToArray();
        Regression regression = data.ToRegression();
        RegressionFit[] fits = [.. chosen.Select(estimator => regression.Fit(estimator, confidence))];

        // The test takes the first R-estimator's score, or LAD's signs. With least squares alone it is made only on
        // request.
        RankEstimator? ranked = chosen.OfType<RankEstimator>().MinBy(estimator => estimator is LadEstimator);
        SlopeTest? slopeTest =
            ranked is null && tested is null
                ? null
                : regression.TestSlopesAt(
                    tested is [_, ..] ? tested : Enumerable.Range(0, data.Names.Count),
                    ranked is null ? Score.Wilcoxon : ranked.Score
                );
        outputs.Write(parsed, data, regression, fits);
        if (shape is "csv" or "json")
        {
            session.Output.Write(shape == "csv" ? FitExport.Csv(fits) : FitExport.Json(data, fits, slopeTest));
            fits.SelectMany(fit => fit.Notes, (fit, note) => $"{fit.Estimator.Name}: {note}")
                .ToList()
                .ForEach(session.Log.Warning);
            if (shape == "csv" && tested is not null)
            {
                session.Log.Warning(
                    $"{FitTables.Describe(slopeTest!, fits[0])}. The CSV has only coefficients; "
                        + "--format json includes the test."
                );
            }

            return;
        }

        Terminal.Write(
            session.Tables,
            fits is [RegressionFit single] ? FitTables.Coefficients(data, single) : FitTables.SideBySide(data, fits)
        );
        session.Say(string.Join('\n', FitTables.Remarks(fits, slopeTest)));
    }
}

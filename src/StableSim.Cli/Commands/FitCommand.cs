using System.CommandLine;
using StableSim.Cli.Options;
using StableSim.Cli.Streams;
using StableSim.Data.Terms;
using StableSim.Estimation;
using StableSim.Estimation.Estimators;
using StableSim.Estimation.Inference;
using StableSim.Estimation.Variances;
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
        level,
        cluster,
        predict;
    private readonly Option<bool> noDiagnosis;
    private readonly Option<string[]> test;

    public FitCommand()
        : base(
            "fit",
            "Fit a linear model to your data.",
            "fit returns.csv --response stock",
            "fit returns.xlsx --response stock --predictors market,size --estimator \"ls,lad,one-step wilcoxon\"",
            "fit returns.csv --formula \"stock ~ market + size\" --se hac --predict new.csv",
            "fit - --response stock --format json --plots figures < returns.csv"
        )
    {
        file = Positional<string>(
            "FILE",
            "Delimited text, an Excel workbook or Parquet, plain or in .gz or .zip; - for standard input.",
            ArgumentArity.ExactlyOne
        );
        model = new ModelFlags(this);
        estimators = new EstimatorFlags(this);
        level = Text("--level", "P", "The confidence level. Default: 0.95.");
        test = List("--test", "A,B", "Test by ranks that these predictors' slopes are 0. Default: all of them.");
        cluster = Text("--cluster", "COLUMN", "The column that groups the rows. It implies --se cluster.");
        noDiagnosis = Flag("--no-diagnosis", "Do not check for unequal scales, dependence and leverage points.");
        predict = Text("--predict", "FILE", "Predict the response for these rows, with prediction intervals.");
        format = Text("--format", "table|csv|json|markdown|latex", "Default: table.");
        outputs = new FitOutputs(this);
    }

    protected override void Run(ParseResult parsed, Session session)
    {
        (string path, string? shape, double confidence) = (
            parsed.GetRequiredValue(file),
            parsed.Choice(format, "table", "csv", "json", "markdown", "latex"),
            parsed.Number(level, Parameter.Level)!.Value
        );
        (string? groups, string? newRows) = (parsed.GetValue(cluster), parsed.GetValue(predict));
        if (model.Show(parsed, path, groups) is string shown)
        {
            session.Output.Write(shown);
            return;
        }

        if (path == "-" && newRows == "-")
        {
            throw InputException.In(predict.Name, "standard input already holds the data. Name a file.");
        }

        Estimator[] chosen = ReadEstimators(parsed, clustered: groups is not null);
        outputs.Check(parsed, path, newRows);
        ModelData data = model.Read(parsed, path, groups);
        data.Notices.ToList().ForEach(session.Log.Warning);
        NewRows? rows = newRows is null ? null : ModelFlags.ReadNew(data, newRows);
        rows?.Notices.ToList().ForEach(notice => session.Log.Warning($"{rows.Source}: {notice}"));
        int[]? tested = parsed.Items(test)?.SelectMany(data.TermsOf).ToArray();
        Regression regression = Prepare(data, chosen[0], diagnoses: !parsed.GetValue(noDiagnosis));
        RegressionFit[] fits = [.. chosen.Select(estimator => regression.Fit(estimator, confidence))];
        FitResults results = Test(regression, new(data, fits), tested) with
        {
            Predictions = rows is null
                ? null
                : (rows, [.. fits.Select(fit => regression.Predict(fit, rows.Regressors))]),
        };
        outputs.Write(parsed, data, regression, fits);
        if (shape is "csv" or "json")
        {
            Export(session, results, json: shape == "json", testWasAskedFor: tested is not null);
        }
        else
        {
            Print(session, results, shape);
        }
    }

    private static Regression Prepare(ModelData data, Estimator first, bool diagnoses)
    {
        Regression regression = data.ToRegression();
        regression.Diagnoses = diagnoses;
        return ErrorModel.Of(first.Values).Problem(data.Lines.Count, regression.ClusterCount) is string problem
            ? throw InputException.In(data.Source, problem)
            : regression;
    }

    /// <summary>
    /// The test takes the first R-estimator's score, or LAD's signs. With neither it is made only on request.
    /// </summary>
    private static FitResults Test(Regression regression, FitResults results, int[]? tested)
    {
        Estimator[] chosen = [.. results.Fits.Select(fit => fit.Estimator)];
        Estimator? ranked = chosen.OfType<RankEstimator>().MinBy(estimator => estimator is LadEstimator);
        if (ranked is null && tested is null)
        {
            return results;
        }

        SlopeTest? test = regression.TestSlopesAt(
            tested is [_, ..] ? tested : Enumerable.Range(0, results.Data.Names.Count),
            TestRule.Of(ranked ?? chosen[0])
        );
        return results with { Test = test, WhyNoTest = test is null ? Regression.NoTest : null };
    }

    private static void Export(Session session, FitResults results, bool json, bool testWasAskedFor)
    {
        session.Output.Write(
            json ? FitExport.Json(results)
            : results.Predictions is var (rows, byFit) ? FitExport.PredictionsCsv(results.Fits, rows, byFit)
            : FitExport.Csv(results.Fits)
        );
        results
            .Fits.SelectMany(results.NotesOf, (fit, note) => $"{fit.Estimator.Name}: {note}")
            .ToList()
            .ForEach(session.Log.Warning);
        if (!json && results.Lags is not null && results.Errors.GivenLags is null)
        {
            session.Log.Warning(FitTables.DescribeErrors(results)!);
        }

        if (!json && testWasAskedFor && results.Test is { } test)
        {
            session.Log.Warning(
                $"{FitTables.Describe(test, results.Fits[0])}. The CSV has no place for it; "
                    + "--format json includes the test."
            );
        }
    }

    private static void Print(Session session, FitResults results, string? shape)
    {
        TextTable estimates = FitTables.Estimates(results);
        TextTable[] predictions = [.. FitTables.Predictions(results)];
        string[] remarks = [.. FitTables.Remarks(results)];
        if (shape is "markdown" or "latex")
        {
            TextTable[] tables =
            [
                estimates with { Notes = [.. remarks.Select(remark => remark.TrimEnd('.') + ".")] },
                .. predictions,
            ];
            session.Output.Write(
                shape == "latex" ? Latex.Document(tables) : string.Concat(tables.Select(Markdown.Table)).TrimStart()
            );
            return;
        }

        Terminal.Write(session.Tables, estimates);
        session.Say(string.Join('\n', remarks));
        Array.ForEach(predictions, table => Terminal.Write(session.Tables, table));
    }

    private Estimator[] ReadEstimators(ParseResult parsed, bool clustered)
    {
        Estimator[] chosen = estimators.Read(parsed);
        string asked = ErrorModel.Of(chosen[0].Values).Word;
        if (clustered == (asked == ErrorModel.Cluster))
        {
            return chosen;
        }

        if (!clustered)
        {
            throw InputException.In("--se", "cluster needs the column that groups the rows. Add --cluster COLUMN.");
        }

        if (estimators.Has(parsed, ErrorModel.Se))
        {
            throw InputException.In(cluster.Name, $"--se {asked} does not use clusters. Remove one of the two.");
        }

        try
        {
            return [.. chosen.Select(estimator => estimator.WithOption(ErrorModel.Se.Name, ErrorModel.Cluster))];
        }
        catch (ArgumentException error)
        {
            throw InputException.In(cluster.Name, error.Message);
        }
    }
}

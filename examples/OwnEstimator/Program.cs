using OwnEstimator;
using StableSim.Experiments;
using StableSim.Reporting;

Catalog catalog = Catalog.Standard.With(new TheilSen()).With("pareto", ["shape"], values => new Pareto(values[0]));

Experiment experiment = Experiment.Parse(
    """
    name: own-estimator
    replications: 1000
    model: {n: 50, regressors: 1}
    errors:
      - {law: pareto, shape: [1, 1.5, 2.5, 4]}
    estimators: [lad, one-step wilcoxon, theil-sen]
    measures: [mse, relative-efficiency]
    """,
    catalog
);

ExperimentResult result = experiment.Run(
    args is [string folder] ? folder : "results",
    new RunOptions { Warning = Console.Error.WriteLine }
);
Report.Write(result);
foreach (SummaryRow row in result.Summary.Where(row => row.Measure == "mse"))
{
    Console.WriteLine(
        FormattableString.Invariant(
            $"shape {row.Settings["shape"],-4} {row.Estimator,-18} MSE {row.Value:F4} ({row.Mcse:F4})"
        )
    );
}

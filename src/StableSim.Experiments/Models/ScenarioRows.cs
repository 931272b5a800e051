using StableSim.Estimation;
using StableSim.Estimation.Inference;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Variances;

namespace StableSim.Experiments.Models;

/// <summary>What the options <c>se</c> and <c>lags</c> need to know of a scenario's rows.</summary>
internal static class ScenarioRows
{
    /// <summary>The rows stand in the order of time, and their clusters are those of <c>cluster_size</c>.</summary>
    public static RowLayout Layout(Scenario scenario) =>
        ClusterSize(scenario) is > 1 and int size
            ? RowLayout.Plain.WithClusters(Enumerable.Range(0, scenario.Design.Rows).Select(row => row / size))
            : RowLayout.Plain;

    /// <summary>An interval's half-width in standard errors, as <c>fit</c> would have it for such data.</summary>
    public static double CriticalValue(Scenario scenario, Estimator estimator, double level) =>
        new WaldInference(
            scenario.Design.Rows,
            scenario.Design.Regressors,
            level,
            estimator,
            ClusterCount(scenario)
        ).CriticalValue;

    /// <summary>Why some scenario does not allow an estimator's standard errors; null if all do.</summary>
    public static string? Problem(IEnumerable<Scenario> scenarios, Estimator estimator)
    {
        var model = ErrorModel.Of(estimator.Values);
        string? Of(Scenario scenario) =>
            model.Word == ErrorModel.Cluster && ClusterCount(scenario) == 0
                ? $"'se: cluster' takes its clusters from the model's '{Clustering.Size.Name}'. Set that above 1 in "
                    + "every scenario, or choose another 'se'."
                : model.Problem(scenario.Design.Rows, ClusterCount(scenario));
        return scenarios.Select(Of).OfType<string>().Select(why => $"for '{estimator.Name}', {why}").FirstOrDefault();
    }

    private static int ClusterSize(Scenario scenario) => (int)scenario.Effects.Number(Clustering.Size);

    private static int ClusterCount(Scenario scenario) =>
        ClusterSize(scenario) is > 1 and int size ? (scenario.Design.Rows + size - 1) / size : 0;
}

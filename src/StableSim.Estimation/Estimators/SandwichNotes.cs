using StableSim.Estimation.Kernels;
using StableSim.Estimation.Robust;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Variances;

namespace StableSim.Estimation.Estimators;

/// <summary>Warns where a sandwich has too few terms to estimate a variance from.</summary>
internal static class SandwichNotes
{
    /// <summary>See experiments/clusters.yaml.</summary>
    private const int FewestClusters = 30;

    /// <summary>A variance from fewer terms than this is below half the true one a fifth of the time.</summary>
    private const int FewestTerms = 5;

    public static void Add(Sample sample, ErrorModel model, FullFit fit)
    {
        RowLayout layout = StandIn.OriginalOf(sample).Layout;
        bool clustered = model.Word == ErrorModel.Cluster;
        if (clustered && layout.ClusterCount < FewestClusters)
        {
            fit.Details.Notes.Add(
                $"{layout.ClusterCount} clusters are too few for reliable standard errors, which take about "
                    + $"{FewestClusters}. The intervals may cover less than they claim. If smaller groups are "
                    + "independent too, name those in --cluster."
            );
        }

        double[] work = new double[sample.Design.Basis.PaddedRows];
        bool IsThin(int k) =>
            !(fit.StandardErrors[k] > 0) || Terms(sample.Design, k, clustered ? layout : null, work) < FewestTerms;
        string[] thin = [.. sample.Design.Names.Where((_, k) => IsThin(k))];
        if (thin.Length > 0)
        {
            fit.Details.Notes.Add(
                $"Only a few {(clustered ? "clusters" : "rows")} decide the slope of {FitNotes.Some(thin)}, so "
                    + $"{model.Word} standard errors for it are unreliable. Compare those of --se iid."
            );
        }
    }

    /// <summary>
    /// How many rows or clusters of equal weight would estimate a slope's variance as well as these do: (Σγ)² / Σγ²,
    /// with γ the share of each in it (Carter, Schnepel and Steigerwald 2017).
    /// </summary>
    private static double Terms(Design design, int slope, RowLayout? clusters, double[] weights)
    {
        double size = design.UnitStandardError(slope);
        double[] shares = clusters is null ? weights : new double[clusters.ClusterCount];
        Dense.Subtract([], design.Basis, [.. design.SlopeWeights(slope).ToArray().Select(w => w / size)], weights);
        WeightKernels.Multiply(weights, weights, weights);
        for (int i = 0; clusters is not null && i < design.Rows; i++)
        {
            shares[clusters.Clusters[i]] += weights[i];
        }

        return 1 / Dense.SumOfSquares(shares);
    }
}

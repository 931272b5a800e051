using StableSim.Data.Text;

namespace StableSim.Experiments.Models;

/// <summary>How a scenario's regressors come about.</summary>
/// <param name="Rows">n.</param>
/// <param name="Regressors">K.</param>
/// <param name="Kind"><see cref="Uniform"/>, <see cref="Normal"/> or the name of <paramref name="File"/>.</param>
/// <param name="Correlation">The correlation of any two normal regressors.</param>
/// <param name="Redraw">Whether each replication has regressors of its own.</param>
/// <param name="File">The user's regressors, if any.</param>
internal sealed record DesignChoice(
    int Rows,
    int Regressors,
    string Kind,
    double Correlation,
    bool Redraw,
    DesignFile? File
)
{
    public const string Uniform = "uniform";
    public const string Normal = "normal";

    /// <summary>The design's identity. Defaults are left out.</summary>
    public string Key =>
        $"n={Rows} regressors={Regressors}"
        + (Kind == Uniform ? "" : $" design={Kind}")
        + (Correlation == 0 ? "" : $" correlation={NumberText.Exact(Correlation)}")
        + (Redraw ? " redraw=true" : "");
}

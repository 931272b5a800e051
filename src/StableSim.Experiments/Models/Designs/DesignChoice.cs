using StableSim.Estimation;
using StableSim.Estimation.Options;

namespace StableSim.Experiments.Models;

/// <summary>How a scenario's regressors come about: from a family's law, or from a user's file.</summary>
/// <param name="Rows">n.</param>
/// <param name="Regressors">K.</param>
/// <param name="Family">Their law; null for a file.</param>
/// <param name="Values">The family's parameters and the correlation.</param>
/// <param name="Redraw">Whether each replication has regressors of its own.</param>
/// <param name="File">The user's regressors, if any.</param>
internal sealed record DesignChoice(
    int Rows,
    int Regressors,
    DesignFamily? Family,
    SettingValues Values,
    bool Redraw,
    DesignFile? File = null
)
{
    /// <summary>The value of <c>design:</c>.</summary>
    public string Kind => Family?.Name ?? File!.Name;

    public IReadOnlyList<Setting> Parameters => Family?.Parameters ?? [];

    /// <summary>The design's identity. Defaults are left out, and so is the pattern of no correlation.</summary>
    public string Key =>
        $"n={Rows} regressors={Regressors}"
        + (Family == DesignFamily.Uniform ? "" : $" design={Kind}")
        + Values.AsKey(Parameters)
        + (Values.IsDefault(DesignCorrelation.Size) ? "" : Values.AsKey(DesignCorrelation.Settings))
        + (Redraw ? " redraw=true" : "");
}

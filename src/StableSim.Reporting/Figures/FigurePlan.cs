using StableSim.Experiments;

namespace StableSim.Reporting.Figures;

/// <summary>A figure that a study may get. Its name is known before anything is computed.</summary>
/// <param name="Name">The files' name, without its ending.</param>
/// <param name="Draw">Makes the figure; null if the results leave nothing to show.</param>
internal sealed record FigurePlan(string Name, Func<ExperimentResult, Figure?> Draw);

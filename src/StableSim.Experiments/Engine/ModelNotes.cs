using StableSim.Distributions;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Models;

namespace StableSim.Experiments.Engine;

/// <summary>Says where a model's own settings move the slope that estimators aim at away from β.</summary>
internal static class ModelNotes
{
    public static IEnumerable<string> Of(Simulation simulation)
    {
        LawChoice? lopsided = simulation
            .Scenarios.Where(scenario => !scenario.Effects.IsDefault(Heteroscedasticity.Size))
            .Select(scenario => scenario.Law)
            .Distinct()
            .FirstOrDefault(law => !IsSymmetric(law.Create()));
        if (lopsided is not null)
        {
            yield return $"The errors of {lopsided.Key} are not known to be symmetric about 0, so heteroscedasticity "
                + "can move their centre along the first regressor. That is a slope in the data, and counts as bias.";
        }
    }

    private static bool IsSymmetric(ErrorLaw errors) =>
        errors is ContinuousLaw law
        && ((double[])[0.01, 0.25]).All(p => Math.Abs((law.Quantile(p) / law.InverseSurvival(p)) + 1) < 1e-6);
}

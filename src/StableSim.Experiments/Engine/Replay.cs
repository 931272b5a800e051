using StableSim.Estimation;
using StableSim.Estimation.Adaptive;
using StableSim.Estimation.Estimators;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Models;

namespace StableSim.Experiments.Engine;

/// <summary>One replication made again from its seed: its data, and every estimator's fit in full.</summary>
internal sealed class Replay
{
    public Replay(Simulation simulation, Scenario scenario, long replication)
    {
        Data = new DataGenerator(
            scenario,
            simulation.Seed,
            new Sample(DataGenerator.NewDesign(scenario.Design, simulation.Seed))
        );
        bool usable = Data.Generate(replication);
        Fits =
        [
            .. simulation.Estimators.Select(labelled =>
            {
                double[] slopes = [.. Enumerable.Repeat(double.NaN, scenario.Design.Regressors)],
                    errors = [.. slopes];
                Estimator estimator = labelled.Estimator;
                FitStatus status = usable
                    ? estimator.Fit(Data.Sample, slopes, estimator.HasStandardErrors ? errors : [])
                    : FitStatus.Failed;
                return new Fit(
                    labelled.Label,
                    status,
                    slopes,
                    errors,
                    usable && estimator is RankEstimator { Score: null }
                        ? Data.Sample.Scratch<LawChooser>().Law()
                        : null
                );
            }),
        ];
    }

    public DataGenerator Data { get; }

    public IReadOnlyList<Fit> Fits { get; }

    internal sealed record Fit(
        string Estimator,
        FitStatus Status,
        double[] Slopes,
        double[] StandardErrors,
        Distributions.StableLaw? ChosenLaw
    );
}

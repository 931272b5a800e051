using StableSim.Experiments.Definition;
using StableSim.Experiments.Engine;
using StableSim.Experiments.Storage;

namespace StableSim.Experiments.Tests;

public class ForecastTests
{
    /// <summary>The scenarios are of one size, and the last takes a made-up 20 times as long as the others.</summary>
    [Test]
    public void TheShareDoneIsOfTheTimeWhenCostsDiffer()
    {
        var simulation = (Simulation)Experiment.Parse(Study.Yaml).Study;
        IReadOnlyList<Job> jobs = Forecast.WithTrialsFirst([
            .. simulation.Scenarios.Select(scenario => new Job(scenario, simulation.Estimators, new Interval(0, 1000))),
        ]);
        Assert.That(jobs.Sum(job => job.Replications.Count), Is.EqualTo(3000));
        (var forecast, double spent) = (new Forecast(jobs), 0);
        foreach (Job job in jobs)
        {
            for (long done = 0; done < job.Replications.Count; done += 10)
            {
                double seconds = job.Scenario == simulation.Scenarios[^1] ? 20 : 1;
                forecast.Record(job, 10, TimeSpan.FromSeconds(seconds));
                spent += seconds;
                Assert.That(forecast.Share(), Is.EqualTo(spent / 2200).Within(spent < 0.05 * 2200 ? 0.03 : 1e-9));
            }
        }
    }
}

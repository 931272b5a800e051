using StableSim.Distributions;
using StableSim.Estimation;
using StableSim.Experiments.Models;

namespace StableSim.Experiments.Definition;

/// <summary>An experiment of <c>kind: efficiency</c>: the ARE of each score under each law.</summary>
internal sealed class EfficiencyStudy : Study
{
    public required IReadOnlyList<Score> Scores { get; init; }

    public required Competitor Against { get; init; }

    public required IReadOnlyList<LawChoice> Laws { get; init; }

    public string AgainstName => Against.Name;

    /// <summary>Computes the AREs, score by score. Each law is tabulated once, and the laws in parallel.</summary>
    public EfficiencyRow[] Compute(RunOptions options, CancellationToken cancellation)
    {
        var rows = new EfficiencyRow[Scores.Count * Laws.Count];
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = options.Threads,
            CancellationToken = cancellation,
        };
        int done = 0;
        Parallel.For(
            0,
            Laws.Count,
            parallel,
            l =>
            {
                var law = (ContinuousLaw)Laws[l].Create();
                double reference = Against.Efficacy(law)!.Value;
                for (int s = 0; s < Scores.Count; s++)
                {
                    double efficacy = Efficiency.Efficacy(Scores[s], law);
                    rows[(s * Laws.Count) + l] = new(
                        Laws[l].Settings,
                        Scores[s].Name,
                        AgainstName,
                        Math.Pow(efficacy / reference, 2)
                    )
                    {
                        Inverted = efficacy < 0,
                    };
                }

                options.Progress?.Invoke((double)Interlocked.Increment(ref done) / Laws.Count);
            }
        );
        return rows;
    }

    public override string? DifferenceFrom(Study stored) =>
        stored switch
        {
            not EfficiencyStudy => "it is a simulation",
            EfficiencyStudy other when other.AgainstName != AgainstName => $"it compares against {other.AgainstName}",
            EfficiencyStudy other => Lacking("law", other.Laws.Select(l => l.Key), Laws.Select(l => l.Key))
                ?? Lacking("score", other.Scores.Select(s => s.Name), Scores.Select(s => s.Name)),
        };
}

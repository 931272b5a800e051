using StableSim.Experiments.Definition;
using StableSim.Experiments.Measures;

namespace StableSim.Experiments.Summaries;

/// <summary>How the estimators fare on a user's own design and residuals, over all slopes at once.</summary>
/// <remarks>
/// Each slope's squared error is divided by the least MSE that any estimator has for it, so the units of the regressors
/// do not matter. An estimator's loss is the mean of those over the slopes.
/// </remarks>
/// <param name="Candidates">The estimators that gave estimates, the least loss first.</param>
internal sealed record Advice(IReadOnlyList<Advice.Candidate> Candidates)
{
    /// <summary>The least loss among those that seldom fail.</summary>
    public Candidate Best => Candidates.First(candidate => candidate.Standing == Standing.Best);

    /// <summary>The least loss among those whose intervals are also known to cover, or else the best.</summary>
    public Candidate Choice =>
        Candidates.FirstOrDefault(c => c is { IsSelective: false, Coverage: not null, CoversTooLittle: false }) ?? Best;

    /// <summary>Whether a simulation imitates one data set, as those of <c>init --from</c> do.</summary>
    public static bool Suits(Simulation simulation) =>
        simulation is { Scenarios: [{ Design.File: not null, Law.File: not null } only], Estimators.Count: > 1 }
        && simulation.MeasuredSlopesOf(only) == only.Design.Regressors;

    /// <summary>The advice from each estimator's series of all slopes; null if there is nothing to rank.</summary>
    public static Advice? From(Simulation simulation, Func<LabelledEstimator, IReadOnlyList<Series>> slopesOf)
    {
        var all = (
            from estimator in simulation.Estimators
            let slopes = slopesOf(estimator)
            let mses = slopes.Select(slope => slope.Mean(fit => fit.SquaredError)).ToArray()
            where mses.All(mse => double.IsFinite(mse.Value))
            select (estimator, slopes, mses, Failures: slopes[0].Count - mses.Min(mse => mse.Used))
        ).ToArray();
        if (all.Length < 2)
        {
            return null;
        }

        (long count, long fewest, int k) = (all[0].slopes[0].Count, all.Min(e => e.Failures), all[0].slopes.Count);
        var ranked = all.Where(e => !Flaws.IsSelective(e.Failures, fewest, count)).ToArray();
        double[] least = [.. Enumerable.Range(0, k).Select(slope => ranked.Min(e => e.mses[slope].Value))];
        if (least.Contains(0))
        {
            return null;
        }

        double[] Ratios(Measured[] mses) => [.. mses.Zip(least, (mse, best) => mse.Value / best)];
        IEnumerable<double> Losses(IReadOnlyList<Series> slopes) =>
            new Distances(slopes, [.. least.Select(Math.Sqrt)]).Fits().Select(fit => fit.SquaredError);
        var leader = ranked.MinBy(e => Ratios(e.mses).Average());
        IEnumerable<Candidate> candidates = all.Select(e =>
        {
            bool selective = Flaws.IsSelective(e.Failures, fewest, count);
            Standing standing =
                e.estimator == leader.estimator ? Standing.Best
                : selective || Evidence.IsWorse(Losses(e.slopes).Zip(Losses(leader.slopes)), false, ranked.Length)
                    ? Standing.Behind
                : Standing.Level;
            Measured[] coverages = simulation.StandardErrorsOf(e.estimator)
                ? [.. e.slopes.Select(new Coverage().Compute).Where(coverage => coverage.Used > 0)]
                : [];
            return new Candidate(e.estimator, Ratios(e.mses), standing, selective)
            {
                Coverage = coverages is [] ? null : (coverages.Min(c => c.Value), coverages.Max(c => c.Value)),
                CoversTooLittle = coverages.Any(c =>
                    Evidence.OfErrorRate(1 - c.Value, c.Used, 1 - simulation.Level, k * all.Length) == Flaw.Liberal
                ),
            };
        });
        return new([.. candidates.OrderBy(candidate => candidate.Loss)]);
    }

    /// <summary>One estimator.</summary>
    /// <param name="Estimator">Which.</param>
    /// <param name="Ratios">For each slope, its MSE over the least.</param>
    /// <param name="Standing">How its loss compares.</param>
    /// <param name="IsSelective">Whether it fails too often to be ranked.</param>
    internal sealed record Candidate(
        LabelledEstimator Estimator,
        IReadOnlyList<double> Ratios,
        Standing Standing,
        bool IsSelective
    )
    {
        public double Loss => Ratios.Average();

        /// <summary>The range of its intervals' coverage over the slopes; null without standard errors.</summary>
        public (double Least, double Most)? Coverage { get; init; }

        public bool CoversTooLittle { get; init; }
    }
}

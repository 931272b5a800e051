using StableSim.Distributions;
using StableSim.Estimation;
using StableSim.Estimation.Estimators;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Samples;

namespace StableSim.Experiments.Models;

/// <summary>
/// Makes a scenario's data: a pure function of the seed, the scenario's key and the replication's number. Use one
/// instance on one thread.
/// </summary>
internal sealed class DataGenerator
{
    private readonly RandomStream random = new(0);
    private readonly ErrorLaw law;
    private readonly DesignBuffer? redrawn;
    private readonly ulong errorsKey;
    private readonly ulong designKey;
    private readonly double[] negatedSlopes;
    private readonly double[] signal;
    private readonly double[] errors;
    private readonly double[] response;

    /// <summary>Prepares a scenario.</summary>
    /// <param name="scenario">The scenario.</param>
    /// <param name="seed">The experiment's seed.</param>
    /// <param name="shared">Gives a sample of a fixed design, so that it need not be drawn and factored again.</param>
    public DataGenerator(Scenario scenario, ulong seed, Func<DesignChoice, Sample>? shared = null)
    {
        (Scenario, law) = (scenario, scenario.Law.Create());
        redrawn = scenario.Design.Redraw ? new DesignBuffer(Rows, scenario.Design.Regressors) : null;
        Sample = redrawn is not null
            ? new Sample(new Design(redrawn))
            : shared?.Invoke(scenario.Design) ?? new Sample(NewDesign(scenario.Design, seed));
        (errorsKey, designKey) = (Seeds.For(seed, "errors", scenario.Key), DesignSource.Key(scenario.Design, seed));
        negatedSlopes = [.. Enumerable.Range(0, scenario.Design.Regressors).Select(k => -scenario.Slope(k))];
        (signal, errors, response) = (
            new double[Columns.Padded(Rows)],
            new double[Columns.Padded(Rows)],
            new double[Columns.Padded(Rows)]
        );
        ComputeSignal();
    }

    public Scenario Scenario { get; }

    public Sample Sample { get; }

    public ReadOnlySpan<double> Response => response.AsSpan(0, Rows);

    private int Rows => Scenario.Design.Rows;

    /// <summary>A design that is not redrawn, which threads may share.</summary>
    public static Design NewDesign(DesignChoice choice, ulong seed) =>
        DesignSource.Fixed(choice, seed)
        ?? throw new InputException($"The design '{choice.Key}' came out collinear. Raise n, or change the seed.");

    /// <summary>The fixed design, or the usable ones of the first replications, each valid until the next.</summary>
    public static IEnumerable<Design> Designs(Scenario scenario, ulong seed, long replications)
    {
        if (!scenario.Design.Redraw)
        {
            yield return NewDesign(scenario.Design, seed);
        }

        var buffer = new DesignBuffer(scenario.Design.Rows, scenario.Design.Regressors);
        for (ulong replication = 0; scenario.Design.Redraw && replication < (ulong)replications; replication++)
        {
            if (DesignSource.Draw(scenario.Design, new(DesignSource.Key(scenario.Design, seed), replication), buffer))
            {
                yield return new Design(buffer);
            }
        }
    }

    /// <summary>
    /// The data for an estimator. Other people's code may keep a design, so it gets a copy of one that is redrawn.
    /// </summary>
    public Sample SampleFor(Estimator estimator)
    {
        if (redrawn is null || estimator is BuiltInEstimator)
        {
            return Sample;
        }

        var copy = new Sample(Sample.Design.Copy([.. Enumerable.Range(0, redrawn.Regressors)]));
        copy.SetResponse(Response);
        return copy;
    }

    /// <summary>
    /// Puts a replication's data in the sample; false if the design is collinear or a response is not finite.
    /// </summary>
    public bool Generate(long replication)
    {
        bool fullRank = true;
        if (redrawn is not null)
        {
            random.Restart(designKey, (ulong)replication);
            fullRank = DesignSource.Draw(Scenario.Design, random, redrawn);
            ComputeSignal();
        }

        random.Restart(errorsKey, (ulong)replication);
        law.Sample(random, errors.AsSpan(0, Rows));
        Dense.AddScaled(signal, 1, errors, response);
        return fullRank && Sample.TrySetResponse(Response);
    }

    private void ComputeSignal()
    {
        signal.AsSpan().Fill(Scenario.Intercept);
        Dense.Subtract(signal, Sample.Design.Values, negatedSlopes, signal);
    }
}

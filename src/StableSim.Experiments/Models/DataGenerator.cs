using StableSim.Distributions;
using StableSim.Estimation;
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
    private readonly Effect[] effects;
    private readonly ErrorLaw law;
    private readonly DesignSource source;

    /// <summary>Where the design is drawn; null if the sample has one that threads share.</summary>
    private readonly DesignBuffer? own;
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
        DesignChoice design = scenario.Design;
        (Scenario, effects) = (scenario, scenario.NewEffects());
        (law, source) = (Effect.Link(effects, scenario.Law.Create()), new DesignSource(design, effects));
        (errorsKey, designKey) = (Seeds.For(seed, "errors", scenario.Key), DesignSource.Key(design, seed));
        negatedSlopes = [.. Enumerable.Range(0, design.Regressors).Select(k => -scenario.Slope(k))];
        int padded = Columns.Padded(Rows);
        (signal, errors, response) = (new double[padded], new double[padded], new double[padded]);
        if (shared is not null && !design.Redraw && scenario.IsIdeal)
        {
            Sample = shared(design);
            ComputeSignal();
            return;
        }

        own = new DesignBuffer(Rows, design.Regressors);
        Sample = new Sample(new Design(own)) { Layout = ScenarioRows.Layout(scenario) };
        if (!design.Redraw && !DrawDesign(0))
        {
            throw Collinear(design);
        }
    }

    public Scenario Scenario { get; }

    public Sample Sample { get; }

    public ReadOnlySpan<double> Response => response.AsSpan(0, Rows);

    private int Rows => Scenario.Design.Rows;

    /// <summary>A design that is not redrawn, which threads may share.</summary>
    public static Design NewDesign(DesignChoice choice, ulong seed) =>
        DesignSource.Fixed(choice, seed) ?? throw Collinear(choice);

    /// <summary>The fixed design, or the usable ones of the first replications, each valid until the next.</summary>
    public static IEnumerable<Design> Designs(Scenario scenario, ulong seed, long replications)
    {
        var data = new DataGenerator(scenario, seed);
        return scenario.Design.Redraw
            ? Enumerable.Range(0, (int)replications).Where(r => data.DrawDesign(r)).Select(_ => data.Sample.Design)
            : [data.Sample.Design];
    }

    /// <summary>
    /// The data for an estimator. Other people's code may keep a design, so it gets a copy of one that is redrawn.
    /// </summary>
    public Sample SampleFor(Estimator estimator)
    {
        if (!Scenario.Design.Redraw || estimator.IsBuiltIn)
        {
            return Sample;
        }

        var copy = new Sample(Sample.Design.Copy([.. Enumerable.Range(0, negatedSlopes.Length)]));
        copy.SetResponse(Response);
        return copy;
    }

    /// <summary>
    /// Puts a replication's data in the sample; false if the design is collinear or a response is not finite.
    /// </summary>
    public bool Generate(long replication)
    {
        bool fullRank = !Scenario.Design.Redraw || DrawDesign(replication);
        random.Restart(errorsKey, (ulong)replication);
        law.Sample(random, errors.AsSpan(0, Rows));
        foreach (Effect effect in effects)
        {
            effect.OnErrors(random, errors.AsSpan(0, Rows));
        }

        Dense.AddScaled(signal, 1, errors, response);
        foreach (Effect effect in effects)
        {
            effect.OnResponse(random, response.AsSpan(0, Rows));
        }

        return fullRank && Sample.TrySetResponse(Response);
    }

    private static InputException Collinear(DesignChoice choice) =>
        new($"The design '{choice.Key}' came out collinear. Raise n, or change the seed.");

    /// <summary>Draws and factors a design; false if it is collinear.</summary>
    private bool DrawDesign(long replication)
    {
        random.Restart(designKey, (ulong)replication);
        source.Draw(random, own!.Values);
        ComputeSignal();
        foreach (Effect effect in effects)
        {
            effect.AfterSignal(own.Values);
        }

        return own.Factor() is null;
    }

    private void ComputeSignal()
    {
        signal.AsSpan().Fill(Scenario.Intercept);
        Dense.Subtract(signal, Sample.Design.Values, negatedSlopes, signal);
    }
}

using StableSim.Distributions;
using StableSim.Estimation;
using StableSim.Estimation.Kernels;

namespace StableSim.Experiments.Models;

/// <summary>
/// Makes a scenario's data: a pure function of the seed, the scenario's key and the replication's number. Use one
/// instance on one thread.
/// </summary>
internal sealed class DataGenerator
{
    private readonly RandomStream random = new(0);
    private readonly ErrorLaw law;
    private readonly ulong errorsKey;
    private readonly ulong designKey;
    private readonly double[] negatedSlopes;
    private readonly double[] signal;
    private readonly double[] errors;
    private readonly double[] response;

    /// <summary>
    /// Prepares a scenario, in a sample that has its fixed design or, if it is redrawn, a design of its own.
    /// </summary>
    public DataGenerator(Scenario scenario, ulong seed, Sample sample)
    {
        (Scenario, Sample, law) = (scenario, sample, scenario.Law.Create());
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

    /// <summary>The design that a scenario's sample needs. A fixed one may be shared between threads.</summary>
    public static Design NewDesign(DesignChoice choice, ulong seed) =>
        choice.Redraw
            ? new Design(choice.Rows, choice.Regressors)
            : DesignSource.Fixed(choice, seed)
                ?? throw new InputException(
                    $"The design '{choice.Key}' came out collinear. Raise n, or change the seed."
                );

    /// <summary>
    /// Puts a replication's data in the sample; false if the design is collinear or a response is not finite.
    /// </summary>
    public bool Generate(long replication)
    {
        bool fullRank = true;
        if (Scenario.Design.Redraw)
        {
            random.Restart(designKey, (ulong)replication);
            fullRank = DesignSource.Draw(Scenario.Design, random, Sample.Design);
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

using StableSim.Distributions;
using StableSim.Estimation;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Samples;

namespace StableSim.Experiments.Models;

/// <summary>Draws regressors. Generated ones are centred column by column; a user's are left as they are.</summary>
internal sealed class DesignSource(DesignChoice choice, Effect[] effects)
{
    private readonly ErrorLaw? law = choice.Family is { } family
        ? Effect.Link(effects, family.Create(choice.Values))
        : null;

    public static ulong Key(DesignChoice choice, ulong seed) => Seeds.For(seed, "design", choice.Key);

    /// <summary>The design that all replications share, where no effect alters it; null if it is collinear.</summary>
    public static Design? Fixed(DesignChoice choice, ulong seed)
    {
        var buffer = new DesignBuffer(choice.Rows, choice.Regressors);
        new DesignSource(choice, []).Draw(new RandomStream(Key(choice, seed)), buffer.Values);
        return buffer.Factor() is null ? new Design(buffer) : null;
    }

    public static void Centre(Span<double> column)
    {
        double sum = 0;
        foreach (double value in column)
        {
            sum += value;
        }

        double mean = sum / column.Length;
        foreach (ref double value in column)
        {
            value -= mean;
        }
    }

    /// <summary>Fills the regressors that the response is computed from, without allocating.</summary>
    public void Draw(RandomStream random, Columns x)
    {
        if (law is null)
        {
            TakeRows(choice.File!.Values, random, x);
            return;
        }

        for (int k = 0; k < x.Count; k++)
        {
            law.Sample(random, x[k][..x.Rows]);
        }

        foreach (Effect effect in effects)
        {
            effect.OnRegressors(random, x);
        }

        for (int k = 0; k < x.Count; k++)
        {
            Centre(x[k][..x.Rows]);
        }

        // Mixing columns commutes with all of the above, which treats every column alike.
        DesignCorrelation.Apply(choice.Values, x);
    }

    /// <summary>The file's first rows or, when redrawn, rows drawn with replacement.</summary>
    private void TakeRows(double[,] values, RandomStream random, Columns x)
    {
        for (int i = 0; i < x.Rows; i++)
        {
            int row = choice.Redraw ? (int)(random.NextDouble() * values.GetLength(0)) : i;
            for (int k = 0; k < x.Count; k++)
            {
                x[k][i] = values[row, k];
            }
        }
    }
}

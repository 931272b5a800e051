using StableSim.Distributions;
using StableSim.Estimation;
using StableSim.Estimation.Samples;

namespace StableSim.Experiments.Models;

/// <summary>Draws regressors. Generated ones are centred column by column; a user's are left as they are.</summary>
internal static class DesignSource
{
    public static ulong Key(DesignChoice choice, ulong seed) => Seeds.For(seed, "design", choice.Key);

    /// <summary>The design that all replications share; null if it is collinear.</summary>
    public static Design? Fixed(DesignChoice choice, ulong seed)
    {
        var design = new DesignBuffer(choice.Rows, choice.Regressors);
        return Draw(choice, new RandomStream(Key(choice, seed)), design) ? new Design(design) : null;
    }

    /// <summary>Fills a design and factors it, without allocating; false if it is collinear.</summary>
    public static bool Draw(DesignChoice choice, RandomStream random, DesignBuffer design)
    {
        if (choice.File is not null)
        {
            TakeRows(choice, choice.File.Values, random, design);
            return design.Factor() is null;
        }

        for (int k = 0; k < choice.Regressors; k++)
        {
            Span<double> column = design.Values[k][..choice.Rows];
            random.Fill(column);
            double sum = 0;
            foreach (ref double value in column)
            {
                sum += value =
                    choice.Kind == DesignChoice.Uniform ? (2 * value) - 1 : NormalLaw.Standard.Quantile(value);
            }

            foreach (ref double value in column)
            {
                value -= sum / choice.Rows;
            }
        }

        if (choice.Correlation != 0)
        {
            Correlate(choice, design);
        }

        return design.Factor() is null;
    }

    /// <summary>The file's first rows or, when redrawn, rows drawn with replacement.</summary>
    private static void TakeRows(DesignChoice choice, double[,] values, RandomStream random, DesignBuffer design)
    {
        for (int i = 0; i < choice.Rows; i++)
        {
            int row = choice.Redraw ? (int)(random.NextDouble() * values.GetLength(0)) : i;
            for (int k = 0; k < choice.Regressors; k++)
            {
                design.Values[k][i] = values[row, k];
            }
        }
    }

    /// <summary>Multiplies each row by the symmetric root of (1 − ρ) I + ρ 11′.</summary>
    private static void Correlate(DesignChoice choice, DesignBuffer design)
    {
        int k = choice.Regressors;
        double own = Math.Sqrt(1 - choice.Correlation),
            shared = (Math.Sqrt(1 + ((k - 1) * choice.Correlation)) - own) / k;
        for (int i = 0; i < choice.Rows; i++)
        {
            double sum = 0;
            for (int j = 0; j < k; j++)
            {
                sum += design.Values[j][i];
            }

            for (int j = 0; j < k; j++)
            {
                design.Values[j][i] = (own * design.Values[j][i]) + (shared * sum);
            }
        }
    }
}

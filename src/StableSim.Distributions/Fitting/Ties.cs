namespace StableSim.Distributions.Fitting;

/// <summary>The repeats in a series, which no continuous law has.</summary>
/// <param name="Value">The commonest value.</param>
/// <param name="Count">How often it occurs.</param>
/// <param name="Distinct">How many different values there are.</param>
internal readonly record struct Ties(double Value, int Count, int Distinct)
{
    public static Ties Of(ReadOnlySpan<double> sorted)
    {
        (double value, int most, int distinct) = (sorted[0], 1, 0);
        for (int from = 0, to = 0; from < sorted.Length; from = to, distinct++)
        {
            while (to < sorted.Length && sorted[to] == sorted[from])
            {
                to++;
            }

            (value, most) = to - from > most ? (sorted[from], to - from) : (value, most);
        }

        return new Ties(value + 0.0, most, distinct);
    }
}

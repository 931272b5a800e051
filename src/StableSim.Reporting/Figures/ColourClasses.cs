using ScottPlot;
using StableSim.Data.Text;

namespace StableSim.Reporting.Figures;

/// <summary>Ranges of a value, each with a colour that is safe for colour-blind readers.</summary>
/// <param name="breaks">The rising values between the classes.</param>
/// <param name="colours">One more than the breaks.</param>
internal sealed class ColourClasses(double[] breaks, Color[] colours)
{
    /// <summary>Orange below 1 and blue above, from Brewer's schemes.</summary>
    public static ColourClasses Efficiency { get; } =
        new(
            [0.5, 0.75, 0.9, 1, 1.1, 1.25, 1.5, 2, 4],
            [
                .. "#A63603 #E6550D #FDAE6B #FEE6CE #E3EEF9 #C6DBEF #9ECAE1 #6BAED6 #3182BD #08519C"
                    .Split(' ')
                    .Select(Color.FromHex),
            ]
        );

    public IEnumerable<SeriesStyle> Legend =>
        colours.Select(
            (colour, i) =>
                new SeriesStyle(
                    breaks.Length == 0 ? "all"
                        : i == 0 ? $"< {Display.Short(breaks[0])}"
                        : i == breaks.Length ? $"≥ {Display.Short(breaks[^1])}"
                        : $"{Display.Short(breaks[i - 1])} to {Display.Short(breaks[i])}",
                    colour
                )
        );

    /// <summary>
    /// Classes of Viridis that hold about equally many of the values, so that no outlier takes all the colours.
    /// </summary>
    public static ColourClasses Fitting(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        int digits = sorted[^1] - sorted[0] < 0.5 * Math.Abs(sorted[^1]) ? 3 : 2;
        double[] breaks =
        [
            .. Enumerable
                .Range(1, 7)
                .Select(i => NumberText.Round(sorted[i * sorted.Length / 8], digits))
                .Where(b => b > sorted[0])
                .Distinct(),
        ];
        var viridis = new ScottPlot.Colormaps.Viridis();
        return new(
            breaks,
            [
                .. Enumerable
                    .Range(0, breaks.Length + 1)
                    .Select(i => viridis.GetColor((double)i / Math.Max(1, breaks.Length))),
            ]
        );
    }

    public Color ColourOf(double value)
    {
        int index = Array.BinarySearch(breaks, value);
        return colours[index >= 0 ? index + 1 : ~index];
    }
}

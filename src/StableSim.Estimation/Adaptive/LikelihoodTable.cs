using System.Runtime.CompilerServices;
using StableSim.Distributions;

namespace StableSim.Estimation.Adaptive;

/// <summary>
/// The log-density of one stable law, good to about 1e-3 and some thousand times faster than the law itself.
/// </summary>
/// <remarks>
/// The law is centred at its mode and divided by its typical distance from the mode, so that a location and scale
/// fitted under one law are a good start under its neighbours. Each side is cut into cells of an eighth of an octave,
/// found from the bits of the argument, with a cubic on each that matches the law's values and slopes.
/// </remarks>
internal sealed class LikelihoodTable
{
    private const int CellShift = 49;
    private const int Cells = 8 * 30;

    /// <summary>The cubics' coefficients: four for each cell, the right side first.</summary>
    private readonly double[] cubics = new double[2 * Cells * 4];
    private readonly double width;
    private readonly double end;
    private readonly long firstCell;
    private readonly double alpha;

    public LikelihoodTable(double alpha, double b)
    {
        this.alpha = alpha;
        var law = new StableLaw(alpha, b, parameterization: StableParameterization.S0);
        Mode = b == 0 ? 0 : FindMode(law);
        Unit = (law.Quantile(0.7) - law.Quantile(0.3)) / 2;
        width = Math.ScaleB(1, Math.ILogB(Math.Min(1, 0.1 / law.Density(Mode) / Unit)) - (alpha < 0.7 ? 2 : -1));
        firstCell = BitConverter.DoubleToInt64Bits(width) >> CellShift;
        end = Edge(Cells) - width;
        for (int side = 0; side < 2; side++)
        {
            double sign = 1 - (2 * side);
            (double value, double slope) = At(0);
            for (int cell = 0; cell < Cells; cell++)
            {
                double length = Edge(cell + 1) - Edge(cell);
                (double nextValue, double nextSlope) = At(Edge(cell + 1) - width);
                double chord = (nextValue - value) / length;
                ReadOnlySpan<double> cubic =
                [
                    value,
                    slope,
                    ((3 * chord) - (2 * slope) - nextSlope) / length,
                    (slope + nextSlope - (2 * chord)) / (length * length),
                ];
                cubic.CopyTo(cubics.AsSpan(4 * ((side * Cells) + cell)));
                (value, slope) = (nextValue, nextSlope);
            }

            (double, double) At(double distance)
            {
                (double logDensity, double score) = law.LogDensityAndScore(Mode + (sign * distance * Unit));
                return (logDensity + Math.Log(Unit), -sign * score * Unit);
            }
        }
    }

    /// <summary>The mode of the standard law in S0.</summary>
    public double Mode { get; }

    /// <summary>Half the width of the law's central 40%.</summary>
    public double Unit { get; }

    /// <summary>The log-likelihood of (sign × values − location) × rate, with what a scoring step needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sums Evaluate(ReadOnlySpan<double> values, double sign, double location, double rate)
    {
        ReadOnlySpan<double> table = cubics;
        double sum = 0,
            byLocation = 0,
            byScale = 0,
            locationSquares = 0,
            scaleSquares = 0,
            cross = 0;
        foreach (double value in values)
        {
            double z = ((sign * value) - location) * rate,
                distance = Math.Abs(z);
            if (!(distance < 0.99 * end))
            {
                // Beyond the table the density is a power of the distance.
                sum -= alpha < 2 ? (1 + alpha) * Math.Log(distance / (0.99 * end)) : 0;
                z = Math.CopySign(distance = 0.99 * end, z);
            }

            double shifted = distance + width;
            long bits = BitConverter.DoubleToInt64Bits(shifted) >> CellShift;
            int side = (int)(BitConverter.DoubleToInt64Bits(z) >>> 63);
            ReadOnlySpan<double> c = table.Slice(4 * ((side * Cells) + (int)(bits - firstCell)), 4);
            double t = shifted - BitConverter.Int64BitsToDouble(bits << CellShift);
            double slope = c[1] + (t * ((2 * c[2]) + (3 * t * c[3])));
            double score = slope * ((2 * side) - 1),
                stretch = (score * z) - 1;
            sum += c[0] + (t * (c[1] + (t * (c[2] + (t * c[3])))));
            byLocation += score;
            byScale += stretch;
            locationSquares += score * score;
            scaleSquares += stretch * stretch;
            cross += score * stretch;
        }

        return new Sums(
            sum + (values.Length * Math.Log(rate)),
            byLocation,
            byScale,
            locationSquares,
            scaleSquares,
            cross
        );
    }

    private static double FindMode(StableLaw law)
    {
        (double left, double right) = (law.Quantile(0.01), law.Quantile(0.99));
        for (int halving = 0; halving < 50; halving++)
        {
            double middle = (left + right) / 2;
            (left, right) = law.Score(middle) < 0 ? (middle, right) : (left, middle);
        }

        return left;
    }

    private double Edge(int cell) => BitConverter.Int64BitsToDouble((firstCell + cell) << CellShift);

    /// <summary>
    /// A log-likelihood, its gradient in (location / scale, log scale), and the sums of the gradients' products.
    /// </summary>
    internal readonly record struct Sums(
        double LogLikelihood,
        double ByLocation,
        double ByScale,
        double LocationSquares,
        double ScaleSquares,
        double Cross
    );
}

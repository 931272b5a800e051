using System.Runtime.InteropServices;

namespace StableSim.Distributions.Numerics;

/// <summary>Evaluates a costly, smooth function at many points by interpolating where the points are dense.</summary>
/// <remarks>
/// The line is cut into cells of half an octave of |x| + <c>width</c>, so power-law behaviour is equally smooth in
/// each. A cell that holds enough points to repay it gets a Chebyshev interpolant, halved until its error is allowed.
/// Elsewhere, and wherever the function is not finite or not smooth, the function itself is called.
/// </remarks>
/// <param name="function">The value at a point, and the absolute error that may be added to it.</param>
/// <param name="width">The distance from 0 within which the function has no finer detail.</param>
internal sealed class BulkEvaluator(Func<double, (double Value, double Allowed)> function, double width)
{
    /// <summary>With fewer points than this, no cell repays its interpolant.</summary>
    public const int FewestPoints = 3 * Chebyshev.NodeCount;

    private const int CellShift = 51;

    /// <summary>Replaces each point by the function's value there.</summary>
    public void Apply(Span<double> points)
    {
        var cells = new Dictionary<int, Cell>();
        foreach (double x in points)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(cells, KeyOf(x), out _) ??= new Cell()).Points++;
        }

        foreach ((int key, Cell cell) in cells)
        {
            long index = key < 0 ? ~key : key;
            double near = Math.Max(0, BitConverter.Int64BitsToDouble(index << CellShift) - width);
            double far = BitConverter.Int64BitsToDouble((index + 1) << CellShift) - width;
            if (double.IsFinite(far))
            {
                Interpolate(cell, key < 0 ? -far : near, key < 0 ? -near : far);
            }
        }

        foreach (ref double x in points)
        {
            Cell cell = cells[KeyOf(x)];
            while (cell.Halves is var (lower, upper))
            {
                cell = x < cell.Middle ? lower : upper;
            }

            x = cell.Polynomial?.At(x) ?? function(x).Value;
        }
    }

    private int KeyOf(double x)
    {
        int index = (int)(BitConverter.DoubleToInt64Bits(Math.Abs(x) + width) >> CellShift);
        return x < 0 ? ~index : index;
    }

    private void Interpolate(Cell cell, double from, double to)
    {
        if (cell.Points < FewestPoints)
        {
            return;
        }

        double allowed = double.MaxValue;
        var polynomial = new Chebyshev(
            from,
            to,
            x =>
            {
                (double value, double allowedHere) = function(x);
                allowed = Math.Min(allowed, allowedHere);
                return value;
            }
        );
        if (polynomial.Error <= allowed)
        {
            cell.Polynomial = polynomial;
            return;
        }

        // Counting a third of the points for each half bounds the work spent on a cell that never converges.
        cell.Middle = from + ((to - from) / 2);
        cell.Halves = (new Cell { Points = cell.Points / 3 }, new Cell { Points = cell.Points / 3 });
        Interpolate(cell.Halves.Value.Lower, from, cell.Middle);
        Interpolate(cell.Halves.Value.Upper, cell.Middle, to);
    }

    private sealed class Cell
    {
        public int Points { get; set; }

        public Chebyshev? Polynomial { get; set; }

        public double Middle { get; set; }

        public (Cell Lower, Cell Upper)? Halves { get; set; }
    }
}

using ScottPlot;
using SkiaSharp;

namespace StableSim.Reporting.Figures;

/// <summary>A heat map in a few classes of colour, with an optional contour line.</summary>
/// <remarks>
/// ScottPlot's own heat map is a bitmap, which blurs in SVG and needs an even grid. This one is made of shapes.
/// </remarks>
/// <param name="columns">The cells across.</param>
/// <param name="rows">The cells up.</param>
/// <param name="colourAt">The colour of a cell, by column and row; null for none.</param>
/// <param name="contour">Line segments to draw on top.</param>
internal sealed class ClassMap(
    int columns,
    int rows,
    Func<int, int, Color?> colourAt,
    IReadOnlyList<Coordinates[]> contour
) : Layer
{
    /// <summary>
    /// A map of a function known on a grid, interpolated between its points, with the contour at one level.
    /// </summary>
    public static ClassMap Smooth(
        double[] x,
        double[] y,
        Func<int, int, double> valueAt,
        Func<double, Color> colourOf,
        double level
    )
    {
        const int Cells = 240;
        (int Index, double Share)[] Places(double[] axis) =>
            [
                .. Enumerable
                    .Range(0, Cells)
                    .Select(i =>
                    {
                        double at = axis[0] + ((axis[^1] - axis[0]) * (i + 0.5) / Cells);
                        int index = Array.FindLastIndex(axis, value => value <= at);
                        return (index, (at - axis[index]) / (axis[index + 1] - axis[index]));
                    }),
            ];
        ((int Index, double Share)[] across, (int Index, double Share)[] up) = (Places(x), Places(y));
        return new ClassMap(
            Cells,
            Cells,
            (column, row) =>
            {
                ((int i, double s), (int j, double t)) = (across[column], up[row]);
                return colourOf(
                    double.Lerp(
                        double.Lerp(valueAt(i, j), valueAt(i + 1, j), s),
                        double.Lerp(valueAt(i, j + 1), valueAt(i + 1, j + 1), s),
                        t
                    )
                );
            },
            [.. Contour(x, y, valueAt, level)]
        );
    }

    public override void Render(RenderPack rp)
    {
        // The runs of each colour join into one outline.
        var runs = new OrderedDictionary<Color, List<SKRectI>>();
        for (int row = 0; row < rows; row++)
        {
            Color?[] colours = [.. Enumerable.Range(0, columns).Select(column => colourAt(column, row))];
            for (int start = 0, end = 1; end <= columns; end++)
            {
                if (end < columns && colours[end] == colours[start])
                {
                    continue;
                }

                if (colours[start] is Color colour)
                {
                    runs.TryAdd(colour, []);
                    runs[colour].Add(new SKRectI(start, rows - row - 1, end, rows - row));
                }

                start = end;
            }
        }

        rp.Canvas.Save();
        rp.Canvas.Translate(rp.DataRect.Left, rp.DataRect.Top);
        rp.Canvas.Scale(rp.DataRect.Width / columns, rp.DataRect.Height / rows);
        foreach ((Color colour, List<SKRectI> rectangles) in runs)
        {
            // A hairline of the same colour closes the seams that smoothing leaves between classes.
            using var region = new SKRegion();
            region.SetRects([.. rectangles]);
            using SKPath outline = region.GetBoundaryPath();
            using var paint = new SKPaint
            {
                Color = colour.ToSKColor(),
                IsAntialias = true,
                Style = SKPaintStyle.StrokeAndFill,
                StrokeWidth = Math.Min(columns, rows) / 500f,
            };
            rp.Canvas.DrawPath(outline, paint);
        }

        rp.Canvas.Restore();
        new Strokes(contour, Colors.Black, Panel.LineWidth, []) { Axes = Axes }.Render(rp);
    }

    /// <summary>Marching squares: joins the points on each cell's sides at which the function has the level.</summary>
    private static IEnumerable<Coordinates[]> Contour(
        double[] x,
        double[] y,
        Func<int, int, double> valueAt,
        double level
    ) =>
        from i in Enumerable.Range(0, x.Length - 1)
        from j in Enumerable.Range(0, y.Length - 1)
        let corners = new (int I, int J)[] { (i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1), (i, j) }
        from ends in corners
            .Zip(corners.Skip(1), (a, b) => (a, b, First: valueAt(a.I, a.J) - level, Second: valueAt(b.I, b.J) - level))
            .Where(side => side.First < 0 != side.Second < 0)
            .Select(side => (side.a, side.b, Share: side.First / (side.First - side.Second)))
            .Select(side => new Coordinates(
                double.Lerp(x[side.a.I], x[side.b.I], side.Share),
                double.Lerp(y[side.a.J], y[side.b.J], side.Share)
            ))
            .Chunk(2)
        select ends;
}

using ScottPlot;
using SkiaSharp;

namespace StableSim.Reporting.Figures;

/// <summary>
/// Lines of one style. Dashes are cut here, because Skia's SVG drops a dash pattern and draws the line solid.
/// </summary>
/// <param name="lines">Each line's points, in positions.</param>
/// <param name="color">Their colour.</param>
/// <param name="width">Their width.</param>
/// <param name="dashes">Lengths of dashes and gaps in turn; empty for solid lines.</param>
internal sealed class Strokes(IReadOnlyList<Coordinates[]> lines, Color color, float width, float[] dashes) : Layer
{
    public static void Draw(SKCanvas canvas, IEnumerable<SKPoint[]> lines, Color color, float width, float[] dashes)
    {
        using var path = new SKPath();
        foreach (SKPoint[] line in lines.Where(line => line.Length > 1))
        {
            using var whole = new SKPath();
            (dashes.Length == 0 ? path : whole).AddPoly(line, close: false);
            using var measure = new SKPathMeasure(whole);
            for (
                (float at, int i) = (0, 0);
                at < measure.Length;
                at += dashes[i] + dashes[i + 1], i = (i + 2) % dashes.Length
            )
            {
                measure.GetSegment(at, at + dashes[i], path, startWithMoveTo: true);
            }
        }

        using var ink = new SKPaint
        {
            Color = color.ToSKColor(),
            IsStroke = true,
            StrokeWidth = width,
            StrokeJoin = SKStrokeJoin.Round,
            IsAntialias = true,
        };
        canvas.DrawPath(path, ink);
    }

    public override void Render(RenderPack rp) =>
        Draw(
            rp.Canvas,
            lines.Select(line => line.Select(point => Axes.GetPixel(point).ToSKPoint()).ToArray()),
            color,
            width,
            dashes
        );
}

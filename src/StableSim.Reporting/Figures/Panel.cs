using ScottPlot;
using ScottPlot.Plottables;
using SkiaSharp;

namespace StableSim.Reporting.Figures;

/// <summary>
/// One pair of axes in the house style, drawn by ScottPlot. Everything is given in the data's own units.
/// </summary>
internal sealed class Panel : IDisposable
{
    public const float LineWidth = 1.7f,
    MarkerSize = 6.5f,
    FontSize = 12;

    private const int StandardWidth = 400,
        RightMargin = 16,
        MostTitleLines = 6;

    private readonly Plot plot = new();
    private readonly Scale x;
    private readonly Scale y;

    public Panel(string title, string xLabel, Scale x, string yLabel, Scale y, int height = 300, Strip? strip = null)
    {
        (Title, Height, IsInStrip, this.x, this.y) = (title, height, strip is not null, x, y);
        bool labelled = strip?.HasLabels ?? true;
        float left = labelled
            ? 14
                + y.Ticks.Select(tick => FigureFont.Width(tick.Label, FontSize - 1)).Append(24).Max()
                + (yLabel == "" ? 0 : 22)
            : 6;
        Width = strip is null ? StandardWidth : (int)left + strip.PlotWidth + RightMargin;
        string[] heading = TitleLines(title, strip?.PlotWidth + RightMargin ?? Width - 12);
        int lines = strip?.TitleLines ?? heading.Length;
        plot.Layout.Fixed(new PixelPadding(left, RightMargin, 48, lines == 0 ? 12 : 14 + (16 * lines)));
        plot.Title(string.Join('\n', heading), FontSize + 0.5f);
        plot.Axes.Title.FullFigureCenter =
            strip is null && heading.Any(line => FigureFont.Width(line, FontSize + 0.5f) > Width - left);
        plot.Axes.Left.TickLabelStyle.IsVisible = labelled;
        plot.Axes.Title.Label.Bold = false;
        plot.Axes.Title.Label.OffsetY = 8;
        plot.Axes.Left.TickLabelStyle.OffsetY = 2;
        plot.Grid.MajorLineColor = Color.FromHex("#E9E9E9");
        foreach (
            (IAxis axis, Scale scale, string label) in ((IAxis, Scale, string)[])
                [(plot.Axes.Bottom, x, xLabel), (plot.Axes.Left, y, yLabel)]
        )
        {
            IReadOnlyList<(double Position, string Label)> ticks =
                axis == plot.Axes.Left ? scale.Ticks : Spaced(scale, Width - left - RightMargin);
            axis.SetTicks([.. ticks.Select(tick => tick.Position)], [.. ticks.Select(tick => tick.Label)]);
            axis.TickLabelStyle.FontSize = FontSize - 1;
            (axis.Label.Text, axis.Label.FontSize, axis.Label.Bold) = (
                FigureFont.Fit(label + scale.Remark, FontSize, axis == plot.Axes.Left ? height - 50 : Width - left),
                FontSize,
                false
            );
        }
    }

    public string Title { get; }

    public int Width { get; }

    public int Height { get; }

    public bool IsInStrip { get; }

    /// <summary>A title broken at its commas into lines that fit.</summary>
    public static string[] TitleLines(string title, float room)
    {
        List<string> lines = [];
        foreach (string part in title.Split(", ", StringSplitOptions.RemoveEmptyEntries))
        {
            if (
                lines.Count == MostTitleLines
                || (lines.Count > 0 && FigureFont.Width($"{lines[^1]}, {part}", FontSize + 0.5f) <= room)
            )
            {
                lines[^1] += $", {part}";
            }
            else
            {
                lines.Add(part);
            }
        }

        return [.. lines.Select(line => FigureFont.Fit(line, FontSize + 0.5f, room))];
    }

    /// <summary>A curve or markers. Points at infinity are left out.</summary>
    public void Series(SeriesStyle style, IEnumerable<(double X, double Y)> points)
    {
        Coordinates[] places = [.. points.Where(p => double.IsFinite(p.X) && double.IsFinite(p.Y)).Select(At)];
        if (style.Dashes is not null)
        {
            plot.Add.Plottable(new Strokes([places], style.Color, LineWidth, style.Dashes));
        }

        if (style.Marker != MarkerShape.None)
        {
            plot.Add.Markers(places, style.Marker, MarkerSize, style.Color);
        }
        else if (places.Length == 1)
        {
            // A line through one point would not show.
            plot.Add.Markers(places, MarkerShape.FilledCircle, MarkerSize, style.Color);
        }
    }

    /// <summary>A cloud of small, translucent points.</summary>
    public void Cloud(Color color, IEnumerable<(double X, double Y)> points) =>
        plot.Add.Markers(points.Select(At).ToArray(), MarkerShape.FilledCircle, 4.5f, color.WithAlpha(0.6));

    public void Band(Color color, IReadOnlyList<(double X, double Low, double High)> points)
    {
        Polygon band = plot.Add.Polygon([
            .. points.Select(p => At((p.X, p.Low))),
            .. points.Reverse().Select(p => At((p.X, p.High))),
        ]);
        (band.FillColor, band.LineWidth) = (color.WithAlpha(0.18), 0);
    }

    public void Segments(
        Color color,
        float width,
        IEnumerable<((double X, double Y) Start, (double X, double Y) End)> segments
    ) =>
        plot.Add.Plottable(
            new Strokes(
                [.. segments.Select(segment => (Coordinates[])[At(segment.Start), At(segment.End)])],
                color,
                width,
                []
            )
        );

    public void Horizontal(double value) => Reference(new(x.From, y.PositionOf(value)), new(x.To, y.PositionOf(value)));

    public void Vertical(double value) => Reference(new(x.PositionOf(value), y.From), new(x.PositionOf(value), y.To));

    /// <summary>The line y = x, for two axes with the same scale.</summary>
    public void Diagonal() => Reference(new(x.From, x.From), new(x.To, x.To));

    /// <summary>Covers the whole area between the axes.</summary>
    public void Cover(ClassMap map)
    {
        plot.HideGrid();
        plot.Add.Plottable(map);
    }

    /// <summary>Records the drawing, so that each format replays it.</summary>
    public SKPicture Record()
    {
        FigureFont.Apply(plot);
        plot.Axes.SetLimits(x.From, x.To, y.From, y.To);
        using var recorder = new SKPictureRecorder();
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.Render(recorder.BeginRecording(new SKRect(0, 0, Width, Height)), Width, Height);
        return recorder.EndRecording();
    }

    public void Dispose() => plot.Dispose();

    /// <summary>Leaves out labels that would run into a neighbour, working outwards from 0 or from the left.</summary>
    private static (double Position, string Label)[] Spaced(Scale scale, float length)
    {
        // Measuring every label as if it had a minus keeps a symmetric axis symmetric.
        static float Room(string label) => FigureFont.Width("−" + label.TrimStart('−'), FontSize - 1) / 2;
        List<(double Position, string Label)> kept = [];
        double centre = scale.Ticks.Any(tick => tick.Label == "0")
            ? scale.Ticks.First(tick => tick.Label == "0").Position
            : scale.From;
        foreach ((double position, string label) in scale.Ticks.OrderBy(tick => Math.Abs(tick.Position - centre)))
        {
            if (
                kept.All(other =>
                    Math.Abs(other.Position - position) / (scale.To - scale.From) * length
                    > Room(label) + Room(other.Label) + 3
                )
            )
            {
                kept.Add((position, label));
            }
        }

        return [.. kept.Order()];
    }

    private void Reference(Coordinates start, Coordinates end)
    {
        SeriesStyle style = SeriesStyle.Reference("");
        plot.Add.Plottable(
            new Strokes(
                [
                    [start, end],
                ],
                style.Color,
                1.1f,
                style.Dashes!
            )
        );
    }

    private Coordinates At((double X, double Y) point) => new(x.PositionOf(point.X), y.PositionOf(point.Y));

    /// <summary>A panel's place in one row of panels, of which only the first labels the vertical axis.</summary>
    /// <param name="PlotWidth">The width between its axes.</param>
    /// <param name="HasLabels">Whether it is the first.</param>
    /// <param name="TitleLines">The lines of the row's longest title, so that all panels align.</param>
    internal sealed record Strip(int PlotWidth, bool HasLabels, int TitleLines);
}

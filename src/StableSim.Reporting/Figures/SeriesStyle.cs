using ScottPlot;
using SkiaSharp;

namespace StableSim.Reporting.Figures;

/// <summary>
/// An entry of a legend, and the style of what it stands for: a line, a marker, both, or a filled area.
/// </summary>
/// <remarks><see cref="Dashes"/> is null for no line, and empty for a solid one.</remarks>
internal sealed record SeriesStyle(
    string Label,
    Color Color,
    float[]? Dashes = null,
    MarkerShape Marker = MarkerShape.None
)
{
    public const int SampleHeight = 14;

    /// <summary>
    /// Okabe and Ito's colours, which people with any kind of colour blindness tell apart, without their faint yellow.
    /// </summary>
    private static readonly string[] Colours =
    [
        "#0072B2",
        "#D55E00",
        "#009E73",
        "#CC79A7",
        "#E69F00",
        "#56B4E9",
        "#222222",
    ];

    private static readonly float[][] Patterns =
    [
        [],
        [7, 3],
        [2, 2.5f],
        [8, 2.5f, 2, 2.5f],
    ];

    private static readonly MarkerShape[] Markers =
    [
        MarkerShape.FilledCircle,
        MarkerShape.FilledSquare,
        MarkerShape.FilledTriangleUp,
        MarkerShape.FilledDiamond,
        MarkerShape.FilledTriangleDown,
        MarkerShape.OpenCircle,
    ];

    /// <summary>The width of the sample alone: a patch of colour needs less than a line.</summary>
    public int Width => Dashes is null ? 18 : 34;

    /// <summary>The style of reference lines.</summary>
    public static SeriesStyle Reference(string label) => new(label, Color.FromHex("#555555"), [4, 3]);

    /// <summary>A curve without markers. Its dashes tell it apart in grey print.</summary>
    public static SeriesStyle Curve(string label, int index) =>
        new(label, Color.FromHex(Colours[index % Colours.Length]), Patterns[index % Patterns.Length]);

    /// <summary>Markers, joined by a line if asked. Once the colours repeat, the line is dashed.</summary>
    public static SeriesStyle Points(string label, int index, bool joined) =>
        new(
            label,
            Color.FromHex(Colours[index % Colours.Length]),
            joined ? Patterns[index / Colours.Length % 2] : null,
            Markers[index % Markers.Length]
        );

    /// <summary>Draws the sample with its top left corner at the origin.</summary>
    public void DrawSample(SKCanvas canvas)
    {
        const float Middle = SampleHeight / 2f;
        using var paint = Paint.NewDisposablePaint();
        if (Dashes is not null)
        {
            Strokes.Draw(
                canvas,
                [
                    [new(0, Middle), new(Width, Middle)],
                ],
                Color,
                Panel.LineWidth,
                Dashes
            );
        }

        if (Marker != MarkerShape.None)
        {
            Drawing.DrawMarker(
                canvas,
                paint,
                new Pixel(Width / 2f, Middle),
                new MarkerStyle(Marker, Panel.MarkerSize, Color)
            );
        }
        else if (Dashes is null)
        {
            using var fill = new SKPaint { Color = Color.ToSKColor() };
            canvas.DrawRect(0, 0, Width, SampleHeight, fill);
        }
    }
}

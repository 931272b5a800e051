using SkiaSharp;
using StableSim.Experiments.Files;

namespace StableSim.Reporting.Figures;

/// <summary>Panels in a grid with one legend below them, where it can cover no curve.</summary>
internal sealed class Figure
{
    /// <summary>Pixels of the PNG for each unit: 340 dpi for three panels across a page 7 inches wide.</summary>
    private const float Resolution = 2;
    private const int LegendLine = 22;

    private readonly int columns;
    private readonly int panelHeight;

    /// <summary>Records the panels, and disposes of them.</summary>
    public Figure(string name, string caption, IReadOnlyList<Panel> panels, IReadOnlyList<SeriesStyle> legend)
    {
        (Name, Caption, Legend) = (name, caption, legend);
        Panels = [.. panels.Select(panel => (panel.Title, panel.Record()))];
        (columns, panelHeight) = (panels.Count == 4 ? 2 : Math.Min(panels.Count, 3), panels.Max(panel => panel.Height));
        foreach (Panel panel in panels)
        {
            panel.Dispose();
        }
    }

    /// <summary>The files' name, without its ending.</summary>
    public string Name { get; }

    public string Caption { get; }

    public IReadOnlyList<(string Title, SKPicture Picture)> Panels { get; }

    public IReadOnlyList<SeriesStyle> Legend { get; }

    /// <summary>The names of the files that <see cref="Render"/> gives for a figure.</summary>
    public static string[] FileNames(string name) => [$"{name}.svg", $"{name}.png"];

    /// <summary>One panel alone, for pages that flow their panels to fit the screen.</summary>
    public string PanelSvg(int index) =>
        Svg.Of(Panel.Width, panelHeight, canvas => canvas.DrawPicture(Panels[index].Picture));

    /// <summary>Writes the figure's files, unless a user's file has one of their names.</summary>
    public void Save(string folder) => new OutputFolder(folder, "figure").Write(Render());

    public Output[] Render()
    {
        int width = columns * Panel.Width,
            top = (Panels.Count + columns - 1) / columns * panelHeight;
        List<(SeriesStyle Style, string Label, SKPoint Place)> styles = LayOutLegend(width, top + 4);
        int height = styles.Count == 0 ? top : (int)styles[^1].Place.Y + LegendLine + 2;
        string svg = Svg.Of(width, height, Draw);

        using var bitmap = new SKBitmap((int)(width * Resolution), (int)(height * Resolution), isOpaque: true);
        using var canvas = new SKCanvas(bitmap);
        canvas.Scale(Resolution);
        Draw(canvas);
        using SKPixmap pixels = bitmap.PeekPixels();
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 2))!;
        return [new(FileNames(Name)[0], svg), new(FileNames(Name)[1], png.ToArray())];

        void Draw(SKCanvas target)
        {
            target.Clear(SKColors.White);
            foreach ((int i, (_, SKPicture picture)) in Panels.Index())
            {
                target.DrawPicture(picture, i % columns * Panel.Width, i / columns * panelHeight);
            }

            using var font = new SKFont(FigureFont.Typeface, Panel.FontSize) { Subpixel = true };
            using var ink = new SKPaint { IsAntialias = true };
            foreach ((SeriesStyle style, string label, SKPoint place) in styles)
            {
                target.Save();
                target.Translate(place);
                style.DrawSample(target);
                target.DrawText(label, style.Width + 6, SeriesStyle.SampleHeight - 3, font, ink);
                target.Restore();
            }
        }
    }

    /// <summary>Flows the styles into centred lines.</summary>
    private List<(SeriesStyle, string, SKPoint)> LayOutLegend(int width, float top)
    {
        List<List<(SeriesStyle Style, string Label, float Width)>> lines = [];
        foreach (SeriesStyle style in Legend)
        {
            string label = FigureFont.Fit(style.Label, Panel.FontSize, width - 80);
            float needed = style.Width + 22 + FigureFont.Width(label, Panel.FontSize);
            if (lines.Count == 0 || lines[^1].Sum(entry => entry.Width) + needed > width - 16)
            {
                lines.Add([]);
            }

            lines[^1].Add((style, label, needed));
        }

        return
        [
            .. lines.SelectMany(
                (line, number) =>
                    line.Select(
                        (entry, i) =>
                            (
                                entry.Style,
                                entry.Label,
                                new SKPoint(
                                    ((width + 16 - line.Sum(e => e.Width)) / 2) + line.Take(i).Sum(e => e.Width),
                                    top + (number * LegendLine)
                                )
                            )
                    )
            ),
        ];
    }
}

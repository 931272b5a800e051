using SkiaSharp;
using StableSim.Experiments.Files;

namespace StableSim.Reporting.Figures;

/// <summary>Panels in a grid with one legend below them, where it can cover no curve.</summary>
internal sealed class Figure
{
    /// <summary>Pixels of the PNG for each unit: 340 dpi for three panels across a page 7 inches wide.</summary>
    private const float Resolution = 2;
    private const int LegendLine = 22;

    private readonly int panelHeight;
    private readonly int[] widths;
    private readonly int columns;
    private readonly Lazy<string> wholeSvg;

    /// <summary>Records the panels, and disposes of them.</summary>
    public Figure(string name, string caption, IReadOnlyList<Panel> panels, IReadOnlyList<SeriesStyle> legend)
    {
        (Name, Caption, Legend, IsStrip) = (name, caption, legend, panels[0].IsInStrip);
        Panels = [.. panels.Select(panel => (panel.Title, panel.Record()))];
        (widths, panelHeight) = ([.. panels.Select(panel => panel.Width)], panels.Max(panel => panel.Height));
        columns =
            IsStrip ? panels.Count
            : panels.Count == 4 ? 2
            : Math.Min(panels.Count, 3);
        wholeSvg = new(() => Svg.Of(Width, Height, Draw));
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

    /// <summary>Whether its panels share their labels, and so cannot be shown apart.</summary>
    public bool IsStrip { get; }

    /// <summary>Whether it needs the whole width of a page.</summary>
    public bool IsWide => Panels.Count > 1;

    /// <summary>All panels and the legend. It is made once, for the file and the page.</summary>
    public string WholeSvg => wholeSvg.Value;

    private int Width => widths[..columns].Sum();

    private int PanelsHeight => (Panels.Count + columns - 1) / columns * panelHeight;

    private List<(SeriesStyle Style, string Label, SKPoint Place)> Entries =>
        field ??= LayOutLegend(Width, PanelsHeight + 4);

    private int Height => Entries.Count == 0 ? PanelsHeight : (int)Entries[^1].Place.Y + LegendLine + 2;

    /// <summary>The names of the files that <see cref="Render"/> gives for a figure.</summary>
    public static string[] FileNames(string name) => [$"{name}.svg", $"{name}.png"];

    /// <summary>One panel alone, for pages that flow their panels to fit the screen.</summary>
    public string PanelSvg(int index) =>
        Svg.Of(widths[index], panelHeight, canvas => canvas.DrawPicture(Panels[index].Picture));

    /// <summary>Writes the figure's files, unless a user's file has one of their names.</summary>
    public void Save(string folder) => new OutputFolder(folder, "figure").Write(Render());

    public Output[] Render() =>
        [new(FileNames(Name)[0], WholeSvg), new(FileNames(Name)[1], Png.Of(Width, Height, Resolution, Draw))];

    private void Draw(SKCanvas target)
    {
        target.Clear(SKColors.White);
        foreach ((int i, (_, SKPicture picture)) in Panels.Index())
        {
            target.DrawPicture(picture, widths[..(i % columns)].Sum(), i / columns * panelHeight);
        }

        using var font = new SKFont(FigureFont.Typeface, Panel.FontSize) { Subpixel = true };
        using var ink = new SKPaint { IsAntialias = true };
        foreach ((SeriesStyle style, string label, SKPoint place) in Entries)
        {
            target.Save();
            target.Translate(place);
            style.DrawSample(target);
            target.DrawText(label, style.Width + 6, SeriesStyle.SampleHeight - 3, font, ink);
            target.Restore();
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

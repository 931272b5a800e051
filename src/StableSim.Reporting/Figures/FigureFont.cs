using ScottPlot;
using SkiaSharp;

namespace StableSim.Reporting.Figures;

/// <summary>
/// The embedded DejaVu Sans, which has Greek, so that figures look the same on a machine with no fonts.
/// </summary>
internal sealed class FigureFont : IFontResolver
{
    public const string Name = "StableSim Sans";

    private FigureFont() { }

    public static SKTypeface Typeface { get; } = Load();

    public static void Apply(Plot plot)
    {
        GC.KeepAlive(Typeface);
        plot.Font.Set(Name);
    }

    public static float Width(string text, float size)
    {
        using var font = new SKFont(Typeface, size);
        return font.MeasureText(text);
    }

    /// <summary>The text, cut short with an ellipsis if it is wider than there is room for.</summary>
    public static string Fit(string text, float size, float room)
    {
        string shown = text = string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
        for (int length = Math.Min(text.Length, 200); Width(shown, size) > room && length > 1; length--)
        {
            shown = text[..(char.IsLowSurrogate(text[length - 1]) ? length - 2 : length - 1)] + "…";
        }

        return shown;
    }

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        fontName == Name ? Typeface : null;

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) => fontName == Name ? Typeface : null;

    private static SKTypeface Load()
    {
        Fonts.FontResolvers.Insert(0, new FigureFont());
        using Stream stream = Asset.Open("DejaVuSans.ttf");
        return SKTypeface.FromData(SKData.Create(stream));
    }
}

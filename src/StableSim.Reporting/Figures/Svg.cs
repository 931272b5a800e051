using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using SkiaSharp;

namespace StableSim.Reporting.Figures;

/// <summary>Turns a drawing into SVG that needs no font and is the same in every run.</summary>
/// <remarks>
/// Skia's SVG names a font and hopes that the viewer has it, and numbers its clips across the whole process. So text
/// is replaced by the embedded font's outlines, with the words kept as a label, and the clips are numbered afresh.
/// </remarks>
internal static partial class Svg
{
    /// <summary>The size at which outlines are stored.</summary>
    private const float Em = 1000;

    private static readonly ConcurrentDictionary<int, string> Outlines = new();

    public static string Of(int width, int height, Action<SKCanvas> draw)
    {
        using var stream = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(new SKRect(0, 0, width, height), stream))
        {
            draw(canvas);
        }

        string svg = Encoding.UTF8.GetString(stream.ToArray());
        string body = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..].Replace("\t", "");
        var clips = new Dictionary<string, int>();
        var glyphs = new SortedSet<int>();
        body = ClipName()
            .Replace(
                body,
                match =>
                    $"{match.Groups[1]}c{(clips.TryAdd(match.Groups[2].Value, clips.Count) ? clips.Count - 1 : clips[match.Groups[2].Value])}"
            );
        body = LongDecimals()
            .Replace(TextElement().Replace(body, match => Outline(match, glyphs)), match => match.Groups[1].Value);
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
            + $"width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n"
            + $"<defs>{string.Concat(glyphs.Select(glyph => $"<path id=\"g{glyph}\" d=\"{Outlines.GetOrAdd(glyph, PathOf)}\"/>"))}</defs>"
            + (body.Contains("</svg>") ? body : "</svg>\n");
    }

    private static string Outline(Match text, SortedSet<int> glyphs)
    {
        Dictionary<string, string> attributes = Attribute()
            .Matches(text.Groups[1].Value)
            .ToDictionary(a => a.Groups[1].Value, a => a.Groups[2].Value);
        float[] Numbers(string name) =>
            [
                .. attributes[name]
                    .Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)
                    .Select(n => float.Parse(n, CultureInfo.InvariantCulture)),
            ];
        (float[] x, float y, float size) = (Numbers("x"), Numbers("y")[0], Numbers("font-size")[0]);
        string words = WebUtility.HtmlDecode(text.Groups[2].Value.Trim('\n', '\t', '\r')),
            kept = string.Concat(
                attributes
                    .Where(a => a.Key is "transform" or "fill" or "fill-opacity")
                    .Select(a => $" {a.Key}=\"{a.Value}\"")
            );
        var uses = new StringBuilder();
        foreach ((Rune rune, float at) in words.EnumerateRunes().Zip(x).Where(letter => letter.First.Value != ' '))
        {
            glyphs.Add(rune.Value);
            uses.Append(
                CultureInfo.InvariantCulture,
                $"<use xlink:href=\"#g{rune.Value}\" x=\"{(at - x[0]) * Em / size:0}\"/>"
            );
        }

        return string.Create(
            CultureInfo.InvariantCulture,
            $"<g{kept} aria-label=\"{WebUtility.HtmlEncode(words.Replace("\0", ""))}\"><g transform=\"translate({x[0]} {y}) scale({size}e-3)\">{uses}</g></g>"
        );
    }

    private static string PathOf(int codePoint)
    {
        using var font = new SKFont(FigureFont.Typeface, Em);
        using SKPath? path = font.GetGlyphPath(font.GetGlyph(codePoint));
        return Decimals().Replace(path?.ToSvgPathData() ?? "", "");
    }

    [GeneratedRegex("""(id="|url\(#)(cl_\w+)""")]
    private static partial Regex ClipName();

    [GeneratedRegex("<text ([^>]*)>([^<]*)</text>")]
    private static partial Regex TextElement();

    [GeneratedRegex(@"([\w-]+)=""([^""]*)""")]
    private static partial Regex Attribute();

    [GeneratedRegex(@"(\d\d\.\d\d)\d+(?![\de])")]
    private static partial Regex LongDecimals();

    [GeneratedRegex(@"\.\d+(?![\de])")]
    private static partial Regex Decimals();
}

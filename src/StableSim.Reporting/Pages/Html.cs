using System.Text;

namespace StableSim.Reporting.Pages;

/// <summary>Plain text and drawings as pieces of HTML.</summary>
internal static class Html
{
    public static string Escape(string text) =>
        text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");

    /// <summary>Escaped text in which no line breaks at an equals sign.</summary>
    public static string Prose(string text) => Escape(text).Replace(" = ", "&nbsp;=&nbsp;");

    public static string Image(string svg, string description) =>
        $"<img alt=\"{Escape(description)}\" "
        + $"src=\"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(svg))}\">";
}

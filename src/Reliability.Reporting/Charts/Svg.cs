using System.Xml.Linq;
using OxyPlot;
using Reliability.Wording;

namespace Reliability.Reporting.Charts;

/// <summary>Turns a chart into SVG that can stand inside a page beside others.</summary>
internal static class Svg
{
    // OxyPlot reads _{ and ^{ as markup. A control character, which SafeText never lets through, stands in for the brace.
    private const char Brace = '\u0091';
    private const int LongestName = 32;

    /// <summary>Text that a chart will show as it is.</summary>
    public static string Literal(string text) =>
        string.Concat(SafeText.Of(text).EnumerateRunes().Select(rune => rune.Value is 0xFFFE or 0xFFFF ? "\uFFFD" : rune.ToString())).Replace('{', Brace);

    /// <summary>A long name loses its middle, since names that begin alike tend to differ at the end.</summary>
    public static string Shorten(string name) => name.Length <= LongestName ? name : $"{name[..(LongestName - 13)]}…{name[^12..]}";

    /// <param name="id">Unique in the page.</param>
    public static string Of(Chart chart, string id)
    {
        var measurer = new TextWidths();
        var svg = XElement.Parse(SvgExporter.ExportToString(chart.Plot, chart.Width, chart.Height, isDocument: false, measurer).TrimStart('\uFEFF'));
        svg.ReplaceAttributes(new XAttribute("viewBox", $"0 0 {chart.Width} {chart.Height}"), new XAttribute("role", "img"), new XAttribute("aria-label", Literal(chart.Title)));
        Labels.Fit(svg, chart.Width, chart.Height);
        foreach (var element in svg.Descendants())
        {
            SpreadStyle(element);

            // Each chart numbers its clip paths from 1.
            element.Attribute("id")?.Value = id + element.Attribute("id")!.Value;
            element.Attribute("clip-path")?.Value = element.Attribute("clip-path")!.Value.Replace("#", "#" + id, StringComparison.Ordinal);
        }

        return svg.ToString(SaveOptions.DisableFormatting).Replace(Brace, '{');
    }

    // A page with a strict content security policy ignores the style attribute.
    private static void SpreadStyle(XElement element)
    {
        var style = element.Attribute("style");
        style?.Remove();
        foreach (string rule in style?.Value.Split(';', StringSplitOptions.RemoveEmptyEntries) ?? [])
        {
            string[] parts = rule.Split(':');
            element.SetAttributeValue(parts[0], parts[1]);
        }
    }
}

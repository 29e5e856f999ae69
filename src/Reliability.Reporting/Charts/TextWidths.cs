using System.Text;
using OxyPlot;
using Reliability.Wording;

namespace Reliability.Reporting.Charts;

/// <summary>
/// Measures text as the widest font that a browser commonly falls back to would set it. That is DejaVu Sans, about a
/// seventh wider than Arial. Each letter takes the greatest width of its class, in ems.
/// </summary>
internal sealed class TextWidths() : PdfRenderContext(1, 1, OxyColors.White)
{
    public const double LineHeight = 1.17;

    private const string Thin = " .,:;'|/\\ijlIJ";
    private const string Narrow = "!()[]-frt";
    private const string Broad = "w#^~+<=>&≤≥×жмфыМФЫ";
    private const string Broadest = "mMW%@…—æœÆŒшщюЖШЩЮ";

    public static double Of(string text, double fontSize) => (fontSize * text.EnumerateRunes().Sum(Ems)) + 1;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(Of(text, fontSize), LineHeight * fontSize);

    private static double Ems(Rune rune) => rune.ToString() switch
    {
        var letter when Thin.Contains(letter, StringComparison.Ordinal) => 0.34,
        var letter when Narrow.Contains(letter, StringComparison.Ordinal) => 0.42,
        var letter when Broad.Contains(letter, StringComparison.Ordinal) => 0.91,
        var letter when Broadest.Contains(letter, StringComparison.Ordinal) => 1.1,
        { Length: > 1 } => 1.3,
        var letter when TextLines.Width(letter) > 1 => 1.05,
        _ when Rune.IsUpper(rune) => 0.79,
        _ => rune.IsAscii ? 0.64 : 0.72,
    };
}

namespace Reliability.Wording;

internal static class SafeText
{
    /// <summary>The text with each character that could steer a terminal, or reorder its neighbours, spelled out.</summary>
    public static string Of(string text) => text.Any(Steers) ? string.Concat(text.Select(c => Steers(c) ? $"\\u{(int)c:x4}" : c.ToString())) : text;

    private static bool Steers(char c) => char.IsControl(c) || c is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}

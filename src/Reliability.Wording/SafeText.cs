namespace Reliability.Wording;

internal static class SafeText
{
    /// <summary>The text with each character that could steer a terminal, or reorder its neighbours, spelled out.</summary>
    public static string Of(string text) => text.Any(Steers) ? string.Concat(text.Select(c => Steers(c) ? $"\\u{(int)c:x4}" : c.ToString())) : text;

    /// <summary>Whether a spreadsheet would run this text as a formula.</summary>
    public static bool LooksLikeFormula(string text) => text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..];

    /// <summary>The text as a cell of CSV. An apostrophe keeps a spreadsheet from running it.</summary>
    public static string ForCsv(string text)
    {
        text = Of(LooksLikeFormula(text) ? $"'{text}" : text);
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    private static bool Steers(char c) => char.IsControl(c) || c is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}

using System.Globalization;
using System.Text;

namespace Reliability.Import.Languages;

/// <summary>Compares what people type, and quotes it in messages.</summary>
internal static class Words
{
    private const int LongestQuote = 60;
    private const int LongestList = 8;

    /// <summary>
    /// The letters and digits alone, in lower case and without accents, so that "Lead_Time " and "lead time" are one
    /// name.
    /// </summary>
    public static string Key(ReadOnlySpan<char> text)
    {
        var key = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            if (char.IsLetterOrDigit(character))
            {
                key.Append(Accents.Bare(char.ToLowerInvariant(Narrow(character))));
            }
        }

        return key.ToString();
    }

    /// <summary>The ASCII character that a full-width one stands for.</summary>
    public static char Narrow(char character) =>
        character is >= '\uFF01' and <= '\uFF5E' ? (char)(character - 0xFEE0) : character;

    /// <summary>Whether a cell that should hold a name says that there is none, as SAP's # does.</summary>
    public static bool IsUnassigned(ReadOnlySpan<char> text) =>
        text is "#" || (IsBlank(text) && text is not "NA") || Vocabulary.Means("unassigned", text);

    /// <summary>Whether a cell that should hold a value is empty, or holds one of the usual marks for "none".</summary>
    public static bool IsBlank(ReadOnlySpan<char> text) =>
        text is "" or "-" or "--" or "*" or "\u2013" or "\u2014" or "NA" or "NULL" or "null" or "n/a" or "N/A";

    public static string Quote(ReadOnlySpan<char> text) =>
        $"\"{(text.Length > LongestQuote ? $"{text[..LongestQuote]}..." : text.ToString()).ReplaceLineEndings(" ")}\"";

    /// <summary>"a, b and c", cut short when there are many.</summary>
    public static string List<T>(IReadOnlyList<T> items, Func<T, string> describe, int longest = LongestList) => items.Count switch
    {
        0 => "none",
        1 => describe(items[0]),
        _ when items.Count <= longest => $"{string.Join(", ", items.SkipLast(1).Select(describe))} and {describe(items[^1])}",
        _ => $"{string.Join(", ", items.Take(longest).Select(describe))} and {Number(items.Count - longest)} more",
    };

    public static string QuotedList(IReadOnlyList<string> items) => List(items, item => Quote(item));

    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Number(long count) => count.ToString("N0", CultureInfo.InvariantCulture);
}

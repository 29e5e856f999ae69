using System.Text;

namespace Reliability.Wording;

/// <summary>A sentence names a setting by its path between backticks, and each client words that its own way.</summary>
internal static class SettingMarks
{
    /// <summary>The paths that a text names.</summary>
    public static List<string> In(string text)
    {
        List<string> paths = [];
        Spell(text, path =>
        {
            paths.Add(path);
            return null;
        });
        return [.. paths.Distinct()];
    }

    /// <param name="spelling">The words for a path, or null to leave it as it is.</param>
    public static string Spell(string text, Func<string, string?> spelling)
    {
        if (!text.Contains('`'))
        {
            return text;
        }

        var spelled = new StringBuilder(text.Length);
        for (int start = 0; start < text.Length; start++)
        {
            int end = text[start] == '`' ? EndOfPath(text, start) : -1;
            if (end > 0 && spelling(text[(start + 1)..end]) is { } words)
            {
                spelled.Append(words);
                start = end;
            }
            else
            {
                spelled.Append(text[start]);
            }
        }

        return spelled.ToString();
    }

    private static int EndOfPath(string text, int start)
    {
        int end = start + 1;
        while (end < text.Length && text[end] is (>= 'a' and <= 'z') or (>= '0' and <= '9') or '_' or '.' or '[' or ']')
        {
            end++;
        }

        return end > start + 1 && end < text.Length && text[end] == '`' ? end : -1;
    }
}

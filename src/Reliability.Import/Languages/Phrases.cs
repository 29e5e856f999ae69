namespace Reliability.Import.Languages;

/// <summary>Takes a header or a cell apart into its words.</summary>
internal static class Phrases
{
    private const int LongestPhrase = 200;
    private const int LongestUnspacedWord = 8;

    /// <summary>The words between spaces and punctuation, with CamelCase and trailing digits parted too.</summary>
    public static List<string> Split(string text)
    {
        List<string> words = [];
        int start = 0;
        for (int i = 0; i <= text.Length; i++)
        {
            bool isBreak = i == text.Length || !char.IsLetterOrDigit(text[i]);
            if (isBreak || StartsWord(text, i))
            {
                words.AddRange(i > start ? [text[start..i]] : []);
                start = isBreak ? i + 1 : i;
            }
        }

        return words;
    }

    /// <summary>The key of every word and pair of words. Scripts without spaces give every short run.</summary>
    public static HashSet<string> Mentions(string text)
    {
        var words = Split(text[..Math.Min(text.Length, LongestPhrase)]).ConvertAll(word => Words.Key(word));
        HashSet<string> keys = [.. words];
        for (int i = 0; i < words.Count; i++)
        {
            keys.Add(i > 0 ? words[i - 1] + words[i] : words[i]);
            for (int start = 0; start < words[i].Length - 1 && IsUnspaced(words[i][start]); start++)
            {
                for (int length = 2; length <= Math.Min(LongestUnspacedWord, words[i].Length - start); length++)
                {
                    keys.Add(words[i].Substring(start, length));
                }
            }
        }

        return keys;
    }

    public static bool IsUnspaced(char character) => character >= '\u2E80';

    // "WorkOrder", "WOType" and "Pump2", but not "kWh" or "MTBFs".
    private static bool StartsWord(string text, int at)
    {
        if (at == 0 || !char.IsLetterOrDigit(text[at - 1]))
        {
            return false;
        }

        bool followsLower = char.IsLower(text[at - 1]);
        bool leadsLower = at + 2 < text.Length && char.IsLower(text[at + 1]) && char.IsLower(text[at + 2]);
        return char.IsUpper(text[at]) ? followsLower || leadsLower : char.IsDigit(text[at]) && followsLower;
    }
}

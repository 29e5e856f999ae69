using Reliability.Import.Languages;

namespace Reliability.Import.Tables;

/// <summary>A header's cell, taken apart: "Total perbaikan (menit)" and "repair_minutes" each have a name and a unit.</summary>
/// <param name="Name">The text before any brackets.</param>
/// <param name="Key">The key of the name.</param>
/// <param name="Stem">The key of the name without a unit at its end.</param>
/// <param name="Note">What stands in brackets.</param>
internal sealed record Heading(string Text, string Name, string Key, string Stem, string Note, TimeUnit? Unit)
{
    private const int LongestName = 200;

    /// <summary>What its numbers are multiplied by, as under "(thousands)".</summary>
    public double Multiplier { get; private init; } = 1;

    public bool IsPercentage { get; private init; }

    /// <summary>The keys of the name's words, without its unit.</summary>
    public IReadOnlyList<string> StemWords { get; private init; } = [];

    /// <summary>The keys of all that the name mentions.</summary>
    public IReadOnlySet<string> Mentions { get; private init; } = new HashSet<string>();

    /// <param name="minIsLeast">Whether "min" stands beside a "max", and so is not minutes.</param>
    public static Heading Parse(string text, bool minIsLeast = false)
    {
        int open = text.AsSpan().IndexOfAny("([（");
        string name = open < 0 ? text : text[..open].Trim();
        string note = open < 0 ? "" : text[(open + 1)..].TrimEnd(')', ']', '）', ' ', '"');
        var words = Phrases.Split(name[..Math.Min(name.Length, LongestName)]);
        var keys = words.ConvertAll(word => Words.Key(word));
        bool endsInPercent = keys is [.., var end] && Vocabulary.Has("percent", end);
        var trailing = minIsLeast && keys is [.., "min"] ? null : TrailingUnit(words);
        int kept = keys.Count - (trailing is not null || endsInPercent ? 1 : 0);

        // "Life in thousands of hours", "Hours x1000" and "Thousand cycles".
        double multiplier = keys.Where(key => key.Length > 1 || keys.Count > 1).Max(MultiplierOf) ?? 1;
        var stem = keys[..kept].FindAll(
            key => multiplier == 1 || (MultiplierOf(key) is null && key is not ("x" or "of")));
        if (stem.Count < keys.Count && stem is [_, .., var link] && Vocabulary.Has("per", link))
        {
            stem.RemoveAt(stem.Count - 1);
        }

        var noted = note.Length > LongestName || (minIsLeast && Words.Key(note) == "min")
            ? null
            : UnitWords.Scaled(note);
        return new(text, name, Words.Key(name), string.Concat(stem), note, noted?.Unit ?? trailing?.Unit
            ?? LeadingUnit(keys))
        {
            Multiplier = multiplier * (noted?.Multiplier ?? 1) * (trailing?.Multiplier ?? 1),
            IsPercentage = text.Contains('%') || endsInPercent || Vocabulary.Means("percent", note),
            StemWords = stem,
            Mentions = Phrases.Mentions(name),
        };
    }

    /// <summary>Whether the whole name, with or without its unit, is a word for a term.</summary>
    public bool Is(string term) => Key == term || Vocabulary.Has(term, Key) || Vocabulary.Has(term, Stem);

    /// <summary>Whether any word of the name is.</summary>
    public bool Mention(string term) => Is(term) || Mentions.Any(key => key.Length > 1 && Vocabulary.Has(term, key));

    private static double? MultiplierOf(string key) => key == "x1000" ? 1000 : UnitWords.Multiplier(key);

    // "Days to failure", but not "Year built".
    private static TimeUnit? LeadingUnit(List<string> keys) =>
        keys is [var first, _, ..] && Vocabulary.Has("time?", first) && first.Length > 3 ? UnitWords.Find(first) : null;

    // A lone letter is a unit only in lower case: "Pump D" is a pump.
    private static (TimeUnit? Unit, double Multiplier)? TrailingUnit(List<string> words)
    {
        bool mayBeUnit = words is [.., { Length: > 1 }] or [_, .., "h" or "d" or "s" or "ч"];
        return mayBeUnit && words[^1].All(char.IsLetter) && UnitWords.Scaled(words[^1]) is { Unit: not null } unit
            ? unit
            : null;
    }
}

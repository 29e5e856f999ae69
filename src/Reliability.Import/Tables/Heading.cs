using Reliability.Import.Cells;

namespace Reliability.Import.Tables;

/// <summary>A header's cell, taken apart: "Total perbaikan (menit)" and "repair_minutes" each have a name and a unit.</summary>
/// <param name="Name">The text before any brackets.</param>
/// <param name="Key">The key of the name.</param>
/// <param name="Stem">The key of the name without a unit at its end.</param>
/// <param name="Note">What stands in brackets.</param>
internal sealed record Heading(string Text, string Name, string Key, string Stem, string Note, TimeUnit? Unit)
{
    public bool IsPercentage => Text.Contains('%') || Words.Key(Note) is "percent" or "persen" || Stem != Key && Unit is null;

    public static Heading Parse(string text)
    {
        var open = text.AsSpan().IndexOfAny('(', '[');
        var name = open < 0 ? text : text[..open].Trim();
        var note = open < 0 ? "" : text[(open + 1)..].TrimEnd(')', ']', ' ', '"');
        var words = name.Split([' ', '_', '/', ',', '-', '"'], StringSplitOptions.RemoveEmptyEntries);

        // A lone letter is a unit only in lower case: "Pump D" is a pump.
        var last = words.Length == 0 ? "" : words[^1];
        var trailingUnit = last.Length > 1 || (words.Length > 1 && last is "h" or "d" or "s") ? UnitWords.Find(last) : null;
        var kept = words.Length - (trailingUnit is not null || Words.Key(last) is "pct" or "percent" or "persen" ? 1 : 0);
        kept -= kept < words.Length && kept > 1 && Words.Key(words[kept - 1]) is "in" or "dalam" ? 1 : 0;
        var noteUnit = note.Any(char.IsAsciiDigit) ? null : UnitWords.Find(note.StartsWith("in ", StringComparison.OrdinalIgnoreCase) ? note[3..] : note);
        return new Heading(text, name, Words.Key(name), Words.Key(string.Concat(words[..kept])), note, noteUnit ?? trailingUnit);
    }
}

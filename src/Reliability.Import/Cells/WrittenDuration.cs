using System.Globalization;
using Reliability.Import.Languages;

namespace Reliability.Import.Cells;

/// <summary>A duration in several units: 4h30, 3 h 20 min, 2 heures 15 min or 1d 4h.</summary>
internal static class WrittenDuration
{
    private const int LongestText = 60;

    /// <summary>Its seconds, or null when the text is anything else.</summary>
    public static double? Seconds(ReadOnlySpan<char> text)
    {
        var (seconds, parts) = (0.0, 0);
        TimeUnit? last = null;
        while (!text.IsEmpty && text.Length <= LongestText)
        {
            int digits = text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : text.Length;
            int next = text[digits..].IndexOfAnyInRange('0', '9') is >= 0 and var gap ? digits + gap : text.Length;
            var word = text[digits..next].Trim(" ,");
            var unit = Unit(word, last);
            bool isBareRest = word.IsEmpty && next == text.Length && digits == 2;
            if (digits == 0 || unit?.Hours is null || unit.Hours >= last?.Hours || (word.IsEmpty && !isBareRest))
            {
                return null;
            }

            double value = double.Parse(text[..digits], CultureInfo.InvariantCulture);
            if (isBareRest && value >= 60)
            {
                return null;
            }

            (seconds, last) = (seconds + unit.Convert(value, TimeUnit.Second)!.Value, unit);
            text = text[next..];
            parts++;
        }

        return parts > 1 ? seconds : null;
    }

    // After hours, a bare number or an m is minutes.
    private static TimeUnit? Unit(ReadOnlySpan<char> word, TimeUnit? last) =>
        word is "" or "m" or "'" ? last == TimeUnit.Hour ? TimeUnit.Minute : null
        : char.IsLetter(word[0]) ? UnitWords.Find(word)
        : null;
}

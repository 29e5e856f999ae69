using System.Buffers;
using System.Globalization;

namespace Reliability.Import.Cells;

/// <summary>A time of day as written, with its offset from UTC when it has one.</summary>
internal readonly record struct WrittenTime(TimeSpan OfDay, TimeSpan? Offset)
{
    private static readonly SearchValues<char> ClockCharacters = SearchValues.Create("0123456789:.,");

    /// <summary>Reads 8:05, 08.05, 8:05:30.25 or 8:05 PM, then any of Z, UTC, +07, +07:00, WIB, WITA and WIT.</summary>
    public static WrittenTime? Parse(ReadOnlySpan<char> text)
    {
        var end = text.IndexOfAnyExcept(ClockCharacters);
        var rest = end < 0 ? [] : text[end..].TrimStart();
        if (Elapsed(end < 0 ? text : text[..end], text.Contains(':') && text.IndexOf(':') < 3 ? ':' : '.') is not { } time)
        {
            return null;
        }

        var afternoon = rest.StartsWith("PM", StringComparison.OrdinalIgnoreCase);
        if (afternoon || rest.StartsWith("AM", StringComparison.OrdinalIgnoreCase))
        {
            if (time.TotalHours >= 13)
            {
                return null;
            }

            time += TimeSpan.FromHours((afternoon ? 12 : 0) - (time.Hours == 12 ? 12 : 0));
            rest = rest[2..].TrimStart();
        }

        var offset = rest.IsEmpty ? null : ParseOffset(rest);
        return time.TotalHours > 24 || (offset is null && !rest.IsEmpty) ? null : new WrittenTime(time, offset);
    }

    /// <summary>Reads hours:minutes or hours:minutes:seconds, with any number of hours.</summary>
    public static TimeSpan? Elapsed(ReadOnlySpan<char> text, char separator = ':')
    {
        var split = text.IndexOf(separator);
        if (split is < 1 or > 7 || text.Length < split + 3 || Digits(text[..split]) is not { } hours || Digits(text.Slice(split + 1, 2)) is not ({ } minutes and < 60))
        {
            return null;
        }

        var rest = text[(split + 3)..];
        var seconds = 0m;
        if (!rest.IsEmpty && (rest[0] != separator || rest.Length < 3
            || !decimal.TryParse(rest.Contains(',') ? rest[1..].ToString().Replace(',', '.') : rest[1..], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out seconds)
            || seconds >= 60))
        {
            return null;
        }

        return new TimeSpan(hours, minutes, 0) + TimeSpan.FromTicks((long)(seconds * TimeSpan.TicksPerSecond));
    }

    private static TimeSpan? ParseOffset(ReadOnlySpan<char> text)
    {
        int? named = text switch { "Z" or "z" or "UTC" or "GMT" => 0, "WIB" => 7, "WITA" => 8, "WIT" => 9, _ => null };
        if (named is { } zone)
        {
            return TimeSpan.FromHours(zone);
        }

        text = text.StartsWith("UTC") || text.StartsWith("GMT") ? text[3..] : text;
        if (text is not ['+' or '-', _, ..])
        {
            return null;
        }

        var digits = text[1..];
        var (hours, minutes) = digits switch
        {
            { Length: <= 2 } => (Digits(digits), 0),
            [.., ':', _, _] => (Digits(digits[..^3]), Digits(digits[^2..])),
            { Length: 4 } => (Digits(digits[..2]), Digits(digits[2..])),
            _ => (null, null),
        };
        return hours <= 14 && minutes < 60 ? new TimeSpan(hours.Value, minutes.Value, 0) * (text[0] == '-' ? -1 : 1) : null;
    }

    private static int? Digits(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : null;
}

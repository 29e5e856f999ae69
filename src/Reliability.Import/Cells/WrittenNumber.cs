using System.Globalization;
using Reliability.Import.Languages;

namespace Reliability.Import.Cells;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>A number as written, with its value under each decimal mark: null where it cannot be read that way.</summary>
internal readonly record struct WrittenNumber(double? WithPoint, double? WithComma, bool IsPercentage, string? Currency, TimeUnit? Unit)
{
    private const int LongestNumber = 400;
    private static readonly (string Sign, string Currency)[] Currencies =
        [("Rp.", "Rp"), ("Rp", "Rp"), ("IDR", "Rp"), ("US$", "$"), ("USD", "$"), ("EUR", "€"), ("GBP", "£"), ("$", "$"), ("€", "€"), ("£", "£"), ("¥", "¥")];

    private static readonly double[] PowersOfTen =
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

    /// <summary>Whether it is written 4198+ or &gt;4198, as the age of a survivor is.</summary>
    public bool IsExceeded { get; private init; }

    public bool IsMoney => Currency is not null;

    /// <summary>Whether it reads both ways with different values, as 3.072 does.</summary>
    public bool IsAmbiguous => WithPoint is { } point && WithComma is { } comma && point != comma;

    /// <summary>The decimal mark that this number proves, if any.</summary>
    public DecimalMark? Proves => WithComma is null ? DecimalMark.Point : WithPoint is null ? DecimalMark.Comma : null;

    /// <summary>For an ambiguous number, the decimal mark under which its separator groups thousands.</summary>
    public DecimalMark MarkIfGrouped => Math.Abs(WithPoint ?? 0) > Math.Abs(WithComma ?? 0) ? DecimalMark.Point : DecimalMark.Comma;

    public double? With(DecimalMark mark) => mark == DecimalMark.Point ? WithPoint : WithComma;

    /// <summary>The currency that a header names, as "Price (USD)" does.</summary>
    public static string? CurrencyIn(string header) => header.Split(" _/,()[]".ToCharArray())
        .Select(word => Array.Find(Currencies, known => known.Sign.Equals(word, StringComparison.OrdinalIgnoreCase)).Currency)
        .FirstOrDefault(currency => currency is not null);

    /// <summary>Reads a finite number with its sign, currency, percent sign or unit. Null when the text is anything else.</summary>
    public static WrittenNumber? Parse(ReadOnlySpan<char> text) => ParsePlain(text) ?? ParseAny(text);

    /// <summary>
    /// A quick way for up to 15 digits around at most one mark, which is nearly every cell. Both the digits and the
    /// power of ten are exact doubles, so their quotient is rounded correctly.
    /// </summary>
    public static WrittenNumber? ParsePlain(ReadOnlySpan<char> text)
    {
        const int MostDigits = 15;
        long digits = 0;
        int markAt = -1;
        for (int at = 0; at < text.Length && at <= MostDigits; at++)
        {
            if (char.IsAsciiDigit(text[at]))
            {
                digits = (10 * digits) + (text[at] - '0');
            }
            else if (text[at] is '.' or ',' && markAt < 0 && at > 0)
            {
                markAt = at;
            }
            else
            {
                return null;
            }
        }

        if (text.IsEmpty || text.Length > MostDigits + (markAt < 0 ? 0 : 1))
        {
            return null;
        }

        if (markAt < 0)
        {
            return new(digits, digits, false, null, null);
        }

        int decimals = text.Length - markAt - 1;
        double value = digits / PowersOfTen[decimals];
        double? grouped = decimals == 3 && markAt <= 3 && text[0] != '0' ? digits : null;
        return text[markAt] == '.' ? new(value, grouped, false, null, null) : new(grouped, value, false, null, null);
    }

    /// <summary>The general way, which holds for plain numbers too.</summary>
    public static WrittenNumber? ParseAny(ReadOnlySpan<char> text)
    {
        if (text.Length > LongestNumber || !text.ContainsAnyInRange('0', '9'))
        {
            return null;
        }

        if (text is [>= '0' and <= '9', .., '+'] or ['>', .., not '+'])
        {
            var bound = text[0] == '>' ? text[1..].TrimStart() : text[..^1].TrimEnd();
            return Parse(bound) is { IsExceeded: false } number ? number with { IsExceeded = true } : null;
        }

        var bracketed = text is ['(', .., ')'];
        text = bracketed ? text[1..^1] : text;
        var negative = bracketed || TakeSign(ref text);
        var currency = TakeCurrency(ref text);
        var money = currency is not null;
        negative = negative || (money && TakeSign(ref text));
        var percentage = text.EndsWith('%');
        text = percentage ? text[..^1].TrimEnd() : text;

        TimeUnit? unit = null;
        var suffix = text[(text.LastIndexOfAnyInRange('0', '9') + 1)..];
        if (suffix is not ("" or "." or ","))
        {
            unit = money || percentage || !char.IsLetter(suffix.TrimStart(' ') is [var first, ..] ? first : ' ') ? null : UnitWords.Find(suffix);
            if (unit is null)
            {
                return null;
            }

            text = text[..^suffix.Length];
        }

        var sign = negative ? -1 : 1;
        var withPoint = sign * Read(text, '.', ',');
        var withComma = text.ContainsAny('.', ',') ? sign * Read(text, ',', '.') : withPoint;
        return withPoint is null && withComma is null ? null : new WrittenNumber(withPoint, withComma, percentage, currency, unit);
    }

    private static bool TakeSign(ref ReadOnlySpan<char> text)
    {
        var negative = text is ['-' or '\u2212', ..];
        text = negative || text.StartsWith('+') ? text[1..] : text;
        return negative;
    }

    private static string? TakeCurrency(ref ReadOnlySpan<char> text)
    {
        if (text.IsEmpty || (char.IsAsciiDigit(text[0]) && char.IsAsciiDigit(text[^1])))
        {
            return null;
        }

        foreach (var (sign, currency) in Currencies)
        {
            var leads = text.StartsWith(sign, StringComparison.OrdinalIgnoreCase);
            if (leads || text.EndsWith(sign, StringComparison.OrdinalIgnoreCase))
            {
                text = (leads ? text[sign.Length..] : text[..^sign.Length]).Trim();
                // "Rp 1.250.000,-" is a whole amount.
                text = text is [.., ',' or '.', '-'] ? text[..^2] : text;
                return currency;
            }
        }

        return null;
    }

    private static double? Read(ReadOnlySpan<char> text, char mark, char thousands)
    {
        var end = text.IndexOfAny(mark, 'e', 'E');
        var whole = end < 0 ? text : text[..end];
        var rest = text[whole.Length..];
        var grouped = whole.ContainsAnyExceptInRange('0', '9');
        if ((grouped && (rest.ContainsAny('e', 'E') || !IsGrouped(whole, thousands))) || rest.Contains(thousands))
        {
            return null;
        }

        return Value(text, whole.Length, mark, stackalloc char[text.Length]);
    }

    private static double? Value(ReadOnlySpan<char> text, int wholeLength, char mark, Span<char> plain)
    {
        var length = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (i >= wholeLength || char.IsAsciiDigit(text[i]))
            {
                plain[length++] = text[i] == mark ? '.' : text[i];
            }
        }

        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(plain[..length], Style, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value) ? value : null;
    }

    private static bool IsGrouped(ReadOnlySpan<char> whole, char thousands)
    {
        var first = whole.IndexOfAnyExceptInRange('0', '9');
        var separator = whole[first];
        if (first is 0 or > 3 || whole[0] == '0' || (whole.Length - first) % 4 != 0 || (separator != thousands && separator is not (' ' or '\'')))
        {
            return false;
        }

        for (var i = first; i < whole.Length; i++)
        {
            if ((i - first) % 4 == 0 ? whole[i] != separator : !char.IsAsciiDigit(whole[i]))
            {
                return false;
            }
        }

        return true;
    }
}

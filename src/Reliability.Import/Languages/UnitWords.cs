using System.Globalization;

namespace Reliability.Import.Languages;

/// <summary>Units and multipliers as headers and cells spell them.</summary>
internal static class UnitWords
{
    public static TimeUnit? Find(ReadOnlySpan<char> text) => OfKey(Words.Key(text));

    /// <summary>
    /// Reads "hours", "in thousands", "1000 h", "x10^3 cycles" and "kh". Null when any of it is something else.
    /// </summary>
    public static (TimeUnit? Unit, double Multiplier)? Scaled(string text)
    {
        if (!text.Any(char.IsAsciiDigit) && Find(text) is { } plain)
        {
            return (plain, 1);
        }

        (TimeUnit? unit, double multiplier) = (null, 1);
        foreach (string part in Parts(text))
        {
            string key = Words.Key(part);
            if (PowerOfTen(part) is { } factor)
            {
                multiplier *= factor;
            }
            else if (unit is null && OfKey(key) is { } named)
            {
                unit = named;
            }
            else if (unit is null && Prefixed(part) is var (prefixed, prefix))
            {
                (unit, multiplier) = (prefixed, multiplier * prefix);
            }
            else if (key is not ("" or "x") && !Vocabulary.Has("per", key) && !Vocabulary.Has("filler", key))
            {
                return null;
            }
        }

        return unit is null && multiplier == 1 ? null : (unit, multiplier);
    }

    /// <summary>The power of ten that a word such as "thousands" stands for.</summary>
    public static double? Multiplier(string key) =>
        Vocabulary.After("times.", key) is { } digits ? double.Parse(digits, CultureInfo.InvariantCulture) : null;

    private static TimeUnit? OfKey(string key) =>
        Vocabulary.After("unit.", key) is { } name ? TimeUnit.All.First(unit => unit.Singular == name) : null;

    // "x1000h" is "x", "1000" and "h". A space inside a number, as in "1 000", does not part it.
    private static string[] Parts(string text)
    {
        var spaced = new System.Text.StringBuilder();
        text = text.Replace(" 000", "000").Replace("000s", "000").Replace("³", "^3").Replace("⁶", "^6");
        for (int i = 0; i < text.Length; i++)
        {
            bool startsNumber = i > 0 && char.IsAsciiDigit(text[i]) && char.IsLetter(text[i - 1]) && !IsExponent(i - 1);
            bool endsNumber = i > 0 && char.IsLetter(text[i]) && char.IsAsciiDigit(text[i - 1]) && !IsExponent(i);
            spaced.Append(startsNumber || endsNumber ? " " : "").Append(text[i] is '×' or '*' or '/' ? ' ' : text[i]);
        }

        return spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);

        bool IsExponent(int at) => text[at] is 'e' or 'E' && text.AsSpan(0, at).EndsWith('1');
    }

    private static double? PowerOfTen(string part)
    {
        string digits = part.Replace(",", "").Replace(".", "").Replace("'", "");
        int? exponent = digits switch
        {
            ['1', '0', '^', >= '1' and <= '9' and var power] => power - '0',
            ['1', 'e' or 'E', >= '1' and <= '9' and var power] => power - '0',
            ['1', '0', ..] when digits.TrimEnd('0') == "1" => digits.Length - 1,
            "000" => 3,
            _ => null,
        };
        return exponent is { } known ? Math.Pow(10, known) : Multiplier(Words.Key(part));
    }

    // "kh", "kcycles", "Mcycles" and "千小时". A small m would be a thousandth.
    private static (TimeUnit, double)? Prefixed(string part)
    {
        double? prefix = part[0] == 'M' && part.Length > 4 ? 1e6 : Multiplier(Words.Key(part.AsSpan(0, 1)));
        return prefix is { } factor && Find(part.AsSpan(1)) is { } unit ? (unit, factor) : null;
    }
}

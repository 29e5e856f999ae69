using System.Globalization;
using Reliability.V1;

namespace Reliability.Wording;

/// <summary>Numbers as people read them, the same in every locale.</summary>
internal static class Figures
{
    /// <summary>What a table shows where there is no value.</summary>
    public const string None = "-";

    /// <summary>For a sentence: three significant figures, but every whole digit.</summary>
    public static string Round(double value) => Significant(value, 3, 0);

    /// <summary>For an uncertain figure: two significant digits.</summary>
    public static string Rough(double value) => Plain(Digits(value, 2));

    /// <summary>A range, in as few digits as show its width.</summary>
    public static string RoughRange(double lower, double upper)
    {
        int digits = (int)Math.Clamp(Math.Log10(Math.Abs(upper) / (upper - lower + 1e-300)) + 1.7, 2, 4);
        return $"{Plain(Digits(lower, digits))} to {Plain(Digits(upper, digits))}";
    }

    /// <summary>For a table or a sum of money: four significant figures, and two decimals below a million.</summary>
    public static string Precise(double value) => Significant(value, 4, Math.Abs(value) < 1e6 ? 2 : 0);

    /// <summary>A value that the user gave, in full.</summary>
    public static string Given(double value) =>
        value.ToString(Math.Abs(value) is 0 or (>= 1e-4 and < 1e15) ? "#,0.##########" : "0.#########e0", CultureInfo.InvariantCulture);

    /// <summary>A value cut to so many significant digits.</summary>
    public static double Digits(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string singular, string? plural = null) => $"{Count(count)} {(count == 1 ? singular : plural ?? singular + "s")}";

    /// <summary>A share that is neither none nor all never reads as if it were.</summary>
    public static string Percent(double share) => share switch
    {
        > 0 and < 1e-5 => "<0.001%",
        >= 0.9995 and < 1 - 1e-12 => ">99.9%",
        _ => (share * 100).ToString(Math.Abs(share) < 0.001 ? "0.###" : "0.#", CultureInfo.InvariantCulture) + "%",
    };

    /// <summary>A level such as 95% or 99.99%.</summary>
    public static string Level(double level) => (level * 100).ToString("0.##", CultureInfo.InvariantCulture) + "%";

    /// <summary>With enough decimals to show the downtime to three figures.</summary>
    public static string Availability(double share) =>
        (share * 100).ToString($"F{(share >= 1 ? 0 : Math.Clamp((int)-Math.Floor(Math.Log10(1 - share)), 2, 8))}", CultureInfo.InvariantCulture) + "%";

    public static string PValue(double p) => p < 0.001 ? "<0.001" : p.ToString("0.000", CultureInfo.InvariantCulture);

    public static string Ordinal(int number) =>
        Count(number) + (number % 100 is 11 or 12 or 13 ? "th" : (number % 10) switch { 1 => "st", 2 => "nd", 3 => "rd", _ => "th" });

    public static string Range(Interval? interval) =>
        interval is null ? None : Range(interval.HasLower ? interval.Lower : null, interval.HasUpper ? interval.Upper : null);

    public static string Range(double? lower, double? upper) => (lower, upper) switch
    {
        ({ } from, { } to) => $"{Precise(from)} to {Precise(to)}",
        ({ } from, null) => $"{Precise(from)} or more",
        (null, { } to) => $"up to {Precise(to)}",
        _ => "any",
    };

    private static string Plain(double value) =>
        Math.Abs(value) is >= 1e-7 and < 1
            ? value.ToString("0.###########", CultureInfo.InvariantCulture)
            : Given(value);

    private static string Significant(double value, int figures, int leastDecimals)
    {
        // A value that rounds up to the next power of ten is counted there: 0.09999 is 0.100, not 0.1000.
        double size = Math.Abs(value) * (1 + (0.5 * Math.Pow(10, -figures)));
        return size == 0 ? "0"
            : size is < 1e-5 or >= 1e15 ? value.ToString($"0.{new string('0', figures - 1)}e0", CultureInfo.InvariantCulture)
            : value.ToString($"N{Math.Max(leastDecimals, figures - 1 - (int)Math.Floor(Math.Log10(size)))}", CultureInfo.InvariantCulture);
    }
}

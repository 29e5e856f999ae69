using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace Reliability.Core;

/// <summary>The rules for single numbers. Each returns its argument, and each refuses NaN.</summary>
internal static class Require
{
    // Far beyond any real unit, and narrow enough that a product or ratio of three inputs stays finite.
    public const double Smallest = 1e-100;
    public const double Largest = 1e100;

    public static bool IsPositive(double value) => value is >= Smallest and <= Largest;

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string field = "") =>
        IsPositive(value) ? value : throw Refusal(field, value > 0 && double.IsFinite(value) ? "from 1e-100 to 1e100" : "a finite number above 0", value);

    public static double NonNegative(double value, [CallerArgumentExpression(nameof(value))] string field = "") =>
        value == 0 ? 0 : value > 0 && double.IsFinite(value) ? Positive(value, field) : throw Refusal(field, "a finite number, 0 or more", value);

    public static double InRange(double value, double least, double most, [CallerArgumentExpression(nameof(value))] string field = "") =>
        value >= least && value <= most ? value : throw Refusal(field, Invariant($"from {least} to {most}"), value);

    public static int InRange(int value, int least, int most, [CallerArgumentExpression(nameof(value))] string field = "") =>
        (int)InRange((long)value, least, most, field);

    public static long InRange(long value, long least, long most, [CallerArgumentExpression(nameof(value))] string field = "") =>
        value >= least && value <= most ? value : throw new InvalidInputException(field, Invariant($"must be from {least:N0} to {most:N0}, but is {value}"));

    public static InvalidInputException Refusal(string field, string allowed, double value) =>
        new(field, Invariant($"must be {allowed}, but is {value}"));
}

using System.Runtime.CompilerServices;

namespace Reliability.Core.Spares;

/// <summary>The rules for a parts list's optional figures. They are narrow enough that whatever is derived from them stays finite.</summary>
internal static class Amounts
{
    public const double DaysInYear = 365;
    public const long MostParts = 1_000_000_000;

    public static double? Money(double? value, [CallerArgumentExpression(nameof(value))] string field = "") => value switch
    {
        null or 0 or (>= 1e-9 and <= 1e18) => value + 0,
        _ => throw Require.Refusal(field, value > 0 ? "0, or from 1e-9 to 1e18" : "0 or more", value.Value),
    };

    public static double? Quantity(double? value, [CallerArgumentExpression(nameof(value))] string field = "") => value switch
    {
        null or 0 or (>= 1e-6 and <= MostParts) => value + 0,
        _ => throw Require.Refusal(field, value > 0 ? "0, or from 1e-6 to 1e9" : "0 or more", value.Value),
    };

    public static double? HoldingRate(double? value, [CallerArgumentExpression(nameof(value))] string field = "") =>
        value is null or (>= 1e-6 and <= 1) ? value : throw Require.Refusal(field, "a share of the price from 0.000001 to 1, such as 0.2 for 20% a year", value.Value);

    public static double? Years(double? value, [CallerArgumentExpression(nameof(value))] string field = "") => InRange(value, 0.001, 1e6, field);

    public static double? LeadTime(double? value, [CallerArgumentExpression(nameof(value))] string field = "") => InRange(value, 0, 36_500, field) + 0;

    public static double? InRange(double? value, double least, double most, [CallerArgumentExpression(nameof(value))] string field = "") =>
        value is { } given ? Require.InRange(given, least, most, field) : null;
}

using Reliability.Core.Spares;
using static System.FormattableString;

namespace Reliability.Core.Schedules;

/// <summary>The choices of a schedule.</summary>
internal sealed class ScheduleOptions(double? stopCost = null, double? stopEveryDays = null, int? years = null)
{
    public static ScheduleOptions Default { get; } = new();

    public double StopCost { get; } = Amounts.Money(stopCost) ?? 0;

    public double? StopEveryDays { get; } = Amounts.InRange(stopEveryDays, 0.01, 3650);

    public int? Years { get; } = years is { } count ? Require.InRange(count, 1, 30, nameof(years)) : null;

    /// <summary>Continuous, for each unit of the lives.</summary>
    public double? DiscountRate { get; init => field = Rate(value, "discountRate"); }

    public double? YearlyDiscountRate { get; init => field = Rate(value, "yearlyDiscountRate"); }

    public DateOnly? StartDate { get; init; }

    public bool SharesStops => StopCost > 0 || StopEveryDays is not null;

    /// <summary>The discount rate for a day; 0 without one.</summary>
    public double DailyDiscountRate(double unitsPerYear)
    {
        double yearly = YearlyDiscountRate ?? DiscountRate * unitsPerYear ?? 0;
        string example = Invariant($"{Math.Log(1.05) / unitsPerYear:0.############}");
        return yearly <= 1 ? yearly / Amounts.DaysInYear
            : YearlyDiscountRate is not null
                ? throw Require.Refusal("yearlyDiscountRate", "at most 1, such as 0.05", yearly)
            : throw Require.Refusal(
                "discountRate", $"for one unit of the lives, such as {example} for 5% a year", DiscountRate!.Value);
    }

    private double? Rate(double? rate, string field) => rate is not { } given ? null
        : Years is null ? throw new InvalidInputException(field, "has no bearing without the years of a budget")
        : Require.Positive(given, field);
}

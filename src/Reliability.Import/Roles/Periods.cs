using Reliability.Import.Tables;

namespace Reliability.Import.Roles;

/// <summary>Tells rows that stand for periods from rows that stand for moments, by their even steps.</summary>
internal static class Periods
{
    private const int FewestRows = 4;

    public static bool AreEven(Reading reading) => reading.Dates is { } dates
        ? dates.Kind == ValueKind.Month || dates.HoldsYears || StepOf(dates.Dates.OfType<DateTime>()) is not null
        : Step(reading.Ages!.Numbers.OfType<double>()) is not null;

    /// <summary>The step of dates that are whole months apart, or else a whole number of days.</summary>
    public static (int Months, int Days)? StepOf(IEnumerable<DateTime> dates)
    {
        var distinct = dates.Distinct().ToList();
        bool areMonths = distinct.TrueForAll(date => date.Day == 1)
            || distinct.TrueForAll(date => date.AddDays(1).Day == 1);
        return distinct.Exists(date => date.TimeOfDay != TimeSpan.Zero) ? null
            : areMonths && Step(distinct.Select(date => (12.0 * date.Year) + date.Month)) is { } months
                ? ((int)months, 0)
            : Step(distinct.Select(date => (date - DateTime.UnixEpoch).TotalDays)) is { } days ? (0, (int)days)
            : null;
    }

    // A few periods may be missing.
    private static double? Step(IEnumerable<double> values)
    {
        var sorted = values.Distinct().Order().ToList();
        if (sorted.Count < FewestRows)
        {
            return null;
        }

        var gaps = sorted.Zip(sorted.Skip(1), (earlier, later) => later - earlier).ToList();
        double step = gaps.Min();
        bool areWhole = gaps.TrueForAll(gap => Math.Abs((gap / step) - Math.Round(gap / step)) < 1e-6);
        return areWhole && 4 * gaps.Count(gap => gap < 1.5 * step) >= 3 * gaps.Count ? step : null;
    }
}

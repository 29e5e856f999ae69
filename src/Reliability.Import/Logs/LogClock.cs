using System.Globalization;
using Reliability.Import.Tables;

namespace Reliability.Import.Logs;

/// <summary>Turns the time between two dates into an age: calendar time, or operating time at so many hours a day.</summary>
internal sealed class LogClock
{
    private const double HoursInDay = 24;

    public LogClock(RecordSettings settings)
    {
        HoursPerDay = settings.HoursPerDay;
        Unit = settings.Unit ?? (HoursPerDay is null ? TimeUnit.Day : TimeUnit.Hour);
        if (HoursPerDay is not (null or (> 0 and <= HoursInDay)))
        {
            throw ImportException.BadSetting(
                string.Create(CultureInfo.InvariantCulture,
                    $"`hours_per_day` must be above 0 and at most 24, but is {HoursPerDay}."));
        }

        if (Unit.Hours is null || (HoursPerDay is not null && Unit.Hours > 1))
        {
            throw ImportException.BadSetting(Unit.Hours is null
                ? $"`time_unit`: dates cannot be turned into {Unit.Plural}. Choose a unit of time, "
                    + $"or name a column of {Unit.Plural} with `log.columns.time`."
                : "`time_unit`: with `hours_per_day`, ages are operating hours, minutes or seconds, "
                    + $"not {Unit.Plural}.");
        }
    }

    public TimeUnit Unit { get; }

    public double? HoursPerDay { get; }

    public string Sentence => HoursPerDay is null
        ? $"Times are in {Unit.Plural}."
        : string.Create(CultureInfo.InvariantCulture, $"Times are in operating {Unit.Plural}, at {HoursPerDay} hours a day.");

    public double Between(DateTime from, DateTime to) =>
        TimeUnit.Second.Convert((to - from).TotalSeconds * (HoursPerDay ?? HoursInDay) / HoursInDay, Unit)!.Value;
}

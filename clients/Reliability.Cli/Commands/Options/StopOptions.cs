using System.CommandLine;
using System.Globalization;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>The options of a plan's stops, calendar and budget.</summary>
internal sealed class StopOptions : OptionGroup
{
    private readonly Option<double?> cost;
    private readonly Option<double?> every;
    private readonly Option<string?> start;
    private readonly Option<int?> years;
    private readonly Option<double?> rate;
    private readonly Option<double?> yearlyRate;

    public StopOptions()
    {
        cost = Number(
            "--stop-cost",
            "What it costs to stop one machine for planned work. Its tasks then share their stops.",
            "schedule_options.stop_cost");
        every = Number(
            "--stop-every",
            "Keep the time between stops to a multiple of these days, such as 7.",
            "schedule_options.stop_every_days");
        start = Text(
            "--start-date",
            "The schedule's first day, as YYYY-MM-DD. Default: the end of a dated log.",
            "DATE",
            "schedule_options.start_date");
        years = Whole("--years", "Give a budget and a calendar for so many years.", "schedule_options.years");
        yearlyRate = Number(
            "--yearly-discount-rate",
            "Discount the budget at this continuous rate a year, such as 0.05.",
            "schedule_options.yearly_discount_rate");
        rate = Number(
            "--discount-rate",
            "The same for each unit of the lives, which is a day without a log.",
            "schedule_options.discount_rate");
    }

    /// <returns>Null when nothing is asked for.</returns>
    public ScheduleOptions? Schedule(ParseResult parsed, bool startsToday)
    {
        if (parsed.GetValue(rate) is not null && parsed.GetValue(yearlyRate) is not null)
        {
            throw new BadInputException($"Give {rate.Name} or {yearlyRate.Name}, not both.");
        }

        var options = new ScheduleOptions();
        if (startsToday)
        {
            options.StartDate = DateTime.Now.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        }

        parsed.IfGiven(cost, money => options.StopCost = money);
        parsed.IfGiven(every, days => options.StopEveryDays = days);
        parsed.IfGiven(start, date => options.StartDate = date);
        parsed.IfGiven(years, count => options.Years = count);
        parsed.IfGiven(rate, value => options.DiscountRate = value);
        parsed.IfGiven(yearlyRate, value => options.YearlyDiscountRate = value);
        return options.CalculateSize() > 0 ? options : null;
    }
}

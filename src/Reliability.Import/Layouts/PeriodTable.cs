using Reliability.Import.Roles;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Layouts;

/// <summary>Reads the count of each system's failures in periods of its age.</summary>
internal sealed class PeriodTable
{
    public PeriodTable(RecordTable records)
    {
        var (table, reading) = (records.Table, records.Reading);
        Column?[] ages = [records.Time, reading[LogRoles.Lower]?.Column, reading[LogRoles.Upper]?.Column];
        Unit = new(records, [.. ages.OfType<Column>()]);
        AgeConditions.Refuse(records, ages);
        var lowers = Bounds.Of(records, LogRoles.Lower, Unit);
        var uppers = Bounds.Of(records, reading[LogRoles.Upper] is null ? LogRoles.Time : LogRoles.Upper, Unit)!;
        var counts = new NumberColumn(
            table, reading.Take(LogRoles.Count) ?? throw table.Missing(LogRoles.Count), NumberKind.Whole);
        foreach (var (row, system) in records.RowsBySystem(Systems, (group, name, first) => new(group, name, first)))
        {
            // A period is exposure even when its failures are filtered out.
            long count = records.Passes(row) ? (long)counts.Required(row) : 0;
            system.Periods.Add((new() { Lower = lowers?[row] ?? 0, Upper = uppers.Required(row), Count = count }, row));
        }

        Systems.ForEach(system => Join(system, followsOn: lowers is null));
    }

    public List<SystemEvents> Systems { get; } = [];

    public AgeUnit Unit { get; }

    /// <summary>Whether a table without dates holds periods. It asks when the counts could as well be ties.</summary>
    public static bool Fits(RecordTable records)
    {
        var reading = records.Reading;
        if (reading[LogRoles.Upper] is not null || reading[LogRoles.Lower] is not null)
        {
            return true;
        }

        if (reading[LogRoles.Count] is not { } counts || records.Settings.Counts is not null)
        {
            return records is { Settings.Counts: CountMeaning.PerPeriod, Time: not null };
        }

        if (records.Events is not null || records.Settings.TimesAreGaps == true || records.Time!.Heading.Is("gap"))
        {
            return false;
        }

        // One system seldom fails twice at one age.
        bool areMostlyTies = 2 * counts.Numbers.Count(count => count != 1) > counts.Filled;
        if (areMostlyTies && !Periods.AreEven(reading))
        {
            records.Table.Ask(
                "WHICH_COUNTS", counts.Column, $"{counts.Column} could count the failures at each age, or up to it.",
                [CountChoices.Of(CountMeaning.PerPeriod), CountChoices.Of(CountMeaning.AtAge)]);
        }

        return areMostlyTies || (counts.Varies && Periods.AreEven(reading));
    }

    // Rows for one period, as of several components, add up.
    private static void Join(SystemEvents system, bool followsOn)
    {
        var joined = system.Periods
            .GroupBy(each => (each.Period.Lower, each.Period.Upper))
            .OrderBy(same => same.Key.Upper)
            .Select(same => (Period: new PeriodCount(same.First().Period) { Count = Sum(same) }, same.First().Row))
            .ToList();
        for (int i = 1; followsOn && i < joined.Count; i++)
        {
            joined[i].Period.Lower = joined[i - 1].Period.Upper;
        }

        system.Periods.Clear();
        system.Periods.AddRange(joined.Where(each => each.Period is not { Upper: 0, Count: 0 }));
    }

    private static long Sum(IEnumerable<(PeriodCount Period, int Row)> periods) =>
        (long)periods.Sum(each => (double)each.Period.Count);
}

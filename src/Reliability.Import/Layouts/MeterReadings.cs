using Reliability.Import.Cells;
using Reliability.Import.Roles;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Layouts;

/// <summary>Systems' ages that were read from a meter. Dates beside them show if it was new, and ran on.</summary>
internal static class MeterReadings
{
    // A smaller fall is a slip in the reading, and hardly moves the answer.
    private const double Fall = 0.8;

    public static void Check(RecordTable records, List<SystemEvents> systems)
    {
        var table = records.Table;
        var dated = records.Reading.Free.Find(
            column => column.Kind == ValueKind.Date && LogRoles.Date.Fit(column.Heading) > 0)?.Column;
        List<(SystemEvents System, List<DatedAge> Readings)> all = [];
        void Read()
        {
            var dates = new DateColumn(table, dated!);
            all.AddRange(systems.Select(system => (system, Readings(system, dates))));
            all.RemoveAll(each => each.Readings.Count == 0);
        }

        if (dated is null || records.IsInDoubt || table.Settings.File.Doubts.Attempt(Read) is not null || all is [])
        {
            return;
        }

        var falls = all.SelectMany(each => each.Readings.Zip(each.Readings.Skip(1)))
            .Where(pair => pair.Second.Age < Fall * pair.First.Age);
        if (falls.FirstOrDefault() is ({ } before, { } after) && !table.Uses.IgnoresTheRest)
        {
            AskAboutFall(records, dated, before, after);
        }
        else if (records.Settings.WatchedFrom is null && WereUsedBefore(all))
        {
            table.Ask("WHICH_START", records.Time,
                $"by {dated} and {records.Time}, some systems had run for long before the first record. "
                + "That time may have had no failures, or no records.",
                [
                    new("each is known only from its first record", each => each.WatchedFrom = WatchedFrom.FirstRecord),
                    new("the records are complete since they were new", each => each.WatchedFrom = WatchedFrom.New),
                ]);
        }
    }

    /// <summary>Makes a system's first record the start of its observation, or of its first known life.</summary>
    public static void StartAtFirstRecord(SystemEvents system, RecordTable records)
    {
        var marks = system.Failures.Concat(system.Renewals).ToList();
        if (system.Starts.Count > 0 || marks.Count == 0)
        {
            return;
        }

        var first = marks.MinBy(mark => mark.Age);
        var dropped = system.Failures.FindAll(mark => mark.Age == first.Age);
        dropped.ForEach(mark => records.Table.Skip(mark.Row, "that only start the observation"));
        system.Failures.RemoveAll(mark => mark.Age == first.Age);
        if (records.ReadsLives)
        {
            system.Renewals.RemoveAll(mark => mark.Age == first.Age);
            Array.ForEach([system.Failures, system.Renewals, system.Ends], each => CountFrom(each, first.Age));
        }
        else if (system.Ends is [var end] && end.Age <= first.Age)
        {
            system.Ends.Clear();
        }
        else if (system is not { Failures: [], Ends: [], Renewals: [] } || records.Settings.Ends.Count > 0)
        {
            system.Starts.Add(first);
        }
    }

    private static void CountFrom(List<Mark> marks, double origin)
    {
        for (int index = 0; index < marks.Count; index++)
        {
            marks[index] = marks[index] with { Age = Decimals.Add(marks[index].Age, -origin) };
        }
    }

    private static List<DatedAge> Readings(SystemEvents system, DateColumn dates) =>
    [
        .. from mark in system.Failures
           let date = dates[mark.Row]
           where date is not null
           orderby date, mark.Age
           select new DatedAge((date.Value - DateTime.MinValue).TotalDays, mark.Age, mark.Row),
    ];

    private static void AskAboutFall(RecordTable records, Column dated, DatedAge before, DatedAge after)
    {
        var table = records.Table;
        table.Ask("METER_RUNS_BACK", after.Row, records.Time!,
            $"is far below the reading of an earlier date, in row {table.RowNumber(before.Row)}. "
            + "If the meter was replaced, add its last reading to the later ones in the file.",
            [
                table.Choice("count ages by the calendar", form => form.Columns["date"] = table.NameOf(dated)),
                new("each counts from the failure before", recipe => recipe.Times = TimeOrigin.Between),
                table.Uses.Ignoring(dated, "the ages are right, and the dates are not"),
            ]);
    }

    // Each system's own pace of use takes its meter back to the log's first date.
    private static bool WereUsedBefore(List<(SystemEvents System, List<DatedAge> Readings)> all)
    {
        double firstDay = all.Min(each => each.Readings[0].Day);
        var quiet = all.Where(each => each.System.Starts.Count == 0 && each.Readings[^1].Day > each.Readings[0].Day)
            .Select(each =>
            {
                var (first, last) = (each.Readings[0], each.Readings[^1]);
                double pace = (last.Age - first.Age) / (last.Day - first.Day);
                double[] ages = [.. each.Readings.Select(reading => reading.Age)];
                return new QuietStart(first.Age - (pace * (first.Day - firstDay)), last.Age, ages);
            }).ToList();
        return QuietAges.OthersFailedThen(quiet) || QuietAges.EndsTooSuddenly(quiet);
    }

    private sealed record DatedAge(double Day, double Age, int Row);
}

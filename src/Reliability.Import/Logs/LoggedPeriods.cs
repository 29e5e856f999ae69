using Reliability.Import.Cells;
using Reliability.Import.Layouts;
using Reliability.Import.Roles;
using Reliability.V1;

namespace Reliability.Import.Logs;

/// <summary>Turns a log with a count of failures for each month, week or other period into periods of age.</summary>
internal static class LoggedPeriods
{
    /// <summary>The length of the periods, or null when each row is an instant.</summary>
    public static (int Months, int Days)? Step(DatedLog log)
    {
        var records = log.Records;
        var meaning = records.Settings.Counts;
        if (log.Dates.Months == 0 && (!log.HasCounts || meaning == CountMeaning.AtAge))
        {
            return null;
        }

        var step = Periods.StepOf(log.Assets.SelectMany(asset => asset.Entries).Select(entry => entry.At));
        return log.Dates.Months > 0 ? (log.HasCounts && step is { Months: > 0 } ? step : (log.Dates.Months, 0))
            : step is null && meaning == CountMeaning.PerPeriod
                ? throw records.Table.Error(
                    $"the dates in {records.Date} are not evenly spaced, so their periods are not known.")
            : step;
    }

    public static List<SystemEvents> From(DatedLog log, (int Months, int Days) step)
    {
        var table = log.Records.Table;
        if (log.WholeSpan() is not var (firstDate, lastDate))
        {
            return [];
        }

        // A month may be dated by its last day.
        DateTime Start(DateTime date) =>
            step.Months == 0 || date.Day == 1 ? date : date.AddDays(1).AddMonths(-step.Months);
        DateTime Next(DateTime date) => date.AddMonths(step.Months).AddDays(step.Days);
        table.Report.Notice("COUNTS_PER_PERIOD", "Each row was read as the failures of the whole period that its date "
            + "stands for. A period with no row had none.");

        // A table of counts begins where its records do. A log of failures is complete from age zero, as with days.
        if (!log.HasCounts)
        {
            LateLog.Check(log);
        }

        var earliest = log.From ?? (log.HasCounts ? null : log.Assets.Min(asset => asset.InService));
        var (first, last) = (Start(firstDate), Start(lastDate));
        while (first > earliest)
        {
            first = first.AddMonths(-step.Months).AddDays(-step.Days);
        }

        var systems = new List<SystemEvents>();
        long periods = 0;
        foreach (var asset in log.Assets.Where(asset => asset.InService is not null || asset.Entries.Count > 0))
        {
            table.Cancellation.ThrowIfCancellationRequested();
            var rows = asset.Entries.Where(entry => IsCounted(entry, log)).ToLookup(entry => Start(entry.At));
            var origin = asset.InService ?? Start(asset.Entries[0].At);
            var system = new SystemEvents(asset.Group, asset.Name, asset.FirstRow);
            var end = log.IsEndAssumed && asset.End == lastDate ? null : asset.End;
            for (var start = first; start <= last || start < end; start = Next(start))
            {
                bool isWatched = Next(start) > origin && !(start < log.From) && !(Next(start).AddDays(-1) > end);
                if (!isWatched)
                {
                    rows[start].ToList().ForEach(entry => log.Skip(entry, "of periods that were not wholly observed"));
                    continue;
                }

                table.CheckRecords(++periods);
                rows[start].ToList().ForEach(log.RequireCount);
                var period = new PeriodCount
                {
                    Lower = Math.Max(0, log.Clock.Between(origin, start)),
                    Upper = log.Clock.Between(origin, Next(start)),
                    Count = rows[start].Sum(entry => (long)entry.Count),
                };
                system.Periods.Add((period, rows[start].Select(entry => entry.Row).FirstOrDefault(Mark.NoRow)));
            }

            systems.AddRange(system.Periods.Count > 0 ? [system] : []);
        }

        return systems;
    }

    private static bool IsCounted(LogEntry entry, DatedLog log)
    {
        if (entry.Kind is EventKind.Replacement or EventKind.Start or EventKind.End)
        {
            throw log.Records.Table.Error("counts for each period cannot be cut at a replacement, a start or an end.");
        }

        if (entry.Kind != EventKind.Failure)
        {
            log.Skip(entry, "recording no failure");
        }

        return entry.Kind == EventKind.Failure;
    }
}

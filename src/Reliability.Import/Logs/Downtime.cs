using Reliability.Import.Cells;
using Reliability.Import.Layouts;
using Reliability.Import.Roles;
using Reliability.Import.Tables;

namespace Reliability.Import.Logs;

/// <summary>When each repair finished. An order opened before then is about the same failure.</summary>
internal sealed class Downtime
{
    private readonly DatedLog log;
    private readonly Table table;
    private readonly Moments? finishes;
    private readonly Dictionary<int, DateTime> extended = [];

    public Downtime(DatedLog log)
    {
        (this.log, table) = (log, log.Records.Table);
        var column = log.Records.Reading[LogRoles.RepairFinish]?.Column;
        bool holdsDates = column is not null && DateColumn.MayFill(table, column);
        finishes = holdsDates ? Moments.Of(log.Records.Reading, column!, null) : null;
    }

    /// <summary>When the part that an entry fitted began to run.</summary>
    public DateTime Finish(LogEntry entry)
    {
        bool isWork = entry.Row != Mark.NoRow && entry.Kind is not (EventKind.Start or EventKind.End);
        var own = isWork ? finishes?.Read(entry.Row)?.At : null;
        var finish = extended.TryGetValue(entry.Row, out var later) ? later : own;
        return finish > entry.At ? finish.Value : entry.At;
    }

    /// <summary>For the lives of parts: merges each order that overlaps the one before it.</summary>
    public void Merge()
    {
        var overlaps = Overlaps();
        if (finishes is null)
        {
            return;
        }

        var column = log.Records.Reading[LogRoles.RepairFinish]!;
        if (overlaps.Count > 0 && !table.Uses.IsNamed(LogRoles.RepairFinish)
            && LogRoles.RepairFinish.Fit(column.Heading) < 2)
        {
            table.Ask("WHICH_FINISH", column.Column,
                $"some orders were opened before the date in {column.Column} of the one before ({Rows(overlaps)}). "
                + "They are the same failure if that date is when the repair finished, "
                + "and not just when the order was closed.",
                [.. LogRoles.RepairFinish.Choices(column, log.Records.Reading), table.Uses.Ignoring(column.Column)]);
        }

        log.Records.Reading.Take(LogRoles.RepairFinish);
        foreach (var (entries, index) in overlaps)
        {
            entries[index] = entries[index] with { IsRepeat = true };
            log.Skip(entries[index], "opened during an earlier repair");
        }

        table.Report.Notice(
            "DOWNTIME_LEFT_OUT", $"Each life starts when the repair before it finished, by {column.Column}.");
    }

    /// <summary>For repairable systems, whose ages stay calendar ages: points the overlaps out.</summary>
    public void Mention()
    {
        if (Overlaps() is [_, ..] overlaps)
        {
            log.Records.Reading.Take(LogRoles.RepairFinish);
            table.Report.Notice("ORDERS_OVERLAP", $"Counted as failures, although opened before the last repair had "
                + $"finished: {Rows(overlaps)}. If they repeat an order, leave them out with `where`.");
        }
    }

    private string Rows(List<(List<LogEntry> Entries, int Index)> overlaps) => ReadingReport.Rows(
        [.. overlaps.Select(each => each.Entries[each.Index].Row).Where(row => row != Mark.NoRow)
            .Select(table.RowNumber)]);

    private List<(List<LogEntry> Entries, int Index)> Overlaps()
    {
        var overlaps = new List<(List<LogEntry>, int)>();
        foreach (var entries in finishes is null ? [] : log.Assets.Select(asset => asset.Entries))
        {
            table.Cancellation.ThrowIfCancellationRequested();
            LogEntry? open = null;
            for (int i = 0; i < entries.Count; i++)
            {
                var entry = entries[i];
                bool isWork = entry.Kind == EventKind.Failure || (entry.Kind.IsPlanned() && log.Records.ReadsLives);
                bool isDown = open is { } repair && Finish(repair) > repair.At && entry.At <= Finish(repair);
                if (isWork && (isDown || (entry.IsRepeat && open is not null)))
                {
                    extended[open!.Value.Row] = Finish(entry) > Finish(open.Value) ? Finish(entry) : Finish(open.Value);
                    overlaps.AddRange(entry.IsRepeat ? [] : [(entries, i)]);
                }
                else if (isWork && entry.Row != Mark.NoRow)
                {
                    open = entry;
                }
            }
        }

        return overlaps;
    }
}

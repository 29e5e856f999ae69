using Reliability.Import.Cells;
using Reliability.Import.Layouts;
using Reliability.Import.Roles;
using Reliability.Import.Tables;

namespace Reliability.Import.Logs;

/// <summary>Recognizes a dated table with a row for each part. A successor would have a row of its own, so none is assumed.</summary>
internal static class RowPerPart
{
    public static void EndAtRemoval(DatedLog log)
    {
        var records = log.Records;
        var (table, parts) = (records.Table, log.Assets.FindAll(asset => asset.FirstRow != Mark.NoRow));
        if (!parts.TrueForAll(part => part.RowCount == 1) || !parts.Exists(part => part.InService is not null))
        {
            return;
        }

        // A serial number that stands beside several components is a machine's.
        var hasSerials = records.System is { } names && names.Heading.Is("serial")
            && parts.DistinctBy(part => part.Name).Count() == parts.Count;
        var datesAreRemovals = LogRoles.Removed.Fit(records.Date!.Heading) > 0;
        var removed = table.Find(LogRoles.Removed, column => DateColumn.MayFill(table, column));
        if (!hasSerials && !datesAreRemovals && removed is null)
        {
            if (parts.Count > 1 && parts.Exists(part => part.Entries is [var entry] && entry.At < part.End))
            {
                table.Report.Notice("SUCCESSOR_ASSUMED", "Each asset has one row, and a new part was assumed to run "
                    + "from its date. If the rows are single parts, head their names \"serial\".");
            }

            return;
        }

        var removals = removed is null ? null : new DateColumn(table, removed);
        foreach (var part in parts)
        {
            // A part whose failure is filtered out still served only until then.
            var row = part.FirstRow;
            var (date, removal) = (log.Dates[row], removals?[row]);
            if (date is null && records.Events is { } events && !table.Cell(row, events.Column).IsEmpty && events.TryRead(row) == EventKind.Failure)
            {
                throw table.Empty(row, records.Date, $" {events.Column} says that the part failed, so its date is needed.");
            }

            if ((date ?? removal) is { } end && !(end > part.End))
            {
                (part.End, part.IsRetired) = (end >= part.InService || part.InService is null ? end : throw table.Error(row, "the part was removed before it was installed."), true);
            }
        }

        table.Report.Notice("ROW_PER_PART", "Each row was read as one part, whose life ends at its failure or removal."
            + (datesAreRemovals || removed is not null ? "" : $" If {records.System} names machines that ran on with a new part, head it \"asset\"."));
        if (datesAreRemovals && records.Events is null)
        {
            table.Report.Notice("ROW_PER_PART", $"Every date in {records.Date} counted as a failure. "
                + "If some parts were removed unfailed, mark them in a column named event.");
        }
    }
}

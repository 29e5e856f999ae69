using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>Recognizes a dated table with a row for each part. A successor would have a row of its own, so none is assumed.</summary>
internal static class RowPerPart
{
    public static void EndAtRemoval(RecordTable records, DatedLog log)
    {
        var (table, parts) = (records.Table, log.Assets);
        if (!parts.TrueForAll(part => part.RowCount == 1) || !parts.Exists(part => part.InService is not null))
        {
            return;
        }

        // A serial number that stands beside several components is a machine's.
        var hasSerials = records.System is { } names && Roles.SerialHeaders.Fit(names.Heading) > 0 && parts.DistinctBy(part => part.Name).Count() == parts.Count;
        var datesAreRemovals = Roles.RemovedHeaders.Fit(records.Date!.Heading) > 0;
        var removed = table.Find(Roles.RemovedHeaders, column => DateColumn.Fills(table, column));
        if (!hasSerials && !datesAreRemovals && removed is null)
        {
            if (parts.Count > 1 && parts.Exists(part => part.Entries is [var entry] && entry.At < part.End))
            {
                table.Report.Notice("Each asset has one row, and a new part was assumed to run from its date. If the rows are single parts, head their names \"serial\".");
            }

            return;
        }

        var removals = removed is null ? null : new DateColumn(table, removed);
        foreach (var part in parts)
        {
            // A part whose failure is filtered out still served only until then.
            var row = part.FirstRow;
            var (date, removal) = (log.Instant(row), removals?[row]);
            if (date is null && records.Events is { } events && !table.Cell(row, events.Column).IsEmpty && events.TryRead(row) == EventKind.Failure)
            {
                throw table.Empty(row, records.Date, $" {events.Column} says that the part failed, so its date is needed.");
            }

            if ((date ?? removal) is { } end && !(end > part.End))
            {
                (part.End, part.IsRetired) = (end >= part.InService || part.InService is null ? end : throw table.Error(row, "the part was removed before it was installed."), true);
            }
        }

        table.Report.Notice("Each row was read as one part, whose life ends at its failure or removal."
            + (datesAreRemovals || removed is not null ? "" : $" If {records.System} names machines that ran on with a new part, head it \"asset\"."));
        if (datesAreRemovals && records.Events is null)
        {
            table.Report.Notice($"Every date in {records.Date} counted as a failure. If some parts were removed unfailed, mark them in a column named event.");
        }
    }
}

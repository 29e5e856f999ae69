using Reliability.Import.Cells;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Layouts;

/// <summary>Turns a dated log into the lives between replacements, and the running life as a suspension.</summary>
internal static class LoggedLives
{
    public static OrderedDictionary<string, ComponentLives> From(DatedLog log, Table table)
    {
        var components = new OrderedDictionary<string, ComponentLives>();
        var unknown = new List<LoggedAsset>();
        foreach (var asset in log.Assets)
        {
            table.Cancellation.ThrowIfCancellationRequested();
            var component = ComponentLives.In(components, asset.Group);
            var earlier = component.Lives.Count;
            AddLives(asset, component, log, table);

            // Lives on different assets run side by side, so they have no one order.
            component.IsInOrder = component.Lives.Count == earlier ? component.IsInOrder : earlier == 0;
            unknown.AddRange(asset is { InService: null, Entries: [] } ? [asset] : []);
        }

        if (unknown.Count > 0)
        {
            table.Report.Notice($"No life is known for {Words.List(unknown, asset => asset.Label)}, whose rows are all filtered out. Give `in_service` and `observed_to` to count it.");
        }

        return components;
    }

    /// <summary>Adds the repair time of each failure in the window. Of rows merged into one failure, the longest counts.</summary>
    public static void AddRepairs(DatedLog log, OrderedDictionary<string, ComponentLives> components, RepairTimes times)
    {
        foreach (var asset in log.Assets)
        {
            var repairs = components[asset.Group].Repairs;
            var counted = false;
            foreach (var entry in asset.Entries.Where(entry => entry.Kind == EventKind.Failure && !(entry.At < log.From) && !(entry.At > asset.End)))
            {
                counted &= entry.IsRepeat;
                if (times.Read(entry.Row) is not { } time)
                {
                    continue;
                }

                if (!counted)
                {
                    repairs.Add(new Mark(time, entry.Row));
                }
                else if (time > repairs[^1].Age)
                {
                    repairs[^1] = new Mark(time, entry.Row);
                }

                counted = true;
            }
        }
    }

    private static void AddLives(LoggedAsset asset, ComponentLives component, DatedLog log, Table table)
    {
        var (fitted, fittedRow) = (asset.InService, asset.FirstRow);
        var removed = false;
        foreach (var entry in asset.Entries)
        {
            if (entry.IsRepeat || log.SkipsAsLate(asset, entry))
            {
                continue;
            }

            if (fitted is null && entry.Kind is (EventKind.Failure or EventKind.Suspension))
            {
                table.Report.Notice(removed
                    ? "A record after an end row was taken for the fitting of a new part, not for a failure."
                    : "Each component's first record was taken for age zero, not for a failure. To count it, give `in_service`.");
            }
            else if (entry.At < fitted)
            {
                table.Skip(entry.Row, "before the asset went into service");
                continue;
            }
            else if (fitted is { } since && (entry.At > since || (entry.Kind == EventKind.Failure && since != asset.InService)))
            {
                Add(since, entry.At, entry.Kind == EventKind.Failure, entry.Row);
            }
            else if (entry.Kind == EventKind.Failure)
            {
                table.Report.Notice("A record on the date of going into service was taken for the installation, not for a failure.");
            }

            removed = entry.Kind == EventKind.End;
            (fitted, fittedRow) = (removed ? null : entry.At, entry.Row);
        }

        if (fitted is not { } last || last > asset.End)
        {
            return;
        }

        if (!asset.IsRetired)
        {
            component.Installations.Add(new Installation(asset.Name, last));
        }

        component.ObservedTo = component.ObservedTo > (asset.End ?? last) ? component.ObservedTo : asset.End ?? last;
        if (asset.End is null)
        {
            table.Report.Notice("The parts now in service were not counted. To count their running lives as suspensions, give `observed_to`.");
        }
        else if (asset.End > last)
        {
            Add(last, asset.End.Value, failed: false, fittedRow);
        }

        void Add(DateTime since, DateTime until, bool failed, int row)
        {
            if (until <= log.From)
            {
                table.Report.Notice("Lives that ended by `observed_from` were not counted. Their rows only date the start of the next life.");
                return;
            }

            var watched = log.From > since ? log.From.Value : since;
            var age = log.Clock.Between(since, until);
            var record = failed ? new LifeRecord { FailureAge = age } : new LifeRecord { SuspensionAge = age };
            record.EntryAge = log.Clock.Between(since, watched);
            component.Lives.Add(new LifeRow(record, row));
            component.ObservedFrom = component.ObservedFrom < watched ? component.ObservedFrom : watched;
            component.ObservedTo = component.ObservedTo > until ? component.ObservedTo : until;
        }
    }
}

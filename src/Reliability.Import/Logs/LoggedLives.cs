using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Layouts;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Logs;

/// <summary>Turns a dated log into the lives between replacements, and the running life as a suspension.</summary>
internal sealed class LoggedLives
{
    private readonly DatedLog log;
    private readonly Table table;
    private readonly Downtime downtime;

    // In a log that records each fitting, a position stays empty until that row.
    private readonly bool recordsFittings;

    private LoggedLives(DatedLog log)
    {
        (this.log, table) = (log, log.Records.Table);
        downtime = new(log);
        downtime.Merge();
        Holes.Check(log);
        RepeatedOrders.CheckShortLives(log);
        var followers = log.Assets.Select(asset => asset.Entries.Where(entry => !entry.IsRepeat))
            .SelectMany(entries => entries.Zip(entries.Skip(1)))
            .Where(pair => pair.First.Kind == EventKind.Failure && pair.Second.Kind != EventKind.End)
            .Select(pair => pair.Second.Kind == EventKind.Start);
        recordsFittings = followers.Any() && followers.All(isStart => isStart);
    }

    public static OrderedDictionary<string, ComponentLives> From(DatedLog log)
    {
        var table = log.Records.Table;
        if (log.Dates.Months > 0)
        {
            throw table.Error($"{log.Records.Date} gives no days, so the lives of parts cannot be measured. "
                + "For the count of failures in each period, use analyze.");
        }

        var reader = new LoggedLives(log);
        var components = new OrderedDictionary<string, ComponentLives>();
        foreach (var asset in log.Assets)
        {
            table.Cancellation.ThrowIfCancellationRequested();
            var component = ComponentLives.In(components, asset.Group);
            int earlier = component.Lives.Count;
            reader.AddLives(asset, component);

            // Lives on different assets run side by side, so they have no one order.
            component.IsInOrder = component.Lives.Count == earlier ? component.IsInOrder : earlier == 0;
        }

        if (log.Assets.FindAll(asset => asset is { InService: null, Entries: [] }) is [_, ..] unknown)
        {
            table.Report.Notice("ASSETS_LEFT_OUT", $"No life is known for {Words.List(unknown, asset => asset.Label)}, "
                + "whose rows are all filtered out. Give `in_service` and `observed_to` to count it.");
        }

        return components;
    }

    /// <summary>
    /// Adds the repair time of each failure in the window. Of rows merged into one, the longest counts.
    /// </summary>
    public static void AddRepairs(DatedLog log, OrderedDictionary<string, ComponentLives> components, RepairTimes times)
    {
        foreach (var asset in log.Assets)
        {
            var repairs = components[asset.Group].Repairs;
            bool counted = false;
            bool IsWatched(LogEntry entry) => !(entry.At < log.From) && !(entry.At > asset.End);
            foreach (var entry in asset.Entries.Where(entry => entry.Kind == EventKind.Failure && IsWatched(entry)))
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

    private void AddLives(LoggedAsset asset, ComponentLives component)
    {
        bool isUndated = log.Records.Settings.FirstParts == FirstPartAges.Unknown
            && FirstParts.IsUndated(asset, log.From!.Value);
        var (fitted, fittedRow) = (isUndated ? null : asset.InService, asset.FirstRow);
        EventKind? last = null;
        foreach (var entry in asset.Entries)
        {
            if (entry.IsRepeat || log.SkipsAsLate(asset, entry))
            {
                continue;
            }

            if (entry.Count == 0 || (last is null && entry.At < fitted))
            {
                log.Skip(entry, entry.Count == 0 ? "with a count of 0" : "before the asset went into service");
                continue;
            }

            // The wait for a new part is no life.
            bool endsWait = entry.Kind == EventKind.Start && last is not (null or EventKind.Start);
            if (!endsWait && !(isUndated && last is null))
            {
                EndLife(asset, component, fitted, entry, last);
            }

            last = entry.Kind;
            (fitted, fittedRow) = (last == EventKind.End ? null : downtime.Finish(entry), entry.Row);
        }

        bool isEmpty = recordsFittings && last == EventKind.Failure;
        if (fitted is { } since && !isEmpty && !(since > asset.End))
        {
            AddRunningLife(asset, component, since, fittedRow);
        }

        if (isUndated)
        {
            LeaveOutFirstPart(asset, component, isRunning: last is null);
        }
    }

    private void LeaveOutFirstPart(LoggedAsset asset, ComponentLives component, bool isRunning)
    {
        table.Report.Notice("EARLY_LIVES_LEFT_OUT", "The parts that were running at `observed_from` have no known age. "
            + "Their lives were not counted, and a forecast leaves out those that still run.");

        // A plan still needs the position, whose part is at least as old as the log.
        if (isRunning && !asset.IsRetired)
        {
            component.Installations.Add(new Installation(asset.Name, log.From!.Value));
        }
    }

    private void EndLife(LoggedAsset asset, ComponentLives component, DateTime? fitted, LogEntry entry, EventKind? last)
    {
        bool failed = entry.Kind == EventKind.Failure;
        if (entry.Count > 1)
        {
            throw table.Error(
                entry.Row, "several failures in one row have no known lives between them. For counts, use analyze.");
        }

        if (fitted is not { } since)
        {
            if (entry.Kind is not (EventKind.Start or EventKind.End))
            {
                table.Report.Notice("FIRST_RECORD_IS_AGE_ZERO", last == EventKind.End
                    ? "A record after an end row was taken for the fitting of a new part, not for a failure."
                    : "Each component's first record was taken for age zero, not for a failure. "
                        + "To count it, give `in_service`.");
            }
        }
        else if (entry.At > since || (failed && since != asset.InService))
        {
            Add(asset, component, since, entry.At, entry.Kind, entry.Row);
        }
        else if (failed)
        {
            table.Report.Notice("FIRST_RECORD_IS_AGE_ZERO",
                "A record on the date of going into service was taken for the installation, not for a failure.");
        }
    }

    private void AddRunningLife(LoggedAsset asset, ComponentLives component, DateTime since, int row)
    {
        if (!asset.IsRetired)
        {
            component.Installations.Add(new Installation(asset.Name, since));
        }

        component.ObservedTo = component.ObservedTo > (asset.End ?? since) ? component.ObservedTo : asset.End ?? since;
        if (asset.End is null)
        {
            table.Report.Notice("RUNNING_LIVES_LEFT_OUT", "The parts now in service were not counted. "
                + "To count their running lives as suspensions, give `observed_to`.");
        }
        else if (asset.End > since)
        {
            Add(asset, component, since, asset.End.Value, EventKind.End, row);
        }
    }

    private void Add(
        LoggedAsset asset, ComponentLives component, DateTime since, DateTime until, EventKind kind, int row)
    {
        // A part may have been changed within a hole, so its life is known only up to there.
        var hole = log.Holes.Count == 0 ? null : HoleWithin(since, until);
        (until, kind) = hole is null ? (until, kind) : (hole.From, EventKind.End);
        if (hole is not null && until <= since)
        {
            return;
        }

        if (until <= log.From)
        {
            table.Report.Notice("EARLY_LIVES_LEFT_OUT",
                "Lives that ended by `observed_from` were not counted. "
                + "Their rows only date the start of the next life.");
            return;
        }

        var watched = log.From > since ? log.From.Value : since;
        double age = log.Clock.Between(since, until);
        var record = kind == EventKind.Failure
            ? new LifeRecord { FailureAge = age }
            : new LifeRecord { SuspensionAge = age };
        record.EntryAge = log.Clock.Between(since, watched);

        // Only the life that reaches the end of an asset's record still runs.
        bool runs = kind == EventKind.End && !asset.IsRetired && hole is null
            && (until == asset.End || until >= asset.Entries[^1].At);
        component.Lives.Add(new LifeRow(record, row, kind.IsPlanned()) { Asset = asset.Name, IsTakenOut = !runs });
        component.ObservedTo = component.ObservedTo > until ? component.ObservedTo : until;
    }

    private Hole? HoleWithin(DateTime since, DateTime until) =>
        log.Holes.Find(hole => since < hole.To && until > hole.From);
}

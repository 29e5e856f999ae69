using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Layouts;
using Reliability.Import.Tables;

namespace Reliability.Import.Logs;

/// <summary>Turns a dated log into each system's ages at failure and windows of observation.</summary>
internal static class LoggedHistories
{
    public static List<SystemEvents> From(DatedLog log)
    {
        var table = log.Records.Table;
        new Downtime(log).Mention();
        LateLog.Check(log);
        Holes.Check(log);
        table.CheckRecords(log.Assets.Sum(asset => asset.Entries.Sum(entry => (long)entry.Count)));
        var systems = new List<SystemEvents>();
        var unknown = new List<LoggedAsset>();
        foreach (var asset in log.Assets)
        {
            table.Cancellation.ThrowIfCancellationRequested();
            var system = Convert(asset, log, table);
            if (system is null)
            {
                unknown.Add(asset);
            }
            else
            {
                systems.AddRange(Renewals.Split(system, table));
            }
        }

        if (unknown.Count > 0)
        {
            table.Report.Notice("ASSETS_LEFT_OUT",
                $"Left out, with no failure and no known time under observation: {Words.List(unknown, asset => asset.Label)}. "
                + "An asset without failures counts when `in_service` and `observed_to` give it a window.");
        }

        return systems;
    }

    private static SystemEvents? Convert(LoggedAsset asset, DatedLog log, Table table)
    {
        if (asset.FirstDate is not { } origin)
        {
            return null;
        }

        var from = log.From > origin ? log.From.Value : origin;
        var system = new SystemEvents(asset.Group, asset.Name, asset.FirstRow);
        var start = new Mark(log.Clock.Between(origin, from), Mark.NoRow);
        var (watching, hasBounds) = (true, false);
        foreach (var entry in asset.Entries)
        {
            if (entry.IsRepeat || log.SkipsAsLate(asset, entry))
            {
                continue;
            }

            var mark = new Mark(log.Clock.Between(origin, entry.At < from ? from : entry.At), entry.Row);
            if (entry.Kind == EventKind.Start)
            {
                // The first start row says when watching began. Later ones follow an end.
                start = !watching || (system.Failures.Count == 0 && !hasBounds) ? mark : throw table.Error(entry.Row, $"observation of {asset.Label} starts again, with no end row before it.");
                (watching, hasBounds) = (true, true);
            }
            else if (entry.Kind == EventKind.End)
            {
                AddWindow(system, watching ? start : throw table.Error(entry.Row, $"observation of {asset.Label} ends again, with no start row before it."), mark);
                (watching, hasBounds) = (false, true);
            }
            else if (entry.Kind == EventKind.Replacement)
            {
                system.Renewals.Add(new(log.Clock.Between(origin, entry.At), entry.Row));
            }
            else if (entry.Kind == EventKind.Overhaul && entry.At > origin)
            {
                system.Overhauls.Add(new(log.Clock.Between(origin, entry.At), entry.Row));
            }
            else if (entry.At == origin)
            {
                table.Report.Notice("FIRST_RECORD_IS_AGE_ZERO", asset.InService is null
                    ? "Each system's first record was taken for age zero, not for a failure. To count it, "
                        + "give `in_service`."
                    : "A record on the date of going into service was taken for the installation, not for a failure.");
            }
            else if (entry.At <= from || entry.Kind != EventKind.Failure || entry.Count == 0)
            {
                log.Skip(entry, entry.At <= from ? "not after `observed_from`" : "recording no failure");
            }
            else
            {
                for (int count = 0; count < entry.Count; count++)
                {
                    system.Failures.Add(mark);
                }
            }
        }

        if (watching && asset.End is { } end)
        {
            AddWindow(system, start, new Mark(log.Clock.Between(origin, end), Mark.NoRow));
        }
        else if (watching && system.Overhauls is [.., var last] && last.Age > start.Age
            && system.Failures.Concat(system.Renewals).All(mark => mark.Age <= last.Age))
        {
            // It was still watched when it was last overhauled.
            AddWindow(system, start, last);
        }
        else if (watching && system.Failures.Concat(system.Renewals).Any(mark => mark.Age > start.Age))
        {
            system.Starts.Add(start);
        }

        log.Holes.ForEach(
            hole => Holes.Cut(system, log.Clock.Between(origin, hole.From), log.Clock.Between(origin, hole.To)));
        return system.Failures.Count + system.Starts.Count > 0 ? system : null;
    }

    private static void AddWindow(SystemEvents system, Mark start, Mark end)
    {
        if (end.Age > start.Age)
        {
            system.Starts.Add(start);
            system.Ends.Add(end);
        }
    }
}

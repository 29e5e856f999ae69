using Reliability.Import.Cells;
using Reliability.Import.Layouts;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Records;

/// <summary>Reads a log as the histories of repairable systems.</summary>
internal static class HistoryImport
{
    /// <param name="table">The log, if it is open already.</param>
    public static ImportedHistories Read(Sources sources, Table? table = null)
    {
        table ??= sources.Open("log", Roles.OfHistories, Roles.OfLogs);
        var settings = RecordSettings.Of(sources.Recipe);
        var records = new RecordTable(table, settings, Roles.Group);
        if (records.Date is not null)
        {
            var log = new DatedLog(records);
            var logged = Group(LoggedHistories.From(log, table), records, "`observed_to`");
            return new ImportedHistories(table.Source, log.Clock.Unit, records.Describe("a dated log", log.Clock.Sentence), logged);
        }

        var ages = new AgeTable(records);
        ages.Systems.ForEach(system => WindowPairing.Pair(system, table));
        AddEnds(ages.Systems, settings.Ends, table);
        var unknown = ages.Systems.FindAll(IsEmpty);
        if (unknown.Count > 0)
        {
            table.Report.Notice($"Left out, with no failure and no end of observation: {Words.List(unknown, system => system.Label)}. Give `ends` to count the time without failures.");
        }

        var groups = Group(ages.Systems.FindAll(system => !IsEmpty(system)), records, "`ends`");
        return new ImportedHistories(table.Source, ages.Unit.Unit, records.Describe(ages.Layout, ages.Unit.Sentence), groups) { IsUnitAssumed = ages.Unit.IsAssumed };
    }

    private static bool IsEmpty(SystemEvents system) => system is { Failures: [], Starts: [], Ends: [] };

    private static List<HistoryGroup> Group(List<SystemEvents> systems, RecordTable records, string endOption)
    {
        var table = records.Table;
        records.MentionEmptied(systems);
        return systems.Count > 0
            ? [.. systems.GroupBy(system => system.Group).Select(group => new HistoryGroup(group.Key, group, table, endOption))]
            : throw table.Error($"no system has a failure or a known time under observation. {string.Join(' ', table.Report.Notices)}".TrimEnd());
    }

    private static void AddEnds(List<SystemEvents> systems, IReadOnlyList<ObservationEnd> ends, Table table)
    {
        if (ends.Count(end => !end.HasSystem) > 1)
        {
            throw ImportException.BadSetting("`ends` is given more than once without a system. Write `ends` SYSTEM=AGE for each.");
        }

        foreach (var end in ends.OrderBy(end => !end.HasSystem))
        {
            var name = end.HasSystem ? Accents.Compose(end.System.Trim()) : null;
            var named = systems.FindAll(system => name is null || system.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            var open = named.FindAll(system => system.Ends.Count == 0 || system.Starts.Count > system.Ends.Count);
            if (open.Count == 0)
            {
                throw table.Error(named.Count == 0
                    ? $"`ends` names {Words.Quote(name)}, but the systems are {Words.List(systems, system => system.Label)}."
                    : $"`ends` has no use, because {(name is null ? "every system" : Words.Quote(name))} already has an end.");
            }

            foreach (var system in open)
            {
                system.Starts.AddRange(system.Starts.Count == 0 ? [new Mark(0, Mark.NoRow)] : []);
                system.Ends.Add(new Mark(end.Age, Mark.NoRow));
            }
        }
    }
}

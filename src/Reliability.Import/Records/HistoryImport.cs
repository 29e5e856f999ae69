using Reliability.Import.Languages;
using Reliability.Import.Layouts;
using Reliability.Import.Logs;
using Reliability.Import.Roles;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Records;

/// <summary>Reads a log as the histories of repairable systems.</summary>
internal static class HistoryImport
{
    private const string InPeriods = "counts for each period";

    /// <param name="table">The log, if it is open already.</param>
    public static ImportedHistories Read(Sources sources, Table? table = null)
    {
        table ??= sources.Open("log", LogRoles.Main, LogRoles.All);
        var records = new RecordTable(table, RecordSettings.Of(sources), Purpose.Histories);
        if (records.Settings.Counts is { } counts
            && (counts == CountMeaning.OneInspection || records.Reading[LogRoles.Count] is null))
        {
            throw table.Idle("`counts` needs a column of counts, and for a system they are at-age or per-period.");
        }

        return records.Date is not null ? ReadDated(records, sources)
            : PeriodTable.Fits(records) ? ReadPeriods(records)
            : ReadAges(records);
    }

    private static ImportedHistories ReadDated(RecordTable records, Sources sources)
    {
        var log = new DatedLog(records, sources);
        var step = LoggedPeriods.Step(log);
        if (step is not null && records.Settings.Missing.Count > 0)
        {
            throw records.Table.Idle($"`missing` cannot be used with {InPeriods}.");
        }

        var systems = step is null ? LoggedHistories.From(log) : LoggedPeriods.From(log, step.Value);
        var groups = Group(systems, records, "`observed_to`");
        string layout = step is null ? "a dated log" : InPeriods;
        var account = records.Describe(layout, log.Clock.Sentence, log.Dated(Totals.Of(systems)), log.Clock.Unit);
        return new(records.Table.Source, log.Clock.Unit, account, groups) { OtherAccounts = log.OtherAccounts };
    }

    private static ImportedHistories ReadPeriods(RecordTable records)
    {
        if (records.Settings.UndatedOption is { } idle && records.Settings.TimesAreGaps != false)
        {
            throw records.Table.Idle($"{idle} has no use with {InPeriods}.");
        }

        var periods = new PeriodTable(records);
        return Undated(records, periods.Systems, periods.Unit, InPeriods);
    }

    private static ImportedHistories ReadAges(RecordTable records)
    {
        var table = records.Table;
        var ages = new AgeTable(records);
        ages.Systems.ForEach(system => WindowPairing.Pair(system, table));
        AddEnds(ages.Systems, records.Settings.Ends, table);
        if (ages.Systems.FindAll(IsEmpty) is [_, ..] unknown)
        {
            table.Report.Notice("ASSETS_LEFT_OUT",
                $"Left out, with no failure and no end of observation: {Words.List(unknown, system => system.Label)}. "
                + "Give `ends` to count the time without failures.");
        }

        var systems = ages.Systems.Where(system => !IsEmpty(system))
            .SelectMany(system => Renewals.Split(system, table));
        return Undated(records, [.. systems], ages.Unit, ages.Layout);
    }

    private static ImportedHistories Undated(
        RecordTable records, List<SystemEvents> systems, AgeUnit unit, string layout)
    {
        var groups = Group(systems, records, "`ends`");
        var account = records.Describe(layout, unit.Sentence, Totals.Of(systems), unit.Unit);
        return new(records.Table.Source, unit.Unit, account, groups);
    }

    private static bool IsEmpty(SystemEvents system) => system is { Failures: [], Starts: [], Ends: [], Renewals: [] };

    private static List<HistoryGroup> Group(List<SystemEvents> systems, RecordTable records, string endOption)
    {
        var table = records.Table;
        records.MentionEmptied(systems);
        string notices = string.Join(' ', table.Report.Notices);
        return systems.Count > 0
            ? [.. systems.GroupBy(system => system.Group)
                .Select(group => new HistoryGroup(group.Key, group, records, endOption))]
            : throw table.Error(
                $"no system has a failure or a known time under observation. {notices}".TrimEnd(), "NO_ROWS");
    }

    private static void AddEnds(List<SystemEvents> systems, IReadOnlyList<ObservationEnd> ends, Table table)
    {
        if (ends.Count(end => !end.HasSystem) > 1)
        {
            throw ImportException.BadSetting(
                "`ends` is given more than once without a system. Write `ends` SYSTEM=AGE for each.");
        }

        foreach (var end in ends.OrderBy(end => !end.HasSystem))
        {
            var name = end.HasSystem ? Accents.Compose(end.System.Trim()) : null;
            var named = systems.FindAll(system => name is null || system.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            var open = named.FindAll(system => system.Ends.Count == 0 || system.Starts.Count > system.Ends.Count);
            if (open.Count == 0)
            {
                throw table.Idle(named.Count == 0
                    ? $"`ends` names {Words.Quote(name)}, "
                        + $"but the systems are {Words.List(systems, each => each.Label)}."
                    : $"`ends` has no use, because {(name is null ? "every system" : Words.Quote(name))} already "
                        + "has an end.");
            }

            foreach (var system in open)
            {
                system.Starts.AddRange(system.Starts.Count == 0 ? [new Mark(0, Mark.NoRow)] : []);
                system.Ends.Add(new Mark(end.Age, Mark.NoRow));
            }
        }
    }
}

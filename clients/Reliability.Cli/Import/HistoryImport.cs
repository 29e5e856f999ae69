using System.CommandLine;
using Reliability.Cli.Import.Cells;
using Reliability.Cli.Import.Layouts;
using Reliability.Cli.Import.Tables;

namespace Reliability.Cli.Import;

/// <summary>The FILE argument and reading options of a command on repairable systems, and the reading itself.</summary>
/// <param name="shared">The reading options, when the command can also read lives.</param>
internal sealed class HistoryImport(RecordOptions? shared = null)
{
    private readonly RecordOptions records = shared ?? new(Roles.OfHistories);
    private readonly Option<string[]> ends = new("--end")
    {
        Description = "The age at which observation ended: of every system with no end in the file, or of the one named. Can be repeated.",
        HelpName = "[SYSTEM=]AGE",
    };

    /// <summary>The options that lives have no use for.</summary>
    public IEnumerable<Option> OwnOptions => [ends];

    public void AddTo(Command command)
    {
        records.AddFileTo(command);
        foreach (var option in OwnOptions.Concat(records.Options))
        {
            command.Options.Add(option);
        }
    }

    public ImportedHistories Read(ParseResult parsed, Func<Stream> standardInput, CancellationToken cancellation) =>
        Read(parsed, records.Open(parsed, standardInput, cancellation));

    public ImportedHistories Read(ParseResult parsed, Table table)
    {
        var settings = this.records.Settings(parsed) with { Ends = parsed.GetValue(ends) ?? [] };
        var records = new RecordTable(table, settings, Roles.Group);
        if (records.Date is not null)
        {
            var log = new DatedLog(records);
            var logged = Group(LoggedHistories.From(log, table), records, "--observed-to");
            return new ImportedHistories(table.Source, log.Clock.Unit, records.Describe("a dated log", log.Clock.Sentence), logged);
        }

        var ages = new AgeTable(records);
        ages.Systems.ForEach(system => WindowPairing.Pair(system, table));
        AddEnds(ages.Systems, settings.Ends, table);
        var unknown = ages.Systems.FindAll(IsEmpty);
        if (unknown.Count > 0)
        {
            table.Report.Notice($"Left out, with no failure and no end of observation: {Words.List(unknown, system => system.Label)}. Give --end to count the time without failures.");
        }

        var groups = Group(ages.Systems.FindAll(system => !IsEmpty(system)), records, "--end");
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

    private static void AddEnds(List<SystemEvents> systems, IReadOnlyList<string> ends, Table table)
    {
        if (ends.Count(end => !end.Contains('=')) > 1)
        {
            throw new BadInputException("--end is given more than once without a system. Write --end SYSTEM=AGE for each.");
        }

        foreach (var end in ends.OrderBy(end => !end.Contains('=')))
        {
            var split = end.LastIndexOf('=');
            var name = split < 0 ? null : Accents.Compose(end[..split].Trim());
            var age = NumberOption.Parse(end[(split + 1)..], "--end");
            var named = systems.FindAll(system => name is null || system.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            var open = named.FindAll(system => system.Ends.Count == 0 || system.Starts.Count > system.Ends.Count);
            if (open.Count == 0)
            {
                throw table.Error(named.Count == 0
                    ? $"--end names {Words.Quote(name)}, but the systems are {Words.List(systems, system => system.Label)}."
                    : $"--end {end} has no use, because {(name is null ? "every system" : Words.Quote(name))} already has an end.");
            }

            foreach (var system in open)
            {
                system.Starts.AddRange(system.Starts.Count == 0 ? [new Mark(0, Mark.NoRow)] : []);
                system.Ends.Add(new Mark(age, Mark.NoRow));
            }
        }
    }
}

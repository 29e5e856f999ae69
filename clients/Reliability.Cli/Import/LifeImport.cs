using System.CommandLine;
using Reliability.Cli.Import.Layouts;
using Reliability.Cli.Import.Tables;
using Reliability.V1;

namespace Reliability.Cli.Import;

/// <summary>The file and reading options of a command on the lives of parts, and the reading itself.</summary>
/// <param name="fileOption">An option such as --log that names the file. Without it there is a FILE argument, and --repair-times.</param>
/// <param name="shared">The reading options, when the command can also read histories.</param>
internal sealed class LifeImport(Option<string?>? fileOption = null, RecordOptions? shared = null)
{
    private readonly RecordOptions records = shared ?? new(Roles.OfLives, fileOption);
    private readonly Option<bool> repairTimes = new("--repair-times") { Description = "Takes the file's repair times in place of its lives." };
    private readonly Option<TimeUnit?> repairUnit = TimeUnitOption.Create("The unit of repair times. Default: the unit in their header.", "--repair-unit");
    private readonly Option<string?> order = Choice.Create(
        "--order", "Whether a table lists lives in the order they happened. Default: it does, unless they are sorted, grouped or censored.", "happened", "unknown");

    /// <summary>The reading options, which have no use without a file.</summary>
    public IEnumerable<Option> Options => OwnOptions.Concat(records.Options);

    /// <summary>The options that histories have no use for.</summary>
    public IEnumerable<Option> OwnOptions => fileOption is null ? [repairTimes, repairUnit, order] : [repairUnit, order];

    public void AddTo(Command command)
    {
        records.AddFileTo(command);
        foreach (var option in Options)
        {
            command.Options.Add(option);
        }
    }

    public ImportedLives Read(ParseResult parsed, Func<Stream> standardInput, CancellationToken cancellation) =>
        Read(parsed, records.Open(parsed, standardInput, cancellation));

    public ImportedLives Read(ParseResult parsed, Table table)
    {
        var settings = this.records.Settings(parsed);
        var wantsRepairs = fileOption is null && parsed.GetValue(repairTimes);
        var repairUnit = parsed.GetValue(this.repairUnit);
        var records = new RecordTable(table, settings, Roles.Component, needsTimes: !wantsRepairs);
        var order = parsed.GetValue(this.order);
        ImportedLives Result(OrderedDictionary<string, ComponentLives> components, TimeUnit unit, string layout, string units)
        {
            foreach (var component in components.Values)
            {
                component.IsInOrder = order is null ? component.IsInOrder : order == "happened";
            }

            return new(table.Source, unit, records.Describe(layout, units), [.. components.Values.Select(lives => new LifeComponent(lives, table))]) { AreRepairTimes = wantsRepairs };
        }

        var log = records.Date is null ? null : new DatedLog(records);
        if (wantsRepairs)
        {
            var (repaired, unit) = ReadRepairsAlone(records, log, repairUnit);
            return Result(repaired, unit, "repair times", $"Times are in {unit.Plural}.");
        }

        if (log is not null)
        {
            RowPerPart.EndAtRemoval(records, log);
        }

        var lives = log is null ? new LifeTable(records) : null;
        var components = lives?.Components ?? LoggedLives.From(log!, table);
        var repairs = TryAddRepairs(records, log, components, repairUnit);
        var sentence = (lives?.Unit.Sentence ?? log!.Clock.Sentence) + (repairs is null ? "" : $" Repair times are in {repairs.Plural}.");
        return Result(components, lives?.Unit.Unit ?? log!.Clock.Unit, lives?.Layout ?? "a dated log", sentence) with
        {
            IsUnitAssumed = lives?.Unit.IsAssumed ?? false,
            RepairUnit = repairs,
            HoursPerDay = settings.HoursPerDay,
        };
    }

    private static (OrderedDictionary<string, ComponentLives>, TimeUnit) ReadRepairsAlone(RecordTable records, DatedLog? log, TimeUnit? repairUnit)
    {
        var table = records.Table;
        if ((records.Settings.HoursPerDay is not null ? "--hours-per-day" : records.Settings.UndatedOption) is { } idle)
        {
            throw table.Error($"{idle} has no use with --repair-times.");
        }

        var components = new OrderedDictionary<string, ComponentLives>();
        log?.Assets.ForEach(asset => ComponentLives.In(components, asset.Group));
        var read = AddRepairs(records, log, components, repairUnit)
            ?? throw table.Error("no repair times were recognized. Name them with --repair-column, or with --repair-start-column and --repair-finish-column.");
        ReportRowsWithoutRepairs(records, log, components);
        var unit = records.Settings.Unit ?? read;
        foreach (var component in components.Values)
        {
            component.Lives.AddRange(component.Repairs.Select(repair => new LifeRow(
                new LifeRecord { FailureAge = read.Convert(repair.Age, unit) ?? throw new BadInputException($"--time-unit: repair times cannot be in {unit.Plural}.") }, repair.Row)));
            component.Repairs.Clear();
            component.IsInOrder = log?.Assets.Count == components.Count;
        }

        return (components, unit);
    }

    private static void ReportRowsWithoutRepairs(RecordTable records, DatedLog? log, OrderedDictionary<string, ComponentLives> components)
    {
        var used = components.Values.SelectMany(component => component.Repairs).Select(repair => repair.Row).ToHashSet();
        var rows = log?.Assets.SelectMany(asset => asset.Entries).Where(entry => !entry.IsRepeat).Select(entry => entry.Row) ?? Enumerable.Range(0, records.Table.RowCount);
        foreach (var row in rows.Where(row => !used.Contains(row)))
        {
            records.Table.Skip(row, records.Passes(row) ? "with no repair time to count" : "filtered out");
        }
    }

    // A fault in the repair times need not stop a study of the lives, unless the user asked for them.
    private static TimeUnit? TryAddRepairs(RecordTable records, DatedLog? log, OrderedDictionary<string, ComponentLives> components, TimeUnit? repairUnit)
    {
        var table = records.Table;
        var asked = repairUnit is not null || table.IsNamed(Roles.Repair) || table.IsNamed(Roles.RepairStart) || table.IsNamed(Roles.RepairFinish);
        try
        {
            return AddRepairs(records, log, components, repairUnit)
                ?? (repairUnit is null ? null : throw table.Error("--repair-unit has no use, because no repair times were recognized. Name them with --repair-column."));
        }
        catch (BadInputException error) when (!asked)
        {
            table.Report.Notice($"The repair times were left out. {error.Message}");
            foreach (var component in components.Values)
            {
                component.Repairs.Clear();
            }

            return null;
        }
    }

    private static TimeUnit? AddRepairs(RecordTable records, DatedLog? log, OrderedDictionary<string, ComponentLives> components, TimeUnit? unit)
    {
        if (RepairTimes.Find(records, unit) is not { } times)
        {
            return null;
        }

        if (log is not null)
        {
            LoggedLives.AddRepairs(log, components, times);
        }

        for (var row = 0; log is null && row < records.Table.RowCount; row++)
        {
            if (records.Passes(row) && times.Read(row) is { } time)
            {
                ComponentLives.In(components, records.GroupName(row)).Repairs.Add(new Mark(time, row));
            }
        }

        times.AddNotices();
        return times.Unit;
    }
}

using Reliability.Import.Files;
using Reliability.Import.Layouts;
using Reliability.Import.Logs;
using Reliability.Import.Roles;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Records;

/// <summary>Reads a log as the lives of parts, or as their repair times.</summary>
internal static class LifeImport
{
    /// <param name="table">The log, if it is open already.</param>
    public static ImportedLives Read(Sources sources, Table? table = null)
    {
        table ??= sources.Open("log", LogRoles.Main, LogRoles.All);
        var recipe = sources.Recipe;
        var settings = RecordSettings.Of(sources);
        if (!recipe.RepairTimes && ShipmentChart.Find(table) is { } chart)
        {
            return recipe.Factors.Count == 0 && !table.Uses.IsNamed(LogRoles.Mode)
                ? ReadChart(chart, table, settings)
                : throw table.Idle(LifeLabels.NotForCounts);
        }

        var repairUnit = TimeUnit.Of(FileSettings.Given(recipe.RepairUnit, "repair_unit") ?? default);
        var records = new RecordTable(table, settings, recipe.RepairTimes ? Purpose.RepairTimes : Purpose.Lives);
        if (settings.Counts is not null && (records.Date is not null || !InspectionTable.Fits(records)))
        {
            throw table.Idle("`counts` is for a table with a column of ages, and one that counts the failures.");
        }

        if (records is not { Modes: null, Factors.Any: false } && records.Date is null && InspectionTable.Fits(records))
        {
            throw table.Idle(LifeLabels.NotForCounts);
        }

        var log = records.Date is null ? null : new DatedLog(records, sources);
        var order = FileSettings.Given(recipe.Order, "order");
        ImportedLives Result(OrderedDictionary<string, ComponentLives> components, TimeUnit unit, string layout, string units)
        {
            foreach (var component in components.Values)
            {
                component.IsInOrder = order is null ? component.IsInOrder : order == LifeOrder.Happened;
            }

            LifeLabels.Add(records, components.Values);
            var totals = Totals.Of(components.Values, records.System is null ? 0 : log?.AssetCount ?? 0);
            var account = records.Describe(layout, units, log?.Dated(totals) ?? totals, unit);
            return new(
                table.Source, unit, account, [.. components.Values.Select(lives => new LifeComponent(lives, table))])
            {
                AreRepairTimes = recipe.RepairTimes,
                OtherAccounts = log?.OtherAccounts ?? [],
            };
        }

        if (recipe.RepairTimes)
        {
            var (repaired, unit) = ReadRepairsAlone(records, log, repairUnit);
            return Result(repaired, unit, "repair times", $"Times are in {unit.Plural}.");
        }

        if (log is not null)
        {
            RowPerPart.EndAtRemoval(log);
            LateLog.Check(log);
            FirstParts.Check(log);
        }

        var lives = log is null ? new LifeTable(records) : null;
        var components = lives?.Components ?? LoggedLives.From(log!);
        var repairs = TryAddRepairs(records, log, components, repairUnit);
        string sentence = lives?.Unit.Sentence ?? log!.Clock.Sentence;
        sentence += repairs is null ? "" : $" Repair times are in {repairs.Plural}.";
        return Result(components, lives?.Unit.Unit ?? log!.Clock.Unit, lives?.Layout ?? "a dated log", sentence) with
        {
            IsUnitAssumed = lives?.Unit.IsAssumed ?? false,
            RepairUnit = repairs,
            HoursPerDay = settings.HoursPerDay,
        };
    }

    private static ImportedLives ReadChart(ShipmentChart chart, Table table, RecordSettings settings)
    {
        var unit = settings.Unit ?? TimeUnit.Month;
        var lives = chart.Read(settings, unit);
        var totals = Totals.Of([lives], assets: 0);
        var account = table.Describe("a shipment chart", $"Times are in {unit.Plural}.", Totals.Sentence(totals, unit));
        account.Totals = totals;
        return new(table.Source, unit, account, [new(lives, table)]);
    }

    private static (OrderedDictionary<string, ComponentLives>, TimeUnit) ReadRepairsAlone(RecordTable records, DatedLog? log, TimeUnit? repairUnit)
    {
        var table = records.Table;
        string? idle = records.Settings.HoursPerDay is not null ? "`hours_per_day`"
            : records.Settings.FirstParts is not null ? "`first_parts`"
            : records.Settings.UndatedOption;
        if (idle is not null)
        {
            throw table.Error($"{idle} has no use with `repair_times`.");
        }

        var components = new OrderedDictionary<string, ComponentLives>();
        log?.Assets.ForEach(asset => ComponentLives.In(components, asset.Group));
        var read = AddRepairs(records, log, components, repairUnit)
            ?? throw table.Error("no repair times were recognized. Name them with `log.columns.repair`, "
                + "or with `log.columns.repair_start` and `log.columns.repair_finish`.");
        ReportRowsWithoutRepairs(records, log, components);
        var unit = records.Settings.Unit ?? read;
        double InUnit(double time) => read.Convert(time, unit)
            ?? throw ImportException.BadSetting($"`time_unit`: repair times cannot be in {unit.Plural}.");
        foreach (var component in components.Values)
        {
            component.Lives.AddRange(component.Repairs.Select(
                repair => new LifeRow(new() { FailureAge = InUnit(repair.Age) }, repair.Row)));
            component.Repairs.Clear();
            component.IsInOrder = log?.Assets.Count == components.Count;
        }

        return (components, unit);
    }

    private static void ReportRowsWithoutRepairs(RecordTable records, DatedLog? log, OrderedDictionary<string, ComponentLives> components)
    {
        var used = components.Values.SelectMany(component => component.Repairs).Select(repair => repair.Row).ToHashSet();
        var rows = log?.Assets.SelectMany(asset => asset.Entries).Where(entry => !entry.IsRepeat)
            .Select(entry => entry.Row).Where(row => row != Mark.NoRow) ?? Enumerable.Range(0, records.Table.RowCount);
        foreach (var row in rows.Where(row => !used.Contains(row)))
        {
            records.Table.Skip(row, records.Passes(row) ? "with no repair time to count" : "filtered out");
        }
    }

    // A fault in the repair times need not stop a study of the lives, unless the user asked for them.
    private static TimeUnit? TryAddRepairs(RecordTable records, DatedLog? log, OrderedDictionary<string, ComponentLives> components, TimeUnit? repairUnit)
    {
        var table = records.Table;
        ColumnRole[] roles = [LogRoles.Repair, LogRoles.RepairStart, LogRoles.RepairFinish];
        TimeUnit? unit = null;
        void Add() => unit = AddRepairs(records, log, components, repairUnit);
        if (repairUnit is not null || (roles.Any(table.Uses.IsNamed) && table.Settings.Recipe.Headers.Count == 0))
        {
            Add();
            return unit is not null || repairUnit is null ? unit : throw table.Idle(
                "`repair_unit` has no use, because no repair times were recognized. "
                + "Name them with `log.columns.repair`.");
        }

        if (table.Settings.File.Doubts.Attempt(Add) is not { } fault)
        {
            return unit;
        }

        table.Report.Notice("REPAIR_TIMES_LEFT_OUT", $"The repair times were left out. {fault}");
        foreach (var component in components.Values)
        {
            component.Repairs.Clear();
        }

        return null;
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
            if (records.Passes(row) && records.GroupName(row) is { } name && times.Read(row) is { } time)
            {
                ComponentLives.In(components, name).Repairs.Add(new Mark(time, row));
            }
        }

        times.AddNotices();
        return times.Unit;
    }
}

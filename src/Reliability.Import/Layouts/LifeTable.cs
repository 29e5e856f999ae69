using Reliability.Import.Cells;
using Reliability.Import.Roles;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Layouts;

/// <summary>Reads lives from a table without dates, in whichever layout its columns show.</summary>
internal sealed class LifeTable
{
    private readonly RecordTable records;
    private readonly Table table;

    public LifeTable(RecordTable records)
    {
        (this.records, table) = (records, records.Table);
        var reading = records.Reading;
        if (records.Settings.TimesAreGaps == false
            || records.Settings.ReadsAges(reading[LogRoles.Time], isSystem: false))
        {
            var ages = new AgeTable(records);
            (Unit, Layout) = (ages.Unit, $"{ages.Layout}, whose differences are the lives");
            ages.Systems.ForEach(AddDifferences);
            return;
        }

        if (reading.SideBySide is not null)
        {
            var wide = new SideBySide(records);
            (Unit, Layout) = (new(records, wide.Columns), wide.HasNames ? "a column per component" : "a row per life");
            new LifeRows(records, Unit, Components).ReadColumns(wide);
        }
        else if (InspectionTable.Fits(records))
        {
            (Unit, Layout) = (new(records, [records.Time!]), "counts at each age");
            new InspectionTable(records, Unit, Components).Read();
        }
        else
        {
            LogRole[] roles = [LogRoles.Time, LogRoles.SurvivorAge, LogRoles.Lower, LogRoles.Upper];
            var ages = roles.Select(role => reading[role]?.Column).OfType<Column>();
            (Unit, Layout) = (new(records, [.. ages]), "a row per life");
            new LifeRows(records, Unit, Components).ReadRows();
            AskIfAges();
        }

        foreach (var component in Components.Values)
        {
            component.IsInOrder = reading.SideBySide is not [_, _, ..] || component.Name is not "";
            component.IsInOrder &= LooksInOrder(component.Lives);
        }
    }

    public OrderedDictionary<string, ComponentLives> Components { get; } = [];

    public AgeUnit Unit { get; }

    public string Layout { get; }

    private void AddDifferences(SystemEvents system)
    {
        WindowPairing.Pair(system, table);
        if (system.Starts.Find(start => start.Age != 0) is { Age: not 0 } late)
        {
            throw table.Error(
                late.Row, "the age of the part is not known after a late start, so the lives cannot be worked out.");
        }

        var component = ComponentLives.In(Components, system.Group);
        component.IsInOrder = component.Lives.Count == 0;
        var events = system.Failures.Select(mark => (Mark: mark, Failed: true))
            .Concat(system.Renewals.Select(mark => (Mark: mark, Failed: false)))
            .OrderBy(each => each.Mark.Age);
        double previous = 0;
        foreach (var ((age, row), failed) in events)
        {
            double life = Decimals.Add(age, -previous);
            var record = failed ? new LifeRecord { FailureAge = life } : new LifeRecord { SuspensionAge = life };
            var lived = new LifeRow(record, row, IsPlanned: !failed) { Asset = system.Asset };
            component.Lives.AddRange(failed || life > 0 ? [lived] : []);
            previous = age;
        }

        if (system.Ends is [var end] && end.Age != previous)
        {
            var running = new LifeRecord { SuspensionAge = Decimals.Add(end.Age, -previous) };
            component.Lives.Add(end.Age > previous
                ? new LifeRow(running, end.Row) { Asset = system.Asset }
                : throw table.Error(end.Row, $"observation of {system.Label} ends before its last failure."));
        }
    }

    // A repairable system's history has the same columns as a table of lives, and would give lives far too long.
    private void AskIfAges()
    {
        const int RisingByChance = 5;
        if (records is { System: null } or { Time: null } or { Settings.TimesAreGaps: not null }
            || records.Time.Heading.Is("gap"))
        {
            return;
        }

        var series = Components.Values
            .SelectMany(component => component.Lives.GroupBy(life => records.SystemName(life.Row)))
            .Select(same => same.ToList())
            .ToList();
        bool IsEnd(LifeRow life) =>
            records.Events?.TryRead(life.Row) == EventKind.End && !records.Settings.Events.ContainsValue(EventKind.End);
        bool rise = series.Sum(lives => lives.Count - 1) > RisingByChance
            && series.TrueForAll(lives => IsSorted(lives, 1));
        if (rise || series.Exists(lives => lives.Count > 1 && lives.Exists(IsEnd)))
        {
            table.Ask("WHICH_TIMES", records.Time,
                $"the times in {records.Time} look like each system's ages, not the lives of parts. "
                + "For a repairable system use analyze.",
                [
                    new("their differences are the lives", recipe => recipe.Times = TimeOrigin.Ages),
                    new("they are lives as they stand", recipe => recipe.Times = TimeOrigin.Between),
                ]);
        }
    }

    // Sorted, grouped or censored lives are a fleet's, or have lost their order.
    private static bool LooksInOrder(List<LifeRow> lives)
    {
        var ended = lives is [.., { Record.HasSuspensionAge: true }] ? lives[..^1] : lives;
        return lives.TrueForAll(life => life.Record is { Count: <= 1, EntryAge: 0 })
            && ended.TrueForAll(life => life.Record.HasFailureAge)
            && !IsSorted(ended, 1)
            && !IsSorted(ended, -1);
    }

    private static bool IsSorted(List<LifeRow> lives, int direction) =>
        lives.Zip(lives.Skip(1)).All(pair => direction * (Age(pair.Second.Record) - Age(pair.First.Record)) >= 0);

    private static double Age(LifeRecord record) =>
        record.FailureInterval?.Upper ?? Math.Max(record.FailureAge, record.SuspensionAge);
}

using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Layouts;

/// <summary>Reads lives from a table without dates: a row per life, a column per component, or systems' ages at each replacement.</summary>
internal sealed class LifeTable
{
    private readonly RecordTable records;
    private readonly Table table;

    public LifeTable(RecordTable records)
    {
        (this.records, table) = (records, records.Table);
        if (records.Settings.TimesAreGaps == false || (records.Settings.TimesAreGaps is null && records.Time is { } time && Roles.CumulativeHeaders.Fit(time.Heading) > 0))
        {
            var ages = new AgeTable(records);
            (Unit, Layout) = (ages.Unit, $"{ages.Layout}, whose differences are the lives");
            ages.Systems.ForEach(AddDifferences);
            return;
        }

        var bounds = records.Settings.IsColumnPerSystem == true ? default : FindBounds();
        if (records.Time is null && bounds.Upper is null)
        {
            var wide = new SideBySide(records);
            (Unit, Layout) = (new AgeUnit(records, wide.Columns), wide.Columns.Count > 1 ? "a column per component" : "a row per life");
            ReadColumns(wide);
        }
        else
        {
            (Unit, Layout) = (new AgeUnit(records, [.. new[] { records.Time, bounds.Lower, bounds.Upper }.OfType<Column>()]), "a row per life");
            ReadRows(bounds.Lower, bounds.Upper);
            RefuseAges();
        }

        foreach (var component in Components.Values)
        {
            component.IsInOrder = LooksInOrder(component.Lives);
        }
    }

    public OrderedDictionary<string, ComponentLives> Components { get; } = [];

    public AgeUnit Unit { get; }

    public string Layout { get; }

    private (Column? Lower, Column? Upper) FindBounds()
    {
        bool HoldsAges(Column column) => !DateColumn.Fills(table, column) && !table.Sample(column).Exists(cell => cell.Contains(':'));

        // Beside a column of times, "start" and "end" are too vague to be the bounds of an interval.
        bool Fits(ColumnRole role, Column column) => HoldsAges(column) && (records.Time is null || role.Fit(column.Heading) > 1);
        var lower = table.Peek(Roles.Lower, column => Fits(Roles.Lower, column));
        var upper = table.Peek(Roles.Upper, column => Fits(Roles.Upper, column));
        if (lower?.Heading.Stem == "start" && !table.IsNamed(Roles.Lower) && upper is not null)
        {
            throw table.Error($"{lower} could be the age at entry or the lower bound of an interval. Give `log.columns.entry` and `log.columns.time`, or `log.columns.lower` and `log.columns.upper`.");
        }

        return upper is null && records.Time is null ? default
            : (lower is null ? null : table.Use(lower, Roles.Lower.Label), upper is null ? null : table.Use(upper, Roles.Upper.Label));
    }

    private void ReadRows(Column? lowerColumn, Column? upperColumn)
    {
        var (times, lowers, uppers) = (Unit.Reader(records.Time), Unit.Reader(lowerColumn), Unit.Reader(upperColumn));
        var entries = Unit.Reader(table.Find(Roles.Entry, column => !DateColumn.Fills(table, column) && !table.Sample(column).Exists(cell => cell.Contains(':'))));
        var counts = Counts.Find(records, takesVagueHeaders: true);
        for (var row = 0; row < table.RowCount; row++)
        {
            table.Cancellation.ThrowIfCancellationRequested();
            if (!records.Passes(row))
            {
                records.SkipFiltered(row);
                continue;
            }

            var (time, lower, upper) = (times?[row], lowers?[row], uppers?[row]);
            var record = (time, lower, upper) switch
            {
                (null, null, null) => throw table.Empty(row, records.Time ?? upperColumn!),
                ({ } age, null, null) => Life(age, records.Kind(row), row),
                _ => Interval(time, lower, upper, row),
            };
            record.EntryAge = entries?[row] ?? 0;
            if (counts?[row] is { } many)
            {
                record.Count = (long)many;
            }

            ComponentLives.In(Components, records.GroupName(row)).Lives.Add(new LifeRow(record, row));
        }
    }

    private void ReadColumns(SideBySide wide)
    {
        var rows = wide.Rows(records);
        table.CheckRecords((long)rows.Count * wide.Columns.Count);
        foreach (var column in wide.Columns)
        {
            var (times, lives) = (Unit.Reader(column)!, ComponentLives.In(Components, wide.Name(column)).Lives);
            foreach (var row in rows)
            {
                if (times[row] is { } time)
                {
                    lives.Add(new LifeRow(Life(time, wide.Kind(row), row), row));
                }
            }
        }
    }

    private LifeRecord Life(double age, EventKind kind, int row) => kind switch
    {
        EventKind.Failure when records.Events is { } events && table.Cell(row, events.Column).StartsWith("interval", StringComparison.OrdinalIgnoreCase) =>
            throw table.Error(row, "a failure within an interval needs its bounds, in columns named lower and upper."),
        EventKind.Failure => new LifeRecord { FailureAge = age },
        EventKind.FailedBefore => new LifeRecord { FailureInterval = new FailureInterval { Upper = age } },
        EventKind.Start => throw table.Error(row, "a table of lives has no start rows. Put the age at which observation began in a column named entry."),
        _ => new LifeRecord { SuspensionAge = age },
    };

    // With one bound given, the time is the other.
    private LifeRecord Interval(double? time, double? lower, double? upper, int row)
    {
        if (time is not null && lower is not null && upper is not null && time != lower && time != upper)
        {
            throw table.Error(row, "the row has both a time and an interval. Keep one of them.");
        }

        var kind = records.Events is { } events && !table.Cell(row, events.Column).IsEmpty ? events[row] : (EventKind?)null;
        var survived = kind is EventKind.Suspension or EventKind.End;
        (lower, upper) = (lower ?? (time == upper ? null : time), upper ?? time);
        if (upper is null || (survived && lower == upper))
        {
            return kind is null || survived ? Life(lower!.Value, EventKind.Suspension, row) : throw table.Error(row, "the failure has a lower bound but no upper one.");
        }

        return survived || kind == EventKind.Start ? throw table.Error(row, "the row has the bounds of a failure, but its event is not a failure.")
            : lower == upper ? new LifeRecord { FailureAge = upper.Value }
            : new LifeRecord { FailureInterval = new FailureInterval { Lower = lower ?? 0, Upper = upper.Value } };
    }

    private void AddDifferences(SystemEvents system)
    {
        WindowPairing.Pair(system, table);
        if (system.Starts.Find(start => start.Age != 0) is { Age: not 0 } late)
        {
            throw table.Error(late.Row, "the age of the part is not known after a late start, so the lives cannot be worked out.");
        }

        var component = ComponentLives.In(Components, system.Group);
        component.IsInOrder = component.Lives.Count == 0;
        system.Failures.Sort(Mark.ByAge);
        var previous = 0.0;
        foreach (var (age, row) in system.Failures)
        {
            component.Lives.Add(new LifeRow(new LifeRecord { FailureAge = Decimals.Add(age, -previous) }, row));
            previous = age;
        }

        if (system.Ends is [var end] && end.Age != previous)
        {
            component.Lives.Add(end.Age > previous
                ? new LifeRow(new LifeRecord { SuspensionAge = Decimals.Add(end.Age, -previous) }, end.Row)
                : throw table.Error(end.Row, $"observation of {system.Label} ends before its last failure."));
        }
    }

    // A repairable system's history has the same columns as a table of lives, and would give lives that are far too long.
    private void RefuseAges()
    {
        const int RisingByChance = 5;
        if (records.Settings.TimesAreGaps is not null || records.System is null || records.Time is not { } time || Roles.GapHeaders.Fit(time.Heading) > 0)
        {
            return;
        }

        var series = Components.Values.SelectMany(component => component.Lives.GroupBy(life => table.Text(life.Row, records.System))).Select(same => same.ToList()).ToList();
        var hasEnds = series.Exists(lives => lives.Count > 1 && lives.Exists(life => records.Events?.TryRead(life.Row) == EventKind.End));
        if (hasEnds || (series.Sum(lives => lives.Count - 1) > RisingByChance && series.TrueForAll(lives => IsSorted(lives, 1))))
        {
            throw table.Error(
                $"the times in {time} look like each system's ages, not the lives of parts. For a repairable system use analyze. "
                + "Otherwise give `times` ages to take their differences for lives, or `times` between to use them as they stand.");
        }
    }

    // Sorted, grouped or censored lives are a fleet's, or have lost their order.
    private static bool LooksInOrder(List<LifeRow> lives) =>
        lives.TrueForAll(life => life.Record is { Count: <= 1, EntryAge: 0 })
        && lives.Select((life, index) => life.Record.HasFailureAge || (life.Record.HasSuspensionAge && index == lives.Count - 1)).All(fits => fits)
        && lives.FindAll(life => life.Record.HasFailureAge) is var failures && !IsSorted(failures, 1) && !IsSorted(failures, -1);

    private static bool IsSorted(List<LifeRow> lives, int direction) =>
        lives.Zip(lives.Skip(1)).All(pair => direction * (Age(pair.Second.Record) - Age(pair.First.Record)) >= 0);

    private static double Age(LifeRecord record) => record.FailureInterval?.Upper ?? Math.Max(record.FailureAge, record.SuspensionAge);
}

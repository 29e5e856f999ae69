using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Roles;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Layouts;

/// <summary>Reads a table with a row for each life, or for several alike.</summary>
internal sealed class LifeRows(RecordTable records, AgeUnit unit, OrderedDictionary<string, ComponentLives> components)
{
    private readonly Table table = records.Table;
    private ComponentLives? latest;

    public void ReadRows()
    {
        var reading = records.Reading;
        var times = unit.Reader(records.Time)?.TakingExceeded();
        var running = reading.Take(LogRoles.SurvivorAge);
        var survivorAges = unit.Reader(running)?.TakingExceeded();
        var (lowers, uppers) = (Bounds.Of(records, LogRoles.Lower, unit), Bounds.Of(records, LogRoles.Upper, unit));
        var origins = unit.Reader(reading.Take(LogRoles.Origin));
        var entries = unit.Reader(reading.Take(LogRoles.Entry));
        var counts = reading.Take(LogRoles.Count) is { } column
            ? new NumberColumn(table, column, NumberKind.Whole)
            : null;
        for (int row = 0; row < table.RowCount; row++)
        {
            table.Cancellation.ThrowIfCancellationRequested();
            if (!records.Passes(row) || records.GroupName(row) is not { } name || records.RecordsNothing(row))
            {
                records.Skip(row);
                continue;
            }

            if (counts?[row] == 0)
            {
                table.Skip(row, "with a count of 0");
                continue;
            }

            var (time, lower, upper) = (times?[row], lowers?[row], uppers?[row]);
            bool survives = time is null && survivorAges?[row] is not null;
            time ??= survivorAges?[row];
            time = origins is null || time is null ? time : Decimals.Add(time.Value, -origins.Required(row));
            var record = (time, lower, upper) switch
            {
                (null, null, null) => throw table.Empty(row, reading.Ages!.Column),
                ({ } age, null, null) when survives => Survivor(age, row, running!),
                ({ } age, null, null) =>
                    Life(age, SurvivorSigns.Heed(records, row, records.Time!, records.Kind(row)), row),
                ({ }, _, _) when SurvivorSigns.IsIn(table, row, records.Time!) =>
                    throw table.Error(row, "the row has both the age of a survivor and the bounds of a failure."),
                _ => Interval(time, lower, upper, row),
            };
            record.EntryAge = entries?[row] ?? 0;
            if (counts?[row] is { } many)
            {
                record.Count = (long)many;
            }

            Add(name, record, row, reading.Ages!.Column);
        }
    }

    public void ReadColumns(SideBySide wide)
    {
        var rows = wide.Rows();
        table.CheckRecords((long)rows.Count * wide.Columns.Count);
        foreach (var column in wide.Columns)
        {
            var times = unit.Reader(column)!.TakingExceeded();
            string name = ComponentLives.In(components, wide.Name(column)).Name;
            foreach (int row in rows)
            {
                if (times[row] is { } time && wide.Kind(row, column) is not EventKind.Ignored and var kind)
                {
                    Add(name, Life(time, SurvivorSigns.Heed(records, row, column, kind), row), row, column);
                }
            }
        }
    }

    private void Add(string component, LifeRecord record, int row, Column ages)
    {
        // A part that has just been fitted, or has just come under observation, tells nothing.
        if (record.HasSuspensionAge && record.SuspensionAge == record.EntryAge)
        {
            table.Skip(row, "of parts that have not run yet");
            return;
        }

        if (record is { HasFailureAge: true, FailureAge: 0 } && records.Time is not null)
        {
            string condition = $"{table.NameOf(ages)}>0";
            table.Ask("FAILURE_AT_ZERO", ages,
                $"{ages} has a failure at age 0 (row {table.RowNumber(row)}), and a life must be above 0. "
                + "If the part ran a little, write that age.",
                [new("such parts were faulty when fitted, and do not count", recipe => recipe.Where.Add(condition))]);
        }

        bool isPlanned = record.HasSuspensionAge && records.Events?.TryRead(row)?.IsPlanned() == true;
        var life = new LifeRow(record, row, isPlanned) { Label = records.SystemName(row) };
        if (latest?.Name != component)
        {
            latest = ComponentLives.In(components, component);
            latest.Lives.EnsureCapacity(records.Group is null && records.Time is not null ? table.RowCount : 0);
        }

        latest.Lives.Add(life);
    }

    private LifeRecord Life(double age, EventKind kind, int row) => kind switch
    {
        EventKind.Failure when SaysInterval(row) =>
            throw table.Error(row, "a failure within an interval needs its bounds, in columns named lower and upper."),
        EventKind.Failure => new LifeRecord { FailureAge = age },
        EventKind.FailedBefore => new LifeRecord { FailureInterval = new FailureInterval { Upper = age } },
        EventKind.Start => throw table.Error(row,
            "a table of lives has no start rows. Put the age at which observation began in a column named entry."),
        _ => new LifeRecord { SuspensionAge = age },
    };

    private LifeRecord Survivor(double age, int row, Column ages) =>
        records.Events is { } events && !Words.IsBlank(table.Cell(row, events.Column))
        && events[row] is EventKind.Failure or EventKind.FailedBefore
            ? throw table.Error(row, ages, $"is the age of a survivor, but {events.Column} says that it failed.")
            : new LifeRecord { SuspensionAge = age };

    private bool SaysInterval(int row) => records.Events is { } events
        && table.Cell(row, events.Column).StartsWith("interval", StringComparison.OrdinalIgnoreCase);

    // With one bound given, the time is the other.
    private LifeRecord Interval(double? time, double? lower, double? upper, int row)
    {
        if (time is not null && lower is not null && upper is not null && time != lower && time != upper)
        {
            throw table.Error(row, "the row has both a time and an interval. Keep one of them.");
        }

        EventKind? kind = records.Events is { } events && !table.Cell(row, events.Column).IsEmpty ? events[row] : null;
        bool survived = kind is EventKind.Suspension or EventKind.End || kind?.IsPlanned() == true;
        (lower, upper) = (lower ?? (time == upper ? null : time), upper ?? time);

        // Weibull++ gives a survivor its last inspection and its time.
        if (upper is null || (survived && (lower == upper || upper == time)))
        {
            return kind is null || survived
                ? Life((upper ?? lower)!.Value, EventKind.Suspension, row)
                : throw table.Error(row, "the failure has a lower bound but no upper one.");
        }

        if (survived || kind == EventKind.Start)
        {
            throw table.Error(row, "the row has the bounds of a failure, but its event is not a failure.");
        }

        return lower == upper
            ? new LifeRecord { FailureAge = upper.Value }
            : new LifeRecord { FailureInterval = new FailureInterval { Lower = lower ?? 0, Upper = upper.Value } };
    }
}

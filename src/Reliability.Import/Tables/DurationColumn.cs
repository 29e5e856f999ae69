using Reliability.Import.Cells;

namespace Reliability.Import.Tables;

/// <summary>Reads ages or durations: 816, "816 h", "45 menit" or 1:30, all brought to one unit.</summary>
internal sealed class DurationColumn
{
    private readonly Table table;
    private readonly Column column;
    private readonly NumberColumn numbers;
    private readonly TimeUnit? bareUnit;
    private readonly double multiplier;

    /// <param name="wanted">The unit of the values returned. By default, the column's own.</param>
    /// <param name="assumed">The unit of bare numbers when the header names none. By default, the wanted one.</param>
    public DurationColumn(Table table, Column column, TimeUnit? wanted = null, TimeUnit? assumed = null)
    {
        (this.table, this.column) = (table, column);
        numbers = new NumberColumn(table, column, NumberKind.Duration);
        multiplier = (column.Heading is { Multiplier: 1, Unit: null } ? table.UnitTitle : column.Heading)?.Multiplier
            ?? 1;
        Stated = StatedUnit(table, column);
        bareUnit = Stated ?? assumed ?? wanted;
        Unit = wanted ?? bareUnit;
    }

    /// <summary>The unit that the header, or else the cells, name.</summary>
    public TimeUnit? Stated { get; }

    /// <summary>The unit of the values returned. Null when nothing names one.</summary>
    public TimeUnit? Unit { get; }

    /// <summary>The duration in a row, or null for an empty cell.</summary>
    public double? this[int row]
    {
        get
        {
            var cell = table.Cell(row, column);
            if (cell.Contains(':') && WrittenTime.Elapsed(cell) is { } elapsed)
            {
                return cell.Count(':') == 1 && column.Heading.Unit?.Hours < 1
                    ? throw table.Error(row, column, "could be hours and minutes, or minutes and seconds. Write it as a number or as h:mm:ss.")
                    : Convert(row, elapsed.TotalSeconds, TimeUnit.Second);
            }

            if (cell.ContainsAnyExceptInRange('+', '9') && WrittenDuration.Seconds(cell) is { } seconds)
            {
                return Convert(row, seconds, TimeUnit.Second);
            }

            if (numbers.Read(row, out var unit) is not { } value)
            {
                return null;
            }

            return unit is null ? Convert(row, Decimals.Times(value, multiplier), bareUnit) : Convert(row, value, unit);
        }
    }

    /// <summary>Lets cells be written as 4198+, for a caller that heeds the sign.</summary>
    public DurationColumn TakingExceeded()
    {
        numbers.TakesExceeded = true;
        return this;
    }

    public double Required(int row) => this[row] ?? throw table.Empty(row, column);

    public static TimeUnit? StatedUnit(Table table, Column column)
    {
        if (column.Heading.Unit is { } unit)
        {
            return unit;
        }

        // One cell with a unit says nothing of the bare numbers beside it.
        var units = table.Sample(column).ConvertAll(cell =>
            cell.Contains(':') || WrittenDuration.Seconds(cell) is not null
                ? TimeUnit.Hour
                : WrittenNumber.Parse(cell)?.Unit);
        return units.Contains(null) ? null : units.FirstOrDefault();
    }

    private double Convert(int row, double value, TimeUnit? from)
    {
        if (ReferenceEquals(from, Unit))
        {
            return value;
        }

        return from is null || Unit is null ? throw table.Error(row, column, "has a unit, but other cells have none. Put their unit in the header, in brackets.")
            : from.Convert(value, Unit) is { } converted && double.IsFinite(converted) ? converted
            : throw table.Error(row, column, $"is in {from.Plural}, and cannot be turned into {Unit.Plural}.");
    }
}

using Reliability.Import.Languages;
using Reliability.Import.Roles;
using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>Reads a column of lower or upper bounds, where an open end is empty, *, inf or, above, -1.</summary>
internal sealed class Bounds(Table table, Column column, DurationColumn ages, bool isUpper)
{
    public double? this[int row]
    {
        get
        {
            var cell = table.Cell(row, column);
            bool isOpen = cell is "." or "∞" or "-∞" || (isUpper && cell is "-1" or "-1.0")
                || (cell.Length > 2 && char.IsLetter(cell[^1]) && Words.Key(cell) is "inf" or "infinity" or "nan");
            return isOpen ? null : ages[row];
        }
    }

    public static Bounds? Of(RecordTable records, LogRole role, AgeUnit unit) =>
        records.Reading.Take(role) is { } column
        ? new(records.Table, column, unit.Reader(column)!, role == LogRoles.Upper)
        : null;

    public double Required(int row) => this[row] ?? throw table.Empty(row, column);
}

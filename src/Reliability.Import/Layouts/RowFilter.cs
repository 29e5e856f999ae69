using Reliability.Import.Cells;
using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>Conditions such as Type=REPAIR and Status!=CANCELLED. Values for one column are alternatives; all columns must pass.</summary>
internal sealed class RowFilter
{
    private readonly Table table;
    private readonly List<Condition> conditions = [];

    /// <param name="names">The reader of a column of names, which knows what its empty cells stand for.</param>
    public RowFilter(Table table, IReadOnlyList<string> conditions, string option, Func<Column, NameColumn?> names)
    {
        this.table = table;
        foreach (var text in conditions)
        {
            var split = text.IndexOf('=');
            if (split < 1)
            {
                throw ImportException.BadSetting($"{option}: {Words.Quote(text)} must be COLUMN=VALUE or COLUMN!=VALUE.");
            }

            var excludes = text[split - 1] == '!';
            var column = table.Named(text[..(excludes ? split - 1 : split)], option);
            var value = string.Join(' ', Accents.Compose(text[(split + 1)..]).Split(' ', StringSplitOptions.RemoveEmptyEntries));
            var condition = this.conditions.Find(known => known.Column == column && known.Excludes == excludes);
            if (condition is null)
            {
                this.conditions.Add(condition = new Condition(column, names(column), excludes, new HashSet<string>(StringComparer.OrdinalIgnoreCase)));
            }

            condition.Values.Add(value);
            if (!Enumerable.Range(0, table.RowCount).Any(row => table.Cell(row, column).Equals(value, StringComparison.OrdinalIgnoreCase)))
            {
                table.Report.Notice($"{option}: no row has {Words.Quote(value)} in {column}, which holds {Words.QuotedList(Values(table, column, _ => true))}.");
            }
        }
    }

    public IEnumerable<Column> Columns => conditions.Select(condition => condition.Column);

    /// <summary>A column's distinct values, up to a number that is enough for a message.</summary>
    public static List<string> Values(Table table, Column column, Func<int, bool> rows)
    {
        const int Enough = 100;
        var values = new HashSet<string>(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();
        for (var row = 0; row < table.RowCount && values.Set.Count < Enough; row++)
        {
            if (!table.Cell(row, column).IsEmpty && rows(row))
            {
                values.Add(table.Cell(row, column));
            }
        }

        return [.. values.Set];
    }

    public bool Passes(int row) => Passes(row, null, null, all: true);

    /// <summary>Whether a row passes the conditions on two columns, whatever the others say.</summary>
    public bool PassesOn(int row, Column? first, Column? second) => Passes(row, first, second, all: false);

    private bool Passes(int row, Column? first, Column? second, bool all)
    {
        foreach (var (column, names, excludes, values) in conditions)
        {
            if ((all || ReferenceEquals(column, first) || ReferenceEquals(column, second))
                && values.GetAlternateLookup<ReadOnlySpan<char>>().Contains(names is null ? table.Cell(row, column) : names[row]) == excludes)
            {
                return false;
            }
        }

        return true;
    }

    private sealed record Condition(Column Column, NameColumn? Names, bool Excludes, HashSet<string> Values);
}

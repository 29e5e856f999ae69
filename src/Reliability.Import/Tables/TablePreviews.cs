using Reliability.V1;

namespace Reliability.Import.Tables;

/// <summary>Shows some rows of a table, with what each column has been taken for.</summary>
internal static class TablePreviews
{
    private const int LongestCell = 200;

    /// <param name="places">What questions and faults point to. Their rows are shown too.</param>
    public static TablePreview Of(Table table, int firstRows, IEnumerable<FilePlace?> places)
    {
        var named = places.Where(place => place?.File == table.Source).Select(place => place!.Row).ToHashSet();
        var rows = Enumerable.Range(0, table.RowCount)
            .Where(row => row < firstRows || named.Contains(table.RowNumber(row)));
        return new()
        {
            Field = table.Settings.File.Path,
            File = table.Source,
            Columns = { table.Columns.Select(column => UseOf(table, column)) },
            ColumnNames = { table.Columns.Select(table.NameOf) },
            Roles = { table.Settings.Nameable.Select(role => role.Name) },
            Rows = { rows.Select(row => RowOf(table, row)) },
            RowCount = table.RowCount,
        };
    }

    // A reading that stopped early has not yet taken the columns that were named for it.
    private static ColumnUse UseOf(Table table, Column column)
    {
        var use = table.Uses.ToMessage(column);
        if (table.Settings.Named.Keys.FirstOrDefault(role => table.Uses.NamedFor(role) == column) is { } named)
        {
            use.Role = named.Name;
        }

        return use;
    }

    private static PreviewRow RowOf(Table table, int row) => new()
    {
        Number = table.RowNumber(row),
        Cells = { table.Columns.Select(column => Shortened(table.Cell(row, column))) },
    };

    private static string Shortened(ReadOnlySpan<char> cell) => new(cell[..Math.Min(cell.Length, LongestCell)]);
}

using System.Globalization;
using Reliability.Import.Languages;

namespace Reliability.Import.Tables;

/// <summary>Recognizes a column that merely numbers the rows.</summary>
internal static class RowNumbers
{
    private const int FewestRows = 3;

    public static bool IsHeader(Heading heading) => heading.Text == "#" || Vocabulary.Has("row_number", heading.Key);

    /// <summary>Whether a column begins 1, 2, 3, as one that numbers each system's failures does.</summary>
    public static bool CountsUp(Table table, Column column) => table.Sample(column) is ["1", "2"] or ["1", "2", "3", ..];

    public static bool Fill(Table table, Column column)
    {
        if (IsHeader(column.Heading))
        {
            return true;
        }

        if (column != table.Columns[0] || table.Columns.Count == 1 || table.RowCount < FewestRows)
        {
            return false;
        }

        // A last row labelled "end" does not spoil the count.
        var first = table.Cell(0, column) is "0" ? 0 : 1;
        for (var row = 0; row < table.RowCount; row++)
        {
            var isNumber = int.TryParse(table.Cell(row, column).TrimEnd('.'), CultureInfo.InvariantCulture, out var number);
            if (isNumber ? number != first + row : row < FewestRows)
            {
                return false;
            }
        }

        return true;
    }
}

using Reliability.Import.Cells;
using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>Points out a column's last number when it is the sum of those above. It may be chance, so the number is still used.</summary>
internal static class UnlabelledTotal
{
    private const int FewestTerms = 3;

    public static void Mention(Table table, Column column, DurationColumn times)
    {
        bool IsNumber(int row) => WrittenNumber.Parse(table.Cell(row, column))
            is { Unit: null, IsMoney: false, IsPercentage: false, IsExceeded: false };
        var last = Enumerable.Range(0, table.RowCount).LastOrDefault(row => !table.Cell(row, column).IsEmpty);
        if (!IsNumber(last) || table.Columns.Any(other => table.Text(last, other) is { Length: > 0 } text && !HeaderFinder.IsValue(text)))
        {
            return;
        }

        var (total, sum, terms) = (times.Required(last), 0.0, 0);
        for (var row = 0; row < last && sum <= 2 * total; row++)
        {
            (sum, terms) = IsNumber(row) ? (sum + times.Required(row), terms + 1) : (sum, terms);
        }

        if (terms >= FewestTerms && Math.Abs(sum - total) <= 1e-9 * total)
        {
            table.Report.Notice("TOTAL_NOT_LABELLED", $"Row {table.RowNumber(last)} of {column} is the sum of the rows "
                + "above it, and was used like them. If it is a total, label it Total or remove it.");
        }
    }
}

using Reliability.Import.Cells;
using Reliability.Import.Files;

namespace Reliability.Import.Tables;

/// <summary>Finds the row that names the columns, below any titles.</summary>
internal static class HeaderFinder
{
    public const int None = -1;
    private const int RowsSearched = 50;

    public static int Find(Grid grid, TableSettings settings)
    {
        var option = settings.File.Mark("header_row");
        if (settings.File.HeaderRow is { } number)
        {
            return number == 0 ? None
                : Enumerable.Range(0, grid.RowCount).FirstOrDefault(row => grid.RowNumber(row) == number, None) is not None and var given ? given
                : throw new ImportException("BAD_SETTING", new(grid.Source),
                    $"{option} names row {number}, which is empty or outside the file.");
        }

        var rows = new List<string[]>();
        while (rows.Count < Math.Min(grid.RowCount, RowsSearched))
        {
            rows.Add(FilledCells(grid, rows.Count));
        }

        var width = rows.Max(cells => cells.Length);
        var (best, bestScore) = (None, 0L);
        for (var row = 0; row < rows.Count; row++)
        {
            var cells = rows[row];
            var names = cells.Count(settings.Recognizes);

            // In a lone column, a mistyped first number must not pass for a header.
            var values = width == 1 && row == 0 && char.IsAsciiDigit(cells[0][0]) && !cells[0].Contains(' ') ? 1 : cells.Count(IsValue);

            // Systems may be numbered, so "No; 101; 102" is a header. "Date: 2024-01-31" above the table is not.
            var numberedSystems = best == None && cells.Length == width && values == width - 1 && RowNumbers.IsHeader(Heading.Parse(cells[0]));
            bool namesMonths = best == None && cells.Length == width && NamesMonths(cells);
            namesMonths |= settings.MayNamePeriods && names > 0 && bestScore >> 40 == 0 && values > 2
                && cells.Where(IsValue).All(cell => WrittenPeriod.Parse(cell) is not null);
            if (values == 0 || names > values + 1 || numberedSystems || namesMonths)
            {
                var aboveValues = row + 1 < rows.Count && rows[row + 1].Any(IsValue);

                // One known word counts for less than a full row: it may be a title.
                var score = ((names > 1 ? names : 0L) << 40) + ((long)cells.Length << 2) + (names > 0 ? 2 : 0) + (aboveValues ? 1 : 0);
                (best, bestScore) = score > bestScore ? (row, score) : (best, bestScore);
            }
            else if (width == 1 || IsValue(cells[0]) || (cells.Length == width && (width > 2 || (best != None && rows[best].Length == width))))
            {
                // The data have begun, unless export details merely look like them.
                if (bestScore >> 40 > 0 || !rows.Skip(row + 1).Any(later => !later.Any(IsValue) && later.Count(settings.Recognizes) > 1))
                {
                    break;
                }
            }
        }

        return best != None || width == 1 ? best : throw new ImportException("NO_HEADER", new(grid.Source),
            "no row names the columns. Add a header such as system,time,event, "
            + $"or give its row with {option} (0 for none, then name columns by number).");
    }

    public static bool IsValue(string cell) =>
        cell.AsSpan().ContainsAnyInRange('0', '9') && (WrittenNumber.Parse(cell) is not null || WrittenDate.Parse(cell) is not null || WrittenTime.Elapsed(cell) is not null);

    // A workbook stores the months of a shipment chart as dates.
    private static bool NamesMonths(string[] cells) =>
        cells is [var first, _, _, _, ..] && !IsValue(first)
            && cells[2..].All(cell => WrittenDate.Parse(cell) is not null)
        && !IsValue(cells[1]);

    public static string[] FilledCells(Grid grid, int row)
    {
        var cells = new List<string>();
        for (var column = 0; column < grid.Width(row); column++)
        {
            if (!grid[row, column].IsEmpty)
            {
                cells.Add(grid[row, column].ToString());
            }
        }

        return [.. cells];
    }
}

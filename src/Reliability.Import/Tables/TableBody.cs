using Reliability.Import.Files;
using Reliability.Import.Languages;

namespace Reliability.Import.Tables;

/// <summary>The columns and data rows of a grid, without its titles, units row, repeated headers and totals.</summary>
internal sealed class TableBody
{
    private readonly Grid grid;
    private readonly int header;

    public TableBody(Grid grid, TableSettings settings, ReadingReport report, CancellationToken cancellation)
    {
        this.grid = grid;
        header = HeaderFinder.Find(grid, settings);
        for (var row = 0; row < header; row++)
        {
            report.Skip("above the header", grid.RowNumber(row));
            var title = HeaderFinder.FilledCells(grid, row) is [var text] ? Heading.Parse(text) : null;
            UnitTitle ??= title is { Note.Length: > 0, Unit: not null } ? title : null;
        }

        var first = header + 1;
        var hasUnitsRow = header != HeaderFinder.None && first + 1 < grid.RowCount && IsUnitsRow(first);
        if (hasUnitsRow)
        {
            report.Skip("of units", grid.RowNumber(first++));
        }

        var summaries = new SummaryRows(grid, first, report);
        var filled = new List<bool>();
        Rows.Capacity = Math.Max(0, grid.RowCount - first);
        for (var row = first; row < grid.RowCount; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            if ((RepeatsHeader(row) ? "repeating the header" : summaries.Contains(row) ? "of totals" : grid[row, 0] is "```" ? "closing a pasted block" : null) is { } reason)
            {
                report.Skip(reason, grid.RowNumber(row));
                continue;
            }

            Rows.Add(row);
            MarkFilled(row, filled, settings.File);
        }

        var width = Math.Max(filled.Count, header == HeaderFinder.None ? 0 : grid.Width(header));
        for (var index = 0; index < width; index++)
        {
            var text = header == HeaderFinder.None ? "" : grid[header, index].ToString();
            var unit = hasUnitsRow ? grid[header + 1, index].Trim("()[]") : [];
            if (text.Length > 0 || (index < filled.Count && filled[index]))
            {
                string whole = Words.IsBlank(unit) || unit.SequenceEqual(text) ? text : $"{text} ({unit})";
                Columns.Add(new Column(index, Heading.Parse(whole, HasMaxBeside(text))));
            }
        }
    }

    public List<Column> Columns { get; } = [];

    public List<int> Rows { get; } = [];

    public bool HasHeader => header != HeaderFinder.None;

    public Heading? UnitTitle { get; }

    private bool HasMaxBeside(string text) =>
        text.Contains("min", StringComparison.OrdinalIgnoreCase)
        && HeaderFinder.FilledCells(grid, header).Contains(
            text.Replace("min", "max", StringComparison.OrdinalIgnoreCase), StringComparer.OrdinalIgnoreCase);

    private void MarkFilled(int row, List<bool> filled, FileSettings settings)
    {
        for (var index = 0; index < grid.Width(row); index++)
        {
            if (grid[row, index].IsEmpty)
            {
                continue;
            }

            if (grid.Delimiter is { } delimiter && header != HeaderFinder.None && index >= grid.Width(header))
            {
                throw new ImportException("ROW_TOO_WIDE", new(grid.Source, grid.RowNumber(row), index + 1),
                    $"the row has {index + 1} cells or more, "
                    + $"but the header in row {grid.RowNumber(header)} has {grid.Width(header)}. "
                    + $"Put quotes around a cell that holds {Delimiters.Describe(delimiter)}, "
                    + $"or check {settings.Mark("delimiter")} and {settings.Mark("header_row")}.");
            }

            while (filled.Count <= index)
            {
                filled.Add(false);
            }

            filled[index] = true;
        }
    }

    private bool IsUnitsRow(int row)
    {
        // A cell merged down from the header repeats it.
        var cells = HeaderFinder.FilledCells(grid, row).Except(HeaderFinder.FilledCells(grid, header)).Where(cell => !Words.IsBlank(cell)).ToList();
        return cells.TrueForAll(cell => !HeaderFinder.IsValue(cell) && (cell is ['(' or '[', .., ')' or ']'] or "%" or "Rp" or "IDR" or "$" or "USD" or "h" or "d" or "s" || (cell.Length > 1 && UnitWords.Find(cell) is not null)));
    }

    private bool RepeatsHeader(int row)
    {
        if (header == HeaderFinder.None)
        {
            return false;
        }

        for (var index = 0; index < grid.Width(header); index++)
        {
            if (!grid[row, index].SequenceEqual(grid[header, index]))
            {
                return false;
            }
        }

        return true;
    }
}

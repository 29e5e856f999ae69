using Reliability.Cli.Import.Cells;

namespace Reliability.Cli.Import.Tables;

/// <summary>Reads names, taking those that differ only in case or spacing for one, spelled as it first appears.</summary>
internal sealed class NameColumn
{
    private readonly Table table;
    private readonly Column column;
    private readonly string?[] names;

    /// <param name="fillDown">Whether an empty cell repeats the name above it.</param>
    public NameColumn(Table table, Column column, bool fillDown = false)
    {
        (this.table, this.column) = (table, column);
        names = new string?[table.RowCount];
        var known = new HashSet<string>(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();
        var respelled = new OrderedDictionary<string, string>();
        for (var row = 0; row < table.RowCount; row++)
        {
            // An apostrophe before these signs only keeps a spreadsheet from taking the name for a formula.
            var cell = table.Cell(row, column);
            cell = cell is ['\'', '=' or '+' or '-' or '@', ..] ? cell[1..] : cell;
            if (cell.IsEmpty)
            {
                names[row] = fillDown && row > 0 ? names[row - 1] : null;
            }
            else if (!known.TryGetValue(cell, out names[row]))
            {
                known.Set.Add(names[row] = cell.ToString());
            }
            else if (!cell.SequenceEqual(names[row]))
            {
                respelled.TryAdd(cell.ToString(), names[row]!);
            }
        }

        if (respelled.Count > 0)
        {
            table.Report.Notice($"In {column}, {Words.List<KeyValuePair<string, string>>(respelled, pair => $"{Words.Quote(pair.Key)} was taken for {Words.Quote(pair.Value)}")}.");
        }
    }

    /// <summary>The name in a row, or null for an empty cell. Equal names are the same instance.</summary>
    public string? this[int row] => names[row];

    public string Required(int row, string advice = "") => names[row] ?? throw table.Empty(row, column, advice);
}

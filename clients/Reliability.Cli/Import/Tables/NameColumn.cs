using Reliability.Cli.Import.Cells;

namespace Reliability.Cli.Import.Tables;

/// <summary>Reads names, taking those that differ only in case or spacing for one, spelled as it first appears.</summary>
internal sealed class NameColumn
{
    private readonly Table _table;
    private readonly Column _column;
    private readonly string?[] _names;

    /// <param name="fillDown">Whether an empty cell repeats the name above it.</param>
    public NameColumn(Table table, Column column, bool fillDown = false)
    {
        (_table, _column) = (table, column);
        _names = new string?[table.RowCount];
        var known = new HashSet<string>(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();
        var respelled = new OrderedDictionary<string, string>();
        for (var row = 0; row < table.RowCount; row++)
        {
            var cell = table.Cell(row, column);
            if (cell.IsEmpty)
            {
                _names[row] = fillDown && row > 0 ? _names[row - 1] : null;
            }
            else if (!known.TryGetValue(cell, out _names[row]))
            {
                known.Set.Add(_names[row] = cell.ToString());
            }
            else if (!cell.SequenceEqual(_names[row]))
            {
                respelled.TryAdd(cell.ToString(), _names[row]!);
            }
        }

        if (respelled.Count > 0)
        {
            table.Report.Notice($"In {column}, {Words.List<KeyValuePair<string, string>>(respelled, pair => $"{Words.Quote(pair.Key)} was taken for {Words.Quote(pair.Value)}")}.");
        }
    }

    /// <summary>The name in a row, or null for an empty cell. Equal names are the same instance.</summary>
    public string? this[int row] => _names[row];

    public string Required(int row, string advice = "") => _names[row] ?? throw _table.Empty(row, _column, advice);
}

using Reliability.Import.Languages;
using Reliability.V1;

namespace Reliability.Import.Tables;

/// <summary>Reads names, taking those that differ only in case for one, spelled as it first appears.</summary>
internal sealed class NameColumn
{
    private readonly Table table;
    private readonly Column column;
    private readonly string?[] names;

    /// <param name="fillDown">Whether an empty cell repeats the name above it.</param>
    /// <param name="alike">The recipe's choice, in a column that it has a say on.</param>
    public NameColumn(Table table, Column column, bool fillDown = false, AlikeNames? alike = null)
    {
        (this.table, this.column) = (table, column);
        names = new string?[table.RowCount];
        var known = new HashSet<string>(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();
        var byPlainForm = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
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
                string name = cell.ToString();
                names[row] = Words.IsUnassigned(cell) ? null : byPlainForm.GetValueOrDefault(PlainForm(name), name);
                if (names[row] == name)
                {
                    known.Set.Add(name);
                    byPlainForm.Add(PlainForm(name), name);
                }
                else if (names[row] is { } first)
                {
                    respelled.TryAdd(name, first);
                }
            }
            else if (!cell.SequenceEqual(names[row]))
            {
                respelled.TryAdd(cell.ToString(), names[row]!);
            }
        }

        if (respelled.Count > 0)
        {
            string joined = Words.List<KeyValuePair<string, string>>(
                respelled, pair => $"{Words.Quote(pair.Key)} was taken for {Words.Quote(pair.Value)}");
            table.Report.Notice("NAMES_JOINED", $"In {column}, {joined}.");
        }

        // Among numbered assets, 0 stands for none.
        if (known.Set.Count > 1 && known.Set.Contains("0") && known.Set.All(name => name is "0" || name.Length > 3))
        {
            known.Set.Remove("0");
            names.AsSpan().Replace("0", null);
        }

        Distinct = known.Set;
        TwinNames.Settle(table, column, names, Distinct, alike);
    }

    /// <summary>Its names, whatever their case.</summary>
    public HashSet<string> Distinct { get; }

    /// <summary>The name in a row, or null for an empty cell. Equal names are the same instance.</summary>
    public string? this[int row] => names[row];

    public string Required(int row, string advice = "") => names[row] ?? throw table.Empty(row, column, advice);

    // A full stop at its end, or full-width letters, do not make another name.
    private static string PlainForm(string name) => name.AsSpan().ContainsAnyInRange('\uFF01', '\uFF5E')
        ? string.Concat(name.Select(Words.Narrow)).TrimEnd('.')
        : name.TrimEnd('.');
}

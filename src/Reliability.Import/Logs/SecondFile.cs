using Reliability.Import.Layouts;
using Reliability.Import.Roles;
using Reliability.Import.Tables;

namespace Reliability.Import.Logs;

/// <summary>
/// A register or a list of replacements. Its columns are found by header, or by the names that it shares with the log.
/// </summary>
internal sealed class SecondFile(Table table, RecordTable log)
{
    /// <summary>
    /// The names for a role that the log has a column for, spelled as in the log. Null if it has none.
    /// </summary>
    public Func<int, string?>? Names(ColumnRole role, Func<int, string?> inLog)
    {
        var known = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        for (int row = 0; row < log.Table.RowCount; row++)
        {
            _ = inLog(row) is { } name && known.Add(name);
        }

        var exact = known.GetAlternateLookup<ReadOnlySpan<char>>();
        var column = table.Uses.NamedFor(role)
            ?? Sharing(role, (row, each) => exact.Contains(table.Cell(row, each)))
            ?? SharingOutlines(role, known);
        if (column is null)
        {
            return null;
        }

        var choice = log.Settings.AlikeNames;
        var names = new NameColumn(table, table.Uses.Take(column, role), table.Settings.File.FillDown, choice);
        var twins = TwinNames.InLog(table, column, names.Distinct, known, choice);
        return row => names[row] is not { } name ? null
            : known.TryGetValue(name, out string? same) ? same
            : twins.GetValueOrDefault(name, name);
    }

    public ImportException SharesNoNames(ColumnRole role, Column logged) => table.Error(
        $"no column holds any of the names in the log's {logged}. Name it with {table.Settings.OptionFor(role)}.",
        "MISSING_COLUMN");

    /// <summary>The column for a role that holds dates: by its header, or else as the only one.</summary>
    /// <param name="isOther">Whether a column's dates seem to be something else.</param>
    public Column? Dates(ColumnRole role, bool takesYears, Func<Column, bool>? isOther = null)
    {
        bool HoldsDates(Column column) => DateColumn.Fills(table, column)
            || (takesYears && table.Sample(column) is [_, ..] cells
                && cells.TrueForAll(cell => DateColumn.Year(cell) is not null));
        if (table.Find(role) is { } headed)
        {
            return headed;
        }

        var dated = table.Uses.Free.Where(column => HoldsDates(column) && isOther?.Invoke(column) != true).ToList();
        if (dated.Count > 1 || (dated is [var only] && Headers.MentionsPassive(only.Heading)))
        {
            table.Uses.AskWhich(role, dated, column =>
                table.Choice($"it is {column}", form => form.Columns[role.Name] = table.NameOf(column)));
        }

        return dated.Count > 0 ? table.Uses.Take(dated[0], role) : null;
    }

    private Column? SharingOutlines(ColumnRole role, HashSet<string> known)
    {
        var outlines = known.Select(TwinNames.Outline).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return Sharing(role, (row, column) =>
            role.Fit(column.Heading) > 0 && outlines.Contains(TwinNames.Outline(table.Text(row, column))));
    }

    private Column? Sharing(ColumnRole role, Func<int, Column, bool> isShared)
    {
        int Shared(Column column)
        {
            table.Cancellation.ThrowIfCancellationRequested();
            return Enumerable.Range(0, table.RowCount).Count(row => isShared(row, column));
        }

        return table.Uses.Free.Select(each => (Column: each, Shared: Shared(each)))
            .Where(each => each.Shared > 0)
            .OrderByDescending(each => (role.Fit(each.Column.Heading), each.Shared))
            .FirstOrDefault().Column;
    }
}

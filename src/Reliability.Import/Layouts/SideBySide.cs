using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Roles;
using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>
/// The layout with a column of times for each system or component, or for failures and for suspensions.
/// </summary>
internal sealed class SideBySide
{
    private readonly RecordTable records;
    private readonly Table table;
    private readonly Column? labels;
    private readonly bool headersAreEvents;

    public SideBySide(RecordTable records)
    {
        (this.records, table) = (records, records.Table);
        Columns = records.Reading.SideBySide!;
        headersAreEvents = WideEvidence.HeadersAreEvents(Columns);
        var spare = records.Reading.Free.Find(column => !records.Reading.IsFiltered(column))?.Column;
        labels = spare is not null && !Columns.Contains(spare) && RowNumbers.Fill(table, spare) ? spare : null;
        var repeated = Columns.GroupBy(Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1);
        if (repeated is not null && !headersAreEvents)
        {
            throw table.Error(
                $"more than one column is headed {Words.Quote(repeated.Key)}. Give each system or part its own name.");
        }

        if (labels is not null)
        {
            table.Uses.Use(labels, "row numbers");
        }

        Columns.ForEach(column => table.Uses.Use(column, "times"));
    }

    public List<Column> Columns { get; }

    /// <summary>Whether the columns are different systems or parts.</summary>
    public bool HasNames => Columns.Count > 1 && !headersAreEvents;

    public string Name(Column column)
    {
        var heading = column.Heading;
        bool isUnnamed = heading.Text.Length == 0 || table.Settings.Recognizes(heading.Text);
        return headersAreEvents || (Columns.Count == 1 && isUnnamed) ? ""
            : heading.Text.Length == 0 ? column.ToString()
            : heading is { Unit: not null, Note.Length: > 0, Name.Length: > 0 } ? heading.Name
            : heading.Text;
    }

    /// <summary>
    /// A cell holds a failure, unless its header, or a word in place of its row's number, says otherwise.
    /// </summary>
    public EventKind Kind(int row, Column column)
    {
        if (headersAreEvents || labels is null || !table.Text(row, labels).Any(char.IsLetter))
        {
            return headersAreEvents ? WideEvidence.KindOf(column.Heading)!.Value : EventKind.Failure;
        }

        string word = table.Text(row, labels);
        return records.Settings.Events.TryGetValue(word, out var given) ? given
            : EventWords.Find(word)
                ?? throw table.Error(row, labels, "is neither a row number nor an event such as end.");
    }

    /// <summary>The rows that the filters keep and that hold a time. The others are reported.</summary>
    public List<int> Rows()
    {
        var rows = new List<int>();
        for (int row = 0; row < table.RowCount; row++)
        {
            if (!records.Passes(row))
            {
                records.Skip(row);
            }
            else if (Columns.TrueForAll(column => Words.IsBlank(table.Cell(row, column))))
            {
                table.Skip(row, "with no time");
            }
            else
            {
                rows.Add(row);
            }
        }

        return rows;
    }
}

using Reliability.Import.Cells;
using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>The layout with a column of times for each system or component. A lone column of times is its simplest case.</summary>
internal sealed class SideBySide
{
    private readonly Table table;
    private readonly Column? labels;

    public SideBySide(RecordTable records)
    {
        table = records.Table;
        var spare = records.Spare;
        labels = spare.Count > 1 && RowNumbers.Fill(table, spare[0]) ? spare[0] : null;
        Columns = spare.FindAll(column => column != labels && (column.Heading.Text.Length > 0 || table.Sample(column).Exists(HeaderFinder.IsValue)));

        // Under a known header, or beside names, columns of numbers may be anything: costs, say.
        var isPlain = records is { System: null, Group: null, Events: null }
            && Columns.TrueForAll(column => table.Sample(column) is var cells && 2 * cells.Count(HeaderFinder.IsValue) >= cells.Count)
            && (Columns.Count == 1 || !Columns.Exists(column => column.Heading.Key.Length > 1 && table.Settings.Recognizes(column.Heading.Text)));
        if (Columns.Count == 0 || !(records.Settings.IsColumnPerSystem ?? isPlain))
        {
            throw table.Error(
                $"no column of times or dates was recognized among {Words.List(table.Columns, column => column.ToString())}. "
                + "Name it with `log.columns.time` or `log.columns.date`, or give `layout` columns if each column holds the times of one system or part.");
        }

        if (Columns.GroupBy(Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw table.Error($"more than one column is headed {Words.Quote(repeated.Key)}. Give each system or part its own name.");
        }

        if (labels is not null)
        {
            table.Use(labels, "row numbers");
        }

        Columns.ForEach(column => table.Use(column, "times"));
    }

    public List<Column> Columns { get; }

    public string Name(Column column) =>
        Columns.Count == 1 && (column.Heading.Text.Length == 0 || table.Settings.Recognizes(column.Heading.Text)) ? ""
        : column.Heading.Text.Length == 0 ? column.ToString()
        : column.Heading is { Unit: not null, Note.Length: > 0, Name.Length: > 0 } ? column.Heading.Name
        : column.Heading.Text;

    /// <summary>A row holds failures unless it has an event word, such as "end", in place of its number.</summary>
    public EventKind Kind(int row) =>
        labels is null || !table.Text(row, labels).Any(char.IsLetter) ? EventKind.Failure
        : EventColumn.Word(table.Cell(row, labels)) ?? throw table.Error(row, labels, "is neither a row number nor an event such as end.");

    /// <summary>The rows that the filters keep and that hold a time. The others are reported.</summary>
    public List<int> Rows(RecordTable records)
    {
        var rows = new List<int>();
        for (var row = 0; row < table.RowCount; row++)
        {
            if (!records.Passes(row))
            {
                records.SkipFiltered(row);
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

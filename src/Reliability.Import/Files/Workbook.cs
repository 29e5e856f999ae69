using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Reliability.Import.Languages;

namespace Reliability.Import.Files;

/// <summary>Reads one sheet of an .xlsx workbook. Dates and times become ISO text, which has one reading.</summary>
internal static class Workbook
{
    // A cell that holds a time alone counts from the day before the workbook's calendar starts.
    private static readonly DateTime FirstRealDate = new(1904, 1, 3);

    private static readonly TimeSpan DaysFrom1900To1904 = TimeSpan.FromDays(1462);

    public static Grid Read(ArraySegment<byte> bytes, string source, FileSettings settings, CancellationToken cancellation)
    {
        // The library asks for Windows-1252 as it starts.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var archive = new ZipArchive(Open(bytes));
            WorkbookArchive.Check(archive, source, settings.Limits, cancellation);
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(Open(bytes));
            var notice = SheetChoice.MoveTo(reader, source, settings);
            var grid = ReadSheet(reader, archive, source, settings.Limits, cancellation);
            grid.Notices.AddRange(notice is null ? [] : [("OTHER_SHEETS", notice)]);
            return grid;
        }
        catch (Exception error)
            when (error is not (ImportException or OpenQuestionsException)
                and not (OperationCanceledException or OutOfMemoryException))
        {
            // Damage surfaces from the ZIP, XML and workbook layers as exceptions of almost any type.
            throw new ImportException("UNREADABLE_FILE", new(source),
                "the workbook is damaged, or is not an .xlsx file. "
                + "Open it in a spreadsheet and save it again as .xlsx or CSV.");
        }
    }

    public static MemoryStream Open(ArraySegment<byte> bytes) =>
        new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);

    private static Grid ReadSheet(IExcelDataReader reader, ZipArchive archive, string source, InputLimits limits, CancellationToken cancellation)
    {
        if (reader.RowCount > limits.Rows)
        {
            throw Grid.TooManyRows(source, limits);
        }

        if ((long)reader.RowCount * reader.FieldCount > limits.Cells)
        {
            throw ImportException.OverLimit(nameof(limits.Cells), new(source),
                $"the sheet spans more than the limit of {Words.Count(limits.Cells, "cell")}. "
                + "Copy the table to a new workbook.");
        }

        var grid = new Grid(source, limits) { Form = { $"sheet {Words.Quote(reader.Name)}" } };
        var merges = (reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow);
        var merged = new (int LastRow, string Text)[reader.FieldCount];
        var faults = FormulaFaults.In(archive, reader.Name, cancellation);
        var shift = WorkbookXml.HasUnread1904(archive) ? DaysFrom1900To1904 : TimeSpan.Zero;
        var hidden = 0;
        for (var row = 0; reader.Read(); row++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var column = 0; column < reader.FieldCount; column++)
            {
                var (text, isNumber) = faults.TryGetValue((row, column), out var fault) ? (fault, false)
                    : Cell(reader, column, shift);
                bool isMerged = text.Length == 0 && row <= merged[column].LastRow;
                grid.AddCell(row + 1, isMerged ? merged[column].Text : text, isNumber);
            }

            // A name or date merged down several rows belongs to each. A number is not repeated, or it would count twice.
            foreach (var range in merges[row].Where(range => range.FromColumn < reader.FieldCount))
            {
                merged[range.FromColumn] = Cell(reader, range.FromColumn, shift) is (var text, false)
                    ? (range.ToRow, text)
                    : default;
            }

            var before = grid.RowCount;
            grid.EndRow(row + 1);
            hidden += reader.RowHeight == 0 ? grid.RowCount - before : 0;
        }

        string notice = $"The sheet has {Words.Count(hidden, "hidden row")}. Hidden rows are read like the others.";
        grid.Notices.AddRange(hidden == 0 ? [] : [("HIDDEN_ROWS", notice)]);
        return grid;
    }

    private static (string Text, bool IsNumber) Cell(IExcelDataReader reader, int column, TimeSpan shift)
    {
        object? value = reader.GetValue(column);
        return Cell(value is DateTime date && date >= FirstRealDate ? date + shift : value, reader, column);
    }

    private static (string Text, bool IsNumber) Cell(object? value, IExcelDataReader reader, int column) => value switch
    {
        null => ("", false),
        double number when reader.GetNumberFormatString(column) is { } format && format.EndsWith('%') && !format.EndsWith("\\%", StringComparison.Ordinal) =>
            (string.Create(CultureInfo.InvariantCulture, $"{number * 100:G15}%"), true),
        double number => (number.ToString("R", CultureInfo.InvariantCulture), true),
        DateTime time when time < FirstRealDate => (Elapsed(time.Year < 1904 ? time - new DateTime(1899, 12, time.Day == 30 && time.Year == 1899 ? 30 : 31) : time - new DateTime(1904, 1, 1)), false),
        DateTime date => (new DateTime(ToSeconds(date.Ticks) * TimeSpan.TicksPerSecond).ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture), false),
        TimeSpan span => (Elapsed(span), false),
        var other => (Convert.ToString(other, CultureInfo.InvariantCulture) ?? "", false),
    };

    private static string Elapsed(TimeSpan span)
    {
        var seconds = ToSeconds(Math.Abs(span.Ticks));
        return string.Create(CultureInfo.InvariantCulture, $"{(span < TimeSpan.Zero ? "-" : "")}{seconds / 3600}:{seconds / 60 % 60:00}:{seconds % 60:00}");
    }

    // Times are stored as fractions of a day, which fall a hair short of the second that was typed.
    private static long ToSeconds(long ticks) => (ticks + (TimeSpan.TicksPerSecond / 2)) / TimeSpan.TicksPerSecond;
}

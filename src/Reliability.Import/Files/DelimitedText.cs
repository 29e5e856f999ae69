using System.Text.Unicode;
using Sylvan.Data.Csv;

namespace Reliability.Import.Files;

/// <summary>Splits CSV and TSV into cells.</summary>
internal static class DelimitedText
{
    private const int LongestRow = 1 << 22;

    // Characters that no table uses stand in for "no delimiter" and "no comments", which the parser cannot be told.
    private const char NoDelimiter = '\u001F';
    private const char NoComment = '\u001E';

    public static Grid Read(string text, string source, FileSettings settings, Func<string, bool> isColumnName, CancellationToken cancellation)
    {
        // The parser does not take a lone carriage return for a line end.
        if (text.AsSpan().Count('\r') != text.AsSpan().Count("\r\n"))
        {
            text = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        }

        var declared = TakeDeclaredDelimiter(ref text);
        var delimiter = settings.Delimiter ?? declared ?? Delimiters.Detect(text, source, settings, isColumnName);
        var attempt = new Attempt(source, settings.Limits, delimiter, declared is null ? 1 : 2, cancellation);

        // Database exports write \" for a quote, and people leave quotes inside cells undoubled.
        return attempt.Split(text, CsvStyle.Standard, out var badRow)
            ?? (text.Contains("\\\"", StringComparison.Ordinal) ? attempt.Split(text.Replace("\\\"", "\"\"", StringComparison.Ordinal), CsvStyle.Standard, out badRow) : null)
            ?? attempt.Split(text, CsvStyle.Lax, out _)
            ?? throw new ImportException("BAD_QUOTING", new(source, badRow),
                "a quotation mark is not closed, or stands inside a quoted cell without being doubled.");
    }

    /// <summary>
    /// Splits a large, plain UTF-8 file without holding it as a string too. Null for any other, or if its quoting is
    /// odd.
    /// </summary>
    public static Grid? ReadLarge(
        ArraySegment<byte> bytes, string source, FileSettings settings, Func<string, bool> isColumnName,
        CancellationToken cancellation)
    {
        const int HeadLength = 1 << 20;
        var content = bytes.AsSpan();
        if (content.Length <= HeadLength || settings.Encoding is not null || content.ContainsAny<byte>(0, 0x1A)
            || content.Count((byte)'\r') != content.Count("\r\n"u8) || !Utf8.IsValid(content))
        {
            return null;
        }

        string head = DecodedText.From(content[..(content[..HeadLength].LastIndexOf((byte)'\n') + 1)], source, settings)
            .Text;
        if (head.Length == 0 || TakeDeclaredDelimiter(ref head) is not null)
        {
            return null;
        }

        var delimiter = settings.Delimiter ?? Delimiters.Detect(head, source, settings, isColumnName);
        using var text =
            new StreamReader(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count), bufferSize: 1 << 16);
        var attempt = new Attempt(source, settings.Limits, delimiter, FirstRow: 1, cancellation);
        return attempt.Split(text, content.Length, CsvStyle.Standard, out _);
    }

    private static char? TakeDeclaredDelimiter(ref string text)
    {
        var end = text.IndexOf('\n');
        var line = text.AsSpan(0, Math.Max(end, 0)).TrimEnd('\r').Trim('"');
        if (line.Length < 5 || !line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) || line[4] is not (',' or ';' or '\t' or '|'))
        {
            return null;
        }

        text = text[(end + 1)..];
        return line[4];
    }

    private sealed record Attempt(string Source, InputLimits Limits, char? Delimiter, int FirstRow, CancellationToken Cancellation)
    {
        /// <summary>Null when the quoting does not follow the style.</summary>
        public Grid? Split(string text, CsvStyle style, out int row) =>
            Split(new StringReader(text), text.Length, style, out row);

        public Grid? Split(TextReader text, int length, CsvStyle style, out int row)
        {
            var grid = new Grid(Source, Limits, length) { Delimiter = Delimiter };
            grid.Form.AddRange(Delimiter is { } used and not ',' ? [Delimiters.Describe(used)] : []);
            var options = new CsvDataReaderOptions
            {
                HasHeaders = false,
                Delimiter = Delimiter ?? NoDelimiter,
                Comment = NoComment,
                CsvStyle = style,
                MaxBufferSize = LongestRow,
            };
            row = FirstRow;
            try
            {
                using var reader = CsvDataReader.Create(text, options);
                for (; reader.Read(); row++)
                {
                    Cancellation.ThrowIfCancellationRequested();
                    for (var column = 0; column < reader.RowFieldCount; column++)
                    {
                        var cell = reader.GetFieldSpan(column);

                        // A stray quote would take the rows after it into one cell.
                        if (style == CsvStyle.Lax && cell.Contains('\n'))
                        {
                            return null;
                        }

                        grid.AddCell(row, cell is [' ', '"', .., '"'] ? cell[2..^1] : cell);
                    }

                    grid.EndRow(row);
                }

                return grid;
            }
            catch (CsvRecordTooLargeException)
            {
                throw new ImportException("BAD_QUOTING", new(Source, row),
                    $"the row is over the limit of {LongestRow >> 20} million characters. "
                    + "A quotation mark may not be closed.");
            }
            catch (CsvFormatException)
            {
                return null;
            }
        }
    }
}

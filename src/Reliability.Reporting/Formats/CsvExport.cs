using System.Globalization;
using System.Text;
using Reliability.Reporting.Sheets;
using Reliability.Wording;

namespace Reliability.Reporting.Formats;

/// <summary>Writes a sheet as CSV, with numbers at full precision.</summary>
internal static class CsvExport
{
    public static byte[] Of(Sheet sheet)
    {
        string text = string.Concat(sheet.Rows.Prepend([.. sheet.Headers]).Select(row => string.Join(',', row.Select(Cell)) + "\n"));

        // Excel takes a file for UTF-8 only by its byte order mark, which other readers would rather not meet.
        return [.. Ascii.IsValid(text) ? [] : Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)];
    }

    private static string Cell(object? value) => value switch
    {
        null => "",
        bool yes => yes ? "yes" : "no",
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        string text => SafeText.ForCsv(text),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };
}

using System.Text;
using Reliability.Reporting.Sheets;
using Reliability.Wording;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Reliability.Reporting.Formats;

/// <summary>Writes sheets as an Excel workbook. Numbers and dates keep their types, and text is never a formula.</summary>
internal static class WorkbookExport
{
    // Excel's limit is 32,767 characters.
    private const int LongestText = 32_000;

    public static async Task<byte[]> OfAsync(IEnumerable<Sheet> sheets, CancellationToken cancellation)
    {
        using var content = new MemoryStream();
        await using (var workbook = await Spreadsheet.CreateNewAsync(content, cancellationToken: cancellation))
        {
            StyleId Format(string code) => workbook.AddStyle(new() { Format = NumberFormat.Custom(code) });
            var bold = workbook.AddStyle(new() { Font = { Bold = true } });
            var (text, date, large, small) = (Format("@"), Format("yyyy-mm-dd"), Format("#,##0"), Format("0.0####"));
            Cell CellOf(object? value) => value switch
            {
                double number => new(number, double.IsInteger(number) || Math.Abs(number) >= 1000 ? large : Math.Abs(number) >= 0.001 ? small : null),
                bool yes => new(yes ? "yes" : "no"),
                DateOnly { Year: > 1900 } day => new(day.ToDateTime(default), date),
                DateOnly day => new($"{day:O}"),

                // The text format keeps it text even when someone edits the cell.
                string words => new(ForXml(Shortened(words)), SafeText.LooksLikeFormula(words) ? text : null),
                _ => default,
            };

            foreach (var sheet in sheets)
            {
                await workbook.StartWorksheetAsync(sheet.Name, Layout(sheet), cancellation);
                await workbook.AddHeaderRowAsync(sheet.Headers.Select(ForXml).ToArray(), bold, cancellation);
                foreach (var row in sheet.Rows)
                {
                    await workbook.AddRowAsync(Array.ConvertAll(row, CellOf), cancellation);
                }
            }

            await workbook.FinishAsync(cancellation);
        }

        return content.ToArray();
    }

    // XML has no place for these two, for half a surrogate pair, or for most controls. Runes replace the halves.
    private static string ForXml(string text)
    {
        static bool IsExcluded(Rune rune) => rune.Value is 0xFFFE or 0xFFFF or (< ' ' and not ('\t' or '\n' or '\r'));

        return text.AsSpan().ContainsAnyExceptInRange(' ', '\uD7FF')
            ? string.Concat(text.EnumerateRunes().Select(rune => IsExcluded(rune) ? Rune.ReplacementChar : rune))
            : text;
    }

    private static string Shortened(string text) => text.Length <= LongestText ? text : $"{text[..(char.IsLowSurrogate(text[LongestText]) ? LongestText - 1 : LongestText)]}...";

    private static WorksheetOptions Layout(Sheet sheet)
    {
        var options = new WorksheetOptions
        {
            FrozenRows = 1,
            FrozenColumns = 1,
            AutoFilter = new($"A1:{SpreadsheetUtility.GetColumnName(sheet.Headers.Count)}{sheet.Rows.Count + 1}"),
        };
        foreach (var (index, header) in sheet.Headers.Index())
        {
            int widest = sheet.Rows.Select(row => row[index] switch { string text => text.Length, double number => $"{number:N0}".Length, _ => 10 }).DefaultIfEmpty().Max();
            options.Column(index + 1).Width = Math.Clamp(Math.Max(widest, header.Length + 2), 8, 70) + 2;
        }

        return options;
    }
}

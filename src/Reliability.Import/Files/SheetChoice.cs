using ExcelDataReader;
using Reliability.Import.Cells;
using Reliability.Import.Languages;

namespace Reliability.Import.Files;

/// <summary>Chooses the sheet that the user named, or else the only visible one that holds a table.</summary>
internal static class SheetChoice
{
    private const int RowsSearched = 100;
    private const int FewestTableRows = 3;

    /// <returns>A notice, when other sheets were passed over.</returns>
    public static string? MoveTo(IExcelDataReader reader, string source, FileSettings settings)
    {
        var (names, filled, tables) = (new List<string>(), new List<string>(), new List<string>());
        do
        {
            if (string.Equals(reader.Name.Trim(), settings.Sheet?.Trim(), StringComparison.OrdinalIgnoreCase))
            {
                return null;
            }

            names.Add(reader.Name);
            if (reader.FieldCount > 0 && reader.VisibleState is null or "visible" && !IsAnother(reader.Name, settings))
            {
                filled.Add(reader.Name);
                tables.AddRange(HoldsTable(reader) ? [reader.Name] : []);
            }
        }
        while (reader.NextResult());

        if (settings.Sheet is { } sheet)
        {
            throw new ImportException("BAD_SETTING", new(source),
                $"there is no sheet {Words.Quote(sheet)}. The workbook has {Words.QuotedList(names)}.");
        }

        var option = settings.Mark("sheet");
        var chosen = tables is [var only] ? only
            : filled.Count <= 1 ? filled.FirstOrDefault(names[0])
            : throw WhichSheet(filled, source, settings);
        reader.Reset();
        for (var skipped = names.IndexOf(chosen); skipped > 0; skipped--)
        {
            reader.NextResult();
        }

        filled.Remove(chosen);
        return filled.Count == 0 ? null : $"No table was found in {Words.QuotedList(filled)}. To read another sheet, give {option}.";
    }

    private static bool IsAnother(string sheet, FileSettings settings) =>
        settings.OtherSheets.Contains(sheet.Trim(), StringComparer.OrdinalIgnoreCase);

    // Which columns to ask about depends on the sheet, so this question comes alone.
    private static OpenQuestionsException WhichSheet(List<string> sheets, string source, FileSettings settings)
    {
        var choices = sheets.ConvertAll(
            name => new Choice($"read {Words.Quote(name)}", recipe => settings.In(recipe).Sheet = name));
        return new(
            [new("WHICH_SHEET", new(source), $"the workbook has the sheets {Words.QuotedList(sheets)}.", choices)]);
    }

    private static bool HoldsTable(IExcelDataReader reader)
    {
        var rowsWithValues = 0;
        for (var row = 0; row < RowsSearched && rowsWithValues < FewestTableRows && reader.Read(); row++)
        {
            rowsWithValues += Enumerable.Range(0, reader.FieldCount).Any(column => IsValue(reader.GetValue(column))) ? 1 : 0;
        }

        return rowsWithValues == FewestTableRows;
    }

    private static bool IsValue(object? cell) => cell is string text ? WrittenNumber.Parse(text.Trim()) is not null || WrittenDate.Parse(text.Trim()) is not null : cell is not null;
}

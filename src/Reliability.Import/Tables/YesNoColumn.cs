using Reliability.Import.Languages;

namespace Reliability.Import.Tables;

/// <summary>Reads yes and no. T is "tidak" (no) beside Y, and "true" beside F.</summary>
internal sealed class YesNoColumn(Table table, Column column)
{
    private bool? meaningOfT;

    /// <summary>The answer in a row, or null for an empty cell.</summary>
    public bool? this[int row] => Words.IsBlank(table.Cell(row, column)) ? null
        : TryRead(row) ?? throw table.Error(row, column, "is neither yes nor no. Write Y or N, ya or tidak, true or false, or 1 or 0.");

    /// <summary>Null when the cell is not a spelling of yes or no.</summary>
    public bool? TryRead(int row) => table.Cell(row, column) is "T" or "t" ? meaningOfT ??= DecideT(row) : Plain(table.Text(row, column));

    public static bool? Plain(string text) => text switch
    {
        "1" or "1.0" or "1,0" or "✓" or "✔" or "√" => true,
        "0" or "0.0" or "0,0" => false,
        _ => Vocabulary.Means("yes", text) ? true : Vocabulary.Means("no", text) ? false : null,
    };

    private bool DecideT(int row) => MeaningOfT([column]) ?? MeaningOfT(table.Columns.Where(other => table.Sample(other).TrueForAll(cell => cell is "T" or "t" || Plain(cell) is not null)))
        ?? throw table.Error(row, column, "could be \"true\" or \"tidak\" (no), and the file does not show which. Write yes or no.");

    private bool? MeaningOfT(IEnumerable<Column> columns)
    {
        var (indonesian, english) = (false, false);
        foreach (var other in columns)
        {
            for (var row = 0; row < table.RowCount; row++)
            {
                indonesian |= table.Cell(row, other) is "Y" or "y" or "Ya" or "ya" or "YA";
                english |= table.Cell(row, other) is "F" or "f" or "False" or "false" or "FALSE";
            }
        }

        return indonesian == english ? null : english;
    }
}

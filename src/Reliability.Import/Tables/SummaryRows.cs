using Reliability.Import.Cells;
using Reliability.Import.Files;
using Reliability.Import.Languages;

namespace Reliability.Import.Tables;

/// <summary>Tells rows of totals and statistics from rows of data.</summary>
internal sealed class SummaryRows
{
    private const int LongestLabel = 80;
    private const int LongestFooter = 30;

    private readonly Grid grid;
    private readonly HashSet<int> footer = [];
    private readonly Dictionary<string, bool>.AlternateLookup<ReadOnlySpan<char>> totalWords =
        new Dictionary<string, bool>().GetAlternateLookup<ReadOnlySpan<char>>();

    /// <param name="first">The first row below the header.</param>
    public SummaryRows(Grid grid, int first, ReadingReport report)
    {
        this.grid = grid;
        // Some of these could name a system, so they count only in a footer.
        bool IsStatistic(int row, int label) =>
            Heading.Parse(grid[row, label].ToString()) is var text && (text.Is("statistic") || text.Is("total"));
        bool StandsBelowNumbers(int label) => HeaderFinder.IsValue(grid[first, label].ToString());
        var start = grid.RowCount;
        while (start > Math.Max(first + 1, grid.RowCount - LongestFooter) && Label(start - 1) is >= 0 and var label
            && (IsTotal(start - 1) || IsStatistic(start - 1, label) || StandsBelowNumbers(label)))
        {
            start--;
        }

        var doubtful = new List<int>();
        for (var row = start; row < grid.RowCount; row++)
        {
            if (IsTotal(row) || (IsStatistic(row, Label(row)) && (footer.Count > 0 || StandsBelowNumbers(Label(row)))))
            {
                footer.Add(row);
            }
            else if (footer.Count > 0)
            {
                doubtful.Add(grid.RowNumber(row));
            }
        }

        if (doubtful.Count > 0)
        {
            report.Notice("SUMMARY_ROWS_KEPT", "Read as data, although labelled and below the totals: "
                + $"{ReadingReport.Rows(doubtful)}. Remove any row that is a summary.");
        }
    }

    public bool Contains(int row) => (footer.Count > 0 && footer.Contains(row)) || IsTotal(row);

    // A totals row has its label and otherwise numbers alone, so a part called "Total flow meter" is kept.
    private int Label(int row)
    {
        var label = -1;
        for (var index = 0; index < grid.Width(row); index++)
        {
            var cell = grid[row, index];
            if (cell is [var first, ..] && char.IsLetter(first) && !Words.IsBlank(cell) && WrittenNumber.Parse(cell) is null)
            {
                if (label >= 0)
                {
                    return -1;
                }

                label = index;
            }
        }

        return label >= 0 && grid[row, label].Length <= LongestLabel ? label : -1;
    }

    private bool IsTotal(int row) => Label(row) is >= 0 and var label && IsTotalLabel(row, label);

    private bool IsTotalLabel(int row, int label)
    {
        var text = grid[row, label];
        if (IsTotalWord(text))
        {
            return true;
        }

        // A spreadsheet's subtotal repeats the name above it: "Kazo Total".
        var above = row > 0 ? grid[row - 1, label] : [];
        return above.Length > 0 && text.Length > above.Length
            && ((text.StartsWith(above) && IsTotalWord(text[above.Length..]))
                || (text.EndsWith(above) && IsTotalWord(text[..^above.Length])));
    }

    // "Total (8 cells)" is a total. Names come again and again, so each is looked up once.
    private bool IsTotalWord(ReadOnlySpan<char> text)
    {
        const int MostRemembered = 10_000;
        if (!totalWords.TryGetValue(text, out bool isTotal))
        {
            isTotal = Vocabulary.Means("total", text.IndexOf('(') is > 0 and var open ? text[..open] : text);
            _ = totalWords.Dictionary.Count < MostRemembered && totalWords.TryAdd(text, isTotal);
        }

        return isTotal;
    }
}

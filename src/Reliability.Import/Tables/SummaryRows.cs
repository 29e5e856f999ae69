using Reliability.Import.Cells;
using Reliability.Import.Files;

namespace Reliability.Import.Tables;

/// <summary>Tells rows of totals and statistics from rows of data.</summary>
internal sealed class SummaryRows
{
    private const int LongestLabel = 80;
    private const int LongestFooter = 30;

    // Some of these could name a system, so they count only in a footer.
    private static readonly HashSet<string> Statistics = Words.Keys(
        "total,sum,mean,average,avg,median,mode,min,max,minimum,maximum,range,n,count,sample size,sd,std,std dev,stdev,stdev.s,stdev.p,std deviation,standard deviation,"
        + "sigma,σ,variance,var,cv,se,std error,standard error,skewness,kurtosis,q1,q3,iqr,mtbf,mttf,mttr,mean life,average life,"
        + "jumlah,jumlah data,rata-rata,modus,maks,maksimum,simpangan baku,standar deviasi,varians,variansi");

    private readonly Grid grid;
    private readonly HashSet<int> footer = [];

    /// <param name="first">The first row below the header.</param>
    public SummaryRows(Grid grid, int first, ReadingReport report)
    {
        this.grid = grid;
        bool IsStatistic(int row, int label) => Heading.Parse(grid[row, label].ToString()) is var text && (Statistics.Contains(text.Key) || Statistics.Contains(text.Stem));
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
            report.Notice($"Read as data, although labelled and below the totals: {ReadingReport.Rows(doubtful)}. Remove any row that is a summary.");
        }
    }

    public bool Contains(int row) => footer.Contains(row) || IsTotal(row);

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
        Span<char> lower = stackalloc char[text.Length];
        text.ToLowerInvariant(lower);
        if (IsTotalWord(lower))
        {
            return true;
        }

        // A spreadsheet's subtotal repeats the name above it: "Kazo Total".
        var above = row > 0 ? grid[row - 1, label] : [];
        return above.Length > 0 && text.Length > above.Length
            && ((text.StartsWith(above) && IsTotalWord(lower[above.Length..])) || (text.EndsWith(above) && IsTotalWord(lower[..^above.Length])));
    }

    private static bool IsTotalWord(ReadOnlySpan<char> text) =>
        text.Trim(" :=.") is "total" or "totals" or "grand total" or "subtotal" or "sub total" or "sum" or "average" or "mean"
            or "median" or "std dev" or "std. dev" or "stdev" or "stddev" or "standard deviation" or "variance" or "minimum" or "maximum" or "mtbf" or "mttf" or "mttr"
            or "jumlah" or "jumlah total" or "total keseluruhan" or "rata-rata" or "rata rata" or "rerata" or "simpangan baku" or "standar deviasi";
}

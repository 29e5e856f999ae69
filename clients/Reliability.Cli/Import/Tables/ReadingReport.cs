using Reliability.Cli.Import.Cells;

namespace Reliability.Cli.Import.Tables;

/// <summary>Accounts for every row that was not simply used, and gathers notices.</summary>
internal sealed class ReadingReport
{
    private readonly OrderedDictionary<string, List<int>> _skipped = [];
    private readonly List<int> _merged = [];
    private readonly List<string> _notices = [];

    public IReadOnlyList<string> Notices => _notices;

    /// <param name="reason">Follows "2 rows", as "of totals" does.</param>
    public void Skip(string reason, int rowNumber)
    {
        if (!_skipped.TryGetValue(reason, out var rows))
        {
            _skipped[reason] = rows = [];
        }

        rows.Add(rowNumber);
    }

    public void Merge(int rowNumber) => _merged.Add(rowNumber);

    public void Notice(string sentence)
    {
        if (!_notices.Contains(sentence))
        {
            _notices.Add(sentence);
        }
    }

    /// <summary>"row 3" or "rows 3, 4 and 9", cut short when there are many.</summary>
    public static string Rows(IReadOnlyCollection<int> numbers) =>
        $"{(numbers.Count == 1 ? "row" : "rows")} {Words.List(numbers.Order().ToList(), number => $"{number}")}";

    /// <param name="rowCount">The file's rows with anything in them, the header aside.</param>
    public string Tally(int rowCount)
    {
        var parts = new List<string> { $"{Words.Count(rowCount - _merged.Count - _skipped.Values.Sum(rows => rows.Count), "row")} used" };
        if (_merged.Count > 0)
        {
            parts.Add($"{Words.Number(_merged.Count)} merged into another at the same instant ({Rows(_merged)})");
        }

        foreach (var (reason, rows) in _skipped)
        {
            parts.Add($"skipped {Words.Count(rows.Count, "row")} {reason} ({Rows(rows)})");
        }

        return $"{string.Join("; ", parts)}{(parts.Count == 1 ? ", none merged or skipped" : "")}.";
    }
}

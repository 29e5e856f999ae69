using Reliability.Import.Languages;
using Reliability.V1;

namespace Reliability.Import.Tables;

/// <summary>Accounts for every row that was not simply used, and gathers notices.</summary>
internal sealed class ReadingReport
{
    private readonly OrderedDictionary<string, List<int>> skipped = [];
    private readonly List<int> merged = [];
    private readonly OrderedDictionary<string, string> codesOfNotices = [];

    public IEnumerable<string> Notices => codesOfNotices.Keys;

    /// <param name="reason">Follows "2 rows", as "of totals" does.</param>
    public void Skip(string reason, int rowNumber)
    {
        if (!skipped.TryGetValue(reason, out var rows))
        {
            skipped[reason] = rows = [];
        }

        rows.Add(rowNumber);
    }

    public void Merge(int rowNumber) => merged.Add(rowNumber);

    public void Notice(string code, string sentence) => codesOfNotices.TryAdd(sentence, code);

    /// <summary>The rows and the notices, as data.</summary>
    public FileAccount Account(string source, int rowCount)
    {
        const int MostListed = 100;
        var leftOut = skipped.Append(new("merged into another", merged)).Where(each => each.Value.Count > 0);
        return new()
        {
            File = source,
            RowsUsed = Used(rowCount),
            LeftOut =
            {
                leftOut.Select(each => new RowsLeftOut
                {
                    Reason = each.Key,
                    Count = each.Value.Count,
                    Rows = { each.Value.Order().Take(MostListed) },
                }),
            },
            Notices = { codesOfNotices.Select(notice => Remarks.Of(notice.Value, notice.Key, new(source))) },
        };
    }

    /// <summary>"row 3" or "rows 3, 4 and 9", cut short when there are many.</summary>
    public static string Rows(IReadOnlyCollection<int> numbers) =>
        $"{(numbers.Count == 1 ? "row" : "rows")} {Words.List(numbers.Order().ToList(), number => $"{number}")}";

    /// <param name="rowCount">The file's rows with anything in them, the header aside.</param>
    public string Tally(int rowCount)
    {
        var parts = new List<string> { $"{Words.Count(Used(rowCount), "row")} used" };
        if (merged.Count > 0)
        {
            parts.Add($"{Words.Number(merged.Count)} merged into another at the same instant ({Rows(merged)})");
        }

        foreach (var (reason, rows) in skipped)
        {
            parts.Add($"skipped {Words.Count(rows.Count, "row")} {reason} ({Rows(rows)})");
        }

        return $"{string.Join("; ", parts)}{(parts.Count == 1 ? ", none merged or skipped" : "")}.";
    }

    private int Used(int rowCount) => rowCount - merged.Count - skipped.Values.Sum(rows => rows.Count);
}

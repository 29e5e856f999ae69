using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Layouts;
using Reliability.Import.Tables;

namespace Reliability.Import.Logs;

/// <summary>Puts an asset's entries in order, and merges those that stand for one event.</summary>
/// <param name="orders">The column of the orders' numbers.</param>
internal sealed class EntryMerger(DatedLog log, Column? orders)
{
    private readonly Table table = log.Records.Table;
    private readonly RecordSettings settings = log.Records.Settings;

    public void SortAndMerge(List<LogEntry> entries)
    {
        entries.Sort(LogEntry.InOrder);
        if (orders is not null)
        {
            KeepFirstOfEachOrder(entries, orders);
        }

        for (int i = 1; i < entries.Count; i++)
        {
            var (before, entry) = (entries[i - 1], entries[i]);
            bool staysApart = entry.Kind == EventKind.Failure && (settings.KeepDuplicates || log.HasCounts);
            double within = entry.Kind == EventKind.Failure ? settings.SameFailureDays ?? 0 : 0;
            if ((entry.At - before.At).TotalDays <= within && entry.Kind == before.Kind && !staysApart)
            {
                // The entry from another file sorts first, and is the one to drop.
                int repeat = before.Row == Mark.NoRow && !before.IsRepeat ? i - 1 : i;
                entries[repeat] = entries[repeat] with { IsRepeat = true };
                if (entry.At > before.At)
                {
                    log.Skip(entry, "of a failure that is counted already");
                }
                else if (entries[repeat].Row != Mark.NoRow)
                {
                    table.Report.Merge(table.RowNumber(entry.Row));
                }
            }
        }
    }

    private void KeepFirstOfEachOrder(List<LogEntry> entries, Column numbers)
    {
        HashSet<string> seen = [];
        bool IsLater(LogEntry entry) => entry.Row != Mark.NoRow
            && !Words.IsBlank(table.Cell(entry.Row, numbers))
            && !seen.Add(table.Text(entry.Row, numbers));
        var later = entries.FindAll(IsLater).ToHashSet();
        entries.RemoveAll(later.Contains);
        later.ToList().ForEach(entry => log.Skip(entry, "of an order that is counted already"));
    }
}

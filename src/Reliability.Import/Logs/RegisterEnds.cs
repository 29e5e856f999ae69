using Reliability.Import.Languages;
using Reliability.Import.Roles;
using Reliability.Import.Tables;

namespace Reliability.Import.Logs;

/// <summary>Asks about a register's unused columns that show assets to have left service.</summary>
internal sealed class RegisterEnds(Table table, DatedLog log, Func<int, string?> names)
{
    private readonly Dictionary<string, DateTime> lastRows = log.Assets
        .SelectMany(asset => asset.Entries, (asset, entry) => (asset.Name, entry.At))
        .GroupBy(each => each.Name, each => each.At)
        .ToDictionary(same => same.Key, same => same.Max());

    private readonly int[] rows = [.. Enumerable.Range(0, table.RowCount)];

    /// <summary>Whether the header says so, or only some assets have a date and the log then falls silent.</summary>
    public bool MayHoldEnds(Column column)
    {
        const int DaysToCloseOrders = 31;
        if (!DateColumn.Fills(table, column) && !(Retires(column.Heading) && DateColumn.MayFill(table, column)))
        {
            return false;
        }

        // A date to come, or the year 9999, ends nothing.
        var until = log.To ?? lastRows.Values.DefaultIfEmpty(DateTime.MaxValue).Max();
        var ends = new Profile(table, column, rows, _ => true).Dates.Index()
            .Where(each => each.Item < until && names(each.Index) is not null)
            .Select(each => (Name: names(each.Index)!, At: each.Item!.Value))
            .ToList();
        var logged = ends.FindAll(end => lastRows.ContainsKey(end.Name));
        int silent = logged.Count(end => (lastRows[end.Name] - end.At).TotalDays <= DaysToCloseOrders);
        bool isPartial = ends.Count < rows.Count(row => names(row) is not null);
        return ends.Count > 0
            && (Retires(column.Heading)
                || (isPartial && 4 * silent >= 3 * logged.Count && LogRoles.InService.Fit(column.Heading) == 0));
    }

    /// <param name="kept">The rows of the study's assets.</param>
    public void Ask(AssetDates dates, List<(int Row, Asset Asset)> kept)
    {
        foreach (var column in table.Uses.IgnoresTheRest ? [] : table.Uses.Free)
        {
            if (dates.EndColumn is null && MayHoldEnds(column) && FollowsStarts(column, kept))
            {
                var choice = table.Choice(
                    $"{column} is the end column", form => form.Columns[LogRoles.End.Name] = table.NameOf(column));
                table.Ask("UNUSED_COLUMN", column,
                    $"{column} is not used, but it could say when each asset left service.",
                    [choice, table.Uses.Ignoring(column)]);
                return;
            }
        }

        foreach (var column in table.Uses.IgnoresTheRest ? [] : table.Uses.Free)
        {
            bool IsGone(int row) => Vocabulary.Means("retired", table.Cell(row, column))
                || (Retires(column.Heading) && YesNoColumn.Plain(table.Text(row, column)) == true);
            var gone = kept.FindAll(each => each.Asset.End is null && IsGone(each.Row));
            if (gone.Count > 0)
            {
                string assets = Words.QuotedList(gone.ConvertAll(each => names(each.Row)!));
                table.Ask("UNUSED_COLUMN", column, $"{column} shows that {assets} left service, but no date says "
                    + "when. Put those dates in a column named end.",
                    [table.Uses.Ignoring(column, "they ran until the end of the log")]);
            }
        }
    }

    private static bool Retires(Heading heading) => heading.Mention("retired");

    private bool FollowsStarts(Column column, List<(int Row, Asset Asset)> kept)
    {
        var ends = new Profile(table, column, rows, _ => true).Dates;
        return kept.Count(each => ends[each.Row] > each.Asset.InService)
            > kept.Count(each => ends[each.Row] <= each.Asset.InService);
    }
}

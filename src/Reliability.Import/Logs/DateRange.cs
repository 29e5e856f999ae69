using Reliability.Import.Layouts;
using Reliability.Import.Roles;
using Reliability.Import.Tables;

namespace Reliability.Import.Logs;

/// <summary>The conditions of `where` and `only` that keep a log to some of its dates.</summary>
internal sealed class DateRange
{
    private readonly RecordTable records;
    private readonly RowFilter filter;

    public DateRange(RecordTable records)
    {
        this.records = records;
        var conditions = records.Reading.Where.Conditions.Concat(records.Reading.Only.Conditions)
            .Where(each => each.Sign != "!=")
            .Where(each => each.Column == records.Date || LogRoles.Year.Fit(each.Column.Heading) > 0);
        filter = new(records.Table, conditions.ToList(), "`where`");
    }

    public bool Holds(int row) => filter.Passes(row);

    /// <summary>Refuses to drop a time's failures while that time counts, which would pass it for sound.</summary>
    public void CheckUnwatched(DatedLog log)
    {
        if (filter.Conditions.Count == 0 || records.Reading.Purpose == Purpose.RepairTimes)
        {
            return;
        }

        var assets = log.Assets.ToDictionary(asset => ((string?)asset.Group, (string?)asset.Name));
        for (int row = 0; row < records.Table.RowCount; row++)
        {
            bool isDropped = !Holds(row) && !records.Keeps(row) && !records.RecordsNothing(row);
            if (isDropped && log.Dates.TryRead(row) is { } date
                && assets.TryGetValue((records.GroupName(row), records.SystemName(row)), out var asset)
                && IsWatched(asset, date, log))
            {
                throw records.Table.Error(row, $"the condition on {filter.Conditions[0].Column} leaves this row out, "
                    + "but its time would still count, as one without failures. To study a period, give "
                    + "`observed_from` and `observed_to` in place of that condition.");
            }
        }
    }

    // A row before `observed_from` still dates the start of a part's next life.
    private bool IsWatched(LoggedAsset asset, DateTime date, DatedLog log) =>
        date > asset.FirstDate && date <= asset.LastDate && (records.ReadsLives || !(date <= log.From));
}

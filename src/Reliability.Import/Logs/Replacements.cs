using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Layouts;
using Reliability.Import.Roles;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Logs;

/// <summary>Reads a list of planned replacements beside a log of failures.</summary>
internal sealed class Replacements
{
    private static readonly ColumnRole[] Roles = [LogRoles.System, LogRoles.Component, LogRoles.Date];

    private readonly Table table;
    private readonly RecordTable records;
    private readonly List<(string Group, string Name, DateTime At, int Row)> rows = [];
    private readonly List<(LoggedAsset Asset, DateTime At, int Row)> added = [];

    public Replacements(Sources sources, DatedLog log)
    {
        records = log.Records;
        table = sources.Open("replacements", Roles);
        table.Clock = records.Table.Clock;
        var file = new SecondFile(table, records);
        var systems = records.System is null ? _ => ""
            : file.Names(LogRoles.System, records.SystemName)
                ?? throw file.SharesNoNames(LogRoles.System, records.System);
        var groups = (records.Group is null ? null : file.Names(LogRoles.Component, records.GroupName))
            ?? SoleGroup(log, file);
        var column = file.Dates(LogRoles.Date, takesYears: false) ?? throw table.Missing(LogRoles.Date);
        var dates = new DateColumn(table, column);
        var status = table.Uses.Free.FirstOrDefault(each => OrderStatusRole.MarksCancelled(table.Values(each)));
        status = status is null ? null : table.Uses.Use(status, LogRoles.OrderStatus.Label);
        for (int row = 0; row < table.RowCount; row++)
        {
            table.Cancellation.ThrowIfCancellationRequested();
            if (status is not null && EventWords.IsCancelled(table.Cell(row, status)))
            {
                table.Skip(row, "of cancelled orders");
                continue;
            }

            rows.Add((groups(row), systems(row)) is ({ } group, { } name)
                ? (group, name, dates[row] ?? throw table.Empty(row, column), row)
                : throw table.Error(row, "it does not say what was replaced."));
        }
    }

    public void AddTo(List<LoggedAsset> assets)
    {
        var known = assets.ToDictionary(asset => (asset.Group, asset.Name));
        var groups = assets.Select(asset => asset.Group).ToHashSet();
        var names = assets.Select(asset => asset.Name).ToHashSet();
        bool takesOthers = !records.AssetConditions.Any() && !records.Reading.Where.Columns.Contains(records.System);
        var failures = assets.SelectMany(asset => asset.Entries.Select(entry => (asset, entry)))
            .Where(each => each.entry.Kind == EventKind.Failure && records.ReadsLives)
            .SelectMany(each => new[] { (each.asset, each.entry.At), (each.asset, each.entry.At.Date) })
            .ToHashSet();
        foreach (var (group, name, at, row) in rows)
        {
            if (!groups.Contains(group) || !(takesOthers || names.Contains(name)))
            {
                table.Skip(row, "of components or assets outside the study");
                continue;
            }

            if (!known.TryGetValue((group, name), out var asset))
            {
                assets.Add(known[(group, name)] = asset = new(group, name, Mark.NoRow));
            }

            if (failures.Contains((asset, at)))
            {
                table.Skip(row, "repeating a logged failure");
                continue;
            }

            asset.Entries.Add(new(at, EventKind.Replacement, Mark.NoRow));
            added.Add((asset, at, row));
        }
    }

    /// <summary>Reports the rows outside their assets' service, once that is settled.</summary>
    public void SkipUnwatched()
    {
        var unwatched = added.Where(each => each.At > each.Asset.End || each.At < each.Asset.InService);
        foreach (var (asset, at, row) in unwatched)
        {
            table.Skip(row, at > asset.End ? "after the end of observation" : "before the asset went into service");
        }
    }

    public FileAccount Describe() => table.Describe("a list of replacements");

    // Rows of other articles must not renew the one part that the log is about.
    private Func<int, string?> SoleGroup(DatedLog log, SecondFile file)
    {
        var groups = log.Assets.Select(asset => asset.Group).Distinct().ToList();
        var own = table.Uses.Peek(LogRoles.Component);
        if (records.Group is { } logged && (groups.Count > 1 || own is not null))
        {
            throw file.SharesNoNames(LogRoles.Component, logged);
        }

        if (own is not null && table.Values(own).Count > 1)
        {
            throw table.Error($"{own} holds {Words.QuotedList(table.Values(own))}, but the log names no components. "
                + "Keep only the rows that replace what the log is about.");
        }

        return _ => groups.FirstOrDefault("");
    }
}

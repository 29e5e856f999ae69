using Reliability.Import.Languages;
using Reliability.Import.Layouts;
using Reliability.Import.Roles;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Logs;

/// <summary>What the files say of a whole asset.</summary>
internal sealed record Asset(DateTime? InService, DateTime? End, bool IsRetired, string? Type);

/// <summary>Reads the list of every asset, with its date of going into service or its age.</summary>
internal sealed class Register
{
    private static readonly ColumnRole[] Roles =
        [LogRoles.System, LogRoles.InService, LogRoles.AssetAge, LogRoles.End, LogRoles.AssetType];

    private readonly Table table;

    public Register(Sources sources, DatedLog log)
    {
        var records = log.Records;
        table = sources.Open("register", Roles);
        var file = new SecondFile(table, records);
        var system = records.System ?? throw records.Table.Missing(LogRoles.System);
        var names = file.Names(LogRoles.System, records.SystemName)
            ?? throw file.SharesNoNames(LogRoles.System, system);
        var types = records.Group is null ? null : table.Find(LogRoles.AssetType);
        var end = table.Find(LogRoles.End, column => DateColumn.MayFill(table, column));
        bool hasHeader = table.Uses.Peek(LogRoles.InService) is not null && !table.Uses.IsNamed(LogRoles.AssetAge);
        var age = hasHeader ? null : table.Find(LogRoles.AssetAge);
        var ends = new RegisterEnds(table, log, names);
        var inService = age is null ? file.Dates(LogRoles.InService, takesYears: true, ends.MayHoldEnds) : null;
        if (inService is null && age is null && log.InService is null)
        {
            throw table.Error("no column gives the dates of going into service, or the ages. Name it with "
                + $"{table.Settings.OptionFor(LogRoles.InService)} or {table.Settings.OptionFor(LogRoles.AssetAge)}, "
                + "or give one date for all with `in_service`.", "MISSING_COLUMN");
        }

        var dates = new AssetDates(table, inService, age, end, log.From);
        var passes = Filter(records, names);
        List<(int Row, Asset Asset)> kept = [];
        for (int row = 0; row < table.RowCount; row++)
        {
            table.Cancellation.ThrowIfCancellationRequested();
            if (names(row) is not { } name || !passes(row, name))
            {
                table.Skip(row, names(row) is null ? "with no name" : "outside `only` or `where`");
                continue;
            }

            var start = dates.InService(row) ?? log.InService
                ?? throw table.Empty(row, dates.StartColumn!, " Fill it in, or give `in_service` for such assets.");
            string? type = types is null ? null : table.Text(row, types);
            var asset = new Asset(start, dates.End(row), dates.EndsAreRetirements, type);
            if (!Assets.TryAdd(name, asset) && Assets[name] != asset)
            {
                throw table.Error(row, $"{Words.Quote(name)} is listed again, with other dates.");
            }

            kept.Add((row, asset));
        }

        ends.Ask(dates, kept);
    }

    public OrderedDictionary<string, Asset> Assets { get; } = [];

    public FileAccount Describe() => table.Describe("a register", totals: $"{Words.Count(Assets.Count, "asset")}.");

    public ImportException Lacks(List<string> names) => table.Error(
        $"the log has {Words.QuotedList(names)}, which the register lacks. "
        + "Add them, leave them out with `only`, or give `in_service` for them.",
        "ASSET_NOT_LISTED");

    // The log's rows decide for its own assets. Any other must pass the same conditions here.
    private Func<int, string, bool> Filter(RecordTable records, Func<int, string?> names)
    {
        var reading = records.Reading;
        var conditions = records.AssetConditions.Concat(
            reading.Where.Conditions.Where(each => each.Column == records.System)).ToList();
        if (conditions.Count == 0)
        {
            return (_, _) => true;
        }

        var rows = Enumerable.Range(0, records.Table.RowCount).Where(row => records.SystemName(row) is not null);
        var logged = rows.GroupBy(row => records.SystemName(row)!)
            .ToDictionary(same => same.Key, same => same.Any(records.KeepsSystem));
        var own = table.Named(table.Settled.Columns.GetValueOrDefault(LogRoles.System.Name, ""), "`register.columns`");
        Column? Match(Column column) =>
            column == records.System ? own : table.Matching(column.Heading.Text).FirstOrDefault();
        var matched = conditions.Where(each => Match(each.Column) is not null)
            .Select(each => each with { Column = Match(each.Column)! }).ToList();
        var filter = new RowFilter(table, matched, "`only`");
        bool IsUnknown(int row) => names(row) is { } name && !logged.ContainsKey(name) && filter.Passes(row);
        if (matched.Count < conditions.Count && Enumerable.Range(0, table.RowCount).Any(IsUnknown))
        {
            throw table.Error(
                $"`only` chooses by {conditions.Find(each => Match(each.Column) is null)!.Column}, which the "
                + "register lacks, so it is not known which of its other assets belong. Add that column.",
                    "MISSING_COLUMN");
        }

        matched.ForEach(each => table.Uses.Use(each.Column, "filter"));
        return (row, name) => logged.TryGetValue(name, out bool isKept) ? isKept : filter.Passes(row);
    }
}

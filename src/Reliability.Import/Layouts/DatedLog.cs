using Reliability.Import.Cells;
using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>Sorts a dated log by asset and time, merges rows at one instant, and settles when each asset was watched.</summary>
internal sealed class DatedLog
{
    private readonly RecordTable records;
    private readonly Table table;
    private readonly DateColumn dates;

    public DatedLog(RecordTable records)
    {
        (this.records, table) = (records, records.Table);
        var settings = records.Settings;
        Clock = new LogClock(settings);
        dates = new DateColumn(table, records.Date!);
        From = Option(settings.ObservedFrom, "`observed_from`");
        To = Option(settings.ObservedTo, "`observed_to`");
        var inService = settings.InService is null ? null : DateColumn.FromOption(table, settings.InService, "`in_service`");
        if (From >= To || inService >= To)
        {
            throw ImportException.BadSetting($"`observed_to` must come after {(From >= To ? "`observed_from`" : "`in_service`")}.");
        }

        var inServiceColumn = inService is not null ? null
            : settings.InService is { } name ? table.Use(table.Named(name, "`in_service` takes a date such as 2021-01-31, or a column. It"), Roles.InService.Label)
            : table.Find(Roles.InService, column => table.Sample(column).Exists(HeaderFinder.IsValue));

        // A bare "end" in a log is the end of the repair.
        var endColumn = table.Find(Roles.End, column => Roles.End.Fit(column.Heading) == 2 && table.Sample(column).Exists(HeaderFinder.IsValue));
        Assets = ReadAssets(inServiceColumn, endColumn);
        foreach (var asset in Assets)
        {
            asset.InService ??= inService;
            asset.IsRetired = asset.End is not null && !(To < asset.End) && Roles.RetiredHeaders.Fit(endColumn!.Heading) > 0;
            asset.End = asset.End is null || To < asset.End ? To : asset.End;
            SortAndMerge(asset.Entries);
            CheckInService(asset);
        }
    }

    public List<LoggedAsset> Assets { get; }

    public LogClock Clock { get; }

    public DateTime? From { get; }

    public DateTime? To { get; }

    /// <summary>Whether an entry lies after the asset's end of observation, in which case it is reported as skipped.</summary>
    public bool SkipsAsLate(LoggedAsset asset, LogEntry entry)
    {
        if (entry.At > asset.End)
        {
            table.Skip(entry.Row, "after the end of observation");
        }

        return entry.At > asset.End;
    }

    private DateTime? Option(string? text, string option) => text is null ? null
        : DateColumn.FromOption(table, text, option) ?? throw ImportException.BadSetting($"{option}: {Words.Quote(text)} is not a date. Write it as 2024-01-31 or \"2024-01-31 14:30\".");

    private List<LoggedAsset> ReadAssets(Column? inServiceColumn, Column? endColumn)
    {
        var inService = inServiceColumn is null ? null : new DateColumn(table, inServiceColumn);
        var ends = endColumn is null ? null : new DateColumn(table, endColumn);
        var assets = new List<LoggedAsset>();
        var undated = new List<(LoggedAsset Asset, int Row)>();
        foreach (var (row, asset) in records.RowsBySystem(assets, (group, name, first) => new LoggedAsset(group, name, first)))
        {
            asset.RowCount++;
            asset.InService = Agree(asset.InService, inService?[row], row, inServiceColumn);
            asset.End = Agree(asset.End, ends?[row], row, endColumn);
            if (!records.Keeps(row))
            {
                records.SkipFiltered(row);
            }
            else if (Instant(row) is not { } at)
            {
                undated.Add((asset, row));
            }
            else
            {
                var kind = records.Kind(row);
                asset.Entries.Add(kind != EventKind.FailedBefore ? new LogEntry(at, kind, row) : throw table.Error(row, "a failure in a dated log cannot be left-censored."));
            }
        }

        // An asset that never failed is listed with its date of commissioning alone.
        foreach (var (asset, row) in undated)
        {
            if (asset.InService is null || asset.Entries.Count > 0 || asset.FirstRow != row)
            {
                throw table.Empty(row, records.Date!, $" Fill it in, or leave such rows out with `where` \"{records.Date!.Index + 1}!={table.Text(row, records.Date)}\".");
            }
        }

        return assets;
    }

    /// <summary>A row's date, with its time of day.</summary>
    public DateTime? Instant(int row)
    {
        var date = dates[row];
        if (date is null || records.Time is not { } clock || Words.IsBlank(table.Cell(row, clock)))
        {
            return date;
        }

        return WrittenTime.Parse(table.Cell(row, clock)) is { Offset: null } time
            ? date.Value.Date + time.OfDay
            : throw table.Error(row, clock, "is not a time of day such as 14:30.");
    }

    private DateTime? Agree(DateTime? known, DateTime? date, int row, Column? column) => known is null || date is null || known == date
        ? known ?? date
        : throw table.Error(row, column!, $"differs from {DateColumn.Format(known.Value)} in an earlier row of the same asset. If each row is one part, name its serial number with `log.columns.system`.");

    private void SortAndMerge(List<LogEntry> entries)
    {
        entries.Sort((left, right) => left.At != right.At ? left.At.CompareTo(right.At) : left.Kind != right.Kind ? left.Kind - right.Kind : left.Row - right.Row);
        for (var i = 1; i < entries.Count; i++)
        {
            if (entries[i].At == entries[i - 1].At && entries[i].Kind == entries[i - 1].Kind && !(records.Settings.KeepDuplicates && entries[i].Kind == EventKind.Failure))
            {
                entries[i] = entries[i] with { IsRepeat = true };
                table.Report.Merge(table.RowNumber(entries[i].Row));
            }
        }
    }

    private void CheckInService(LoggedAsset asset)
    {
        foreach (var entry in asset.Entries.TakeWhile(entry => entry.At < asset.InService))
        {
            if (!(entry.At < From))
            {
                throw table.Error(entry.Row, records.Date!,
                    $"is before {asset.Label} went into service on {DateColumn.Format(asset.InService!.Value)}. Correct the date, or leave earlier rows out with `observed_from`.");
            }
        }
    }
}

using Reliability.Import.Cells;
using Reliability.Import.Languages;
using Reliability.Import.Layouts;
using Reliability.Import.Roles;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Logs;

/// <summary>Reads a dated log by asset, and settles when each was watched.</summary>
internal sealed class DatedLog
{
    private readonly Table table;
    private readonly NumberColumn? counts;
    private readonly DateRange range;

    public DatedLog(RecordTable records, Sources sources)
    {
        (Records, table) = (records, records.Table);
        var reading = records.Reading;
        Clock = new(records.Settings);
        Dates = new(reading);
        range = new(records);
        From = Option(records.Settings.ObservedFrom, "`observed_from`");
        To = Option(records.Settings.ObservedTo, "`observed_to`");
        InService = InServiceRole.Given(reading);
        Holes = Logs.Holes.Given(records.Settings.Missing, table);
        if (From >= To || InService >= To)
        {
            string earlier = From >= To ? "`observed_from`" : "`in_service`";
            throw ImportException.BadSetting($"`observed_to` must come after {earlier}.");
        }

        counts = reading.Take(LogRoles.Count) is { } counted ? new(table, counted, NumberKind.Whole) : null;
        if (records.Settings.SameFailureDays > 0 && (HasCounts || records.Settings.KeepDuplicates))
        {
            throw table.Idle("`same_failure_days` cannot merge rows that have counts, or with `keep_duplicates`.");
        }

        var inService = records.Settings.InService is null ? reading.Take(LogRoles.InService)
            : reading[LogRoles.InService] is { } named ? table.Uses.Use(named.Column, LogRoles.InService.Label)
            : null;
        AssetDates = new(table, inService, reading.Take(LogRoles.AssetAge), reading.Take(LogRoles.End), From);
        var merger = new EntryMerger(this, reading.Take(LogRoles.Order));
        ReadAssets();
        StrayDates.Check(this);

        var register = sources.Has("register") ? new Register(sources, this) : null;
        var replacements = sources.Has("replacements") ? new Replacements(sources, this) : null;
        replacements?.AddTo(Assets);
        new Fleet(this, register).Complete(Assets);
        StrayDates.CheckEnds(this);
        AssetCount = Assets.DistinctBy(asset => asset.Name).Count();
        if (To is null && (register is not null || (records.ReadsLives && AssetCount > 1)))
        {
            EndAtLastDate();
        }

        SavedEnd.Check(this, sources);
        foreach (var asset in Assets)
        {
            asset.InService ??= InService;
            asset.IsRetired &= asset.End is not null && !(To < asset.End);
            asset.End = asset.End is null || To < asset.End ? To : asset.End;
            merger.SortAndMerge(asset.Entries);
            CheckInService(asset);
        }

        range.CheckUnwatched(this);
        RepeatedOrders.Check(this);
        replacements?.SkipUnwatched();
        OtherAccounts = [.. new[] { register?.Describe(), replacements?.Describe() }.OfType<FileAccount>()];
    }

    public RecordTable Records { get; }

    public List<LoggedAsset> Assets { get; } = [];

    /// <summary>How many different names the assets have.</summary>
    public int AssetCount { get; }

    public LogClock Clock { get; }

    public LogDates Dates { get; }

    public AssetDates AssetDates { get; }

    /// <summary>The date of going into service that the recipe gives to every asset without its own.</summary>
    public DateTime? InService { get; }

    public DateTime? From { get; }

    public DateTime? To { get; }

    /// <summary>The times that were declared to have no records, earliest first.</summary>
    public List<Hole> Holes { get; }

    /// <summary>Whether some assets end at the last date only because nothing says more.</summary>
    public bool IsEndAssumed { get; private set; }

    /// <summary>The earliest and the latest date of the rows that count.</summary>
    public (DateTime First, DateTime Last)? Span { get; private set; }

    /// <summary>The accounts of the register and of the replacements.</summary>
    public IReadOnlyList<FileAccount> OtherAccounts { get; }

    public bool HasCounts => counts is not null;

    /// <summary>Refuses an empty count where it cannot stand for one failure: it may mean none, or not known.</summary>
    public void RequireCount(LogEntry entry) => counts?.Required(entry.Row);

    /// <summary><see cref="Span"/> with the rows that are left out, which still show that the log was kept.</summary>
    public (DateTime First, DateTime Last)? WholeSpan() => StrayDates.Widened(Span, [.. DatesLeftOut()]);

    /// <summary>The days under observation on which any row shows that the log was kept, in order.</summary>
    public List<DateTime> DaysWithRows()
    {
        var days = Assets.SelectMany(asset => asset.Entries).Select(entry => entry.At.Date).ToHashSet();
        days.UnionWith(DatesLeftOut().Select(date => date.Date));
        return [.. days.Where(day => !(day < From) && !(day > To)).Order()];
    }

    /// <summary>Accounts for an entry that is left out. One from another file is in that file's account.</summary>
    public void Skip(LogEntry entry, string reason)
    {
        if (entry.Row != Mark.NoRow)
        {
            table.Skip(entry.Row, reason);
        }
    }

    /// <summary>Whether an entry lies after the asset's end of observation, in which case it is reported as skipped.</summary>
    public bool SkipsAsLate(LoggedAsset asset, LogEntry entry)
    {
        if (entry.At > asset.End)
        {
            Skip(entry, entry.At.Date == To
                ? "later on the day of `observed_to`, which means that day's start"
                : "after the end of observation");
        }

        return entry.At > asset.End;
    }

    /// <summary>Adds the period under observation to the totals.</summary>
    public RecordTotals Dated(RecordTotals totals)
    {
        var (first, last) = (Assets.Min(asset => asset.FirstDate), Assets.Max(asset => asset.LastDate));
        if (first is not null && last is not null)
        {
            totals.FirstDate = DateColumn.Format((From > first ? From : first).Value.Date);
            totals.LastDate = DateColumn.Format(last.Value.Date);
        }

        return totals;
    }

    private IEnumerable<DateTime> DatesLeftOut()
    {
        bool WasRead(int row) => Records.Passes(row) && Records.KeepsPosition(row) && !Records.RecordsNothing(row);
        return Enumerable.Range(0, table.RowCount).Where(row => !WasRead(row) && range.Holds(row))
            .Select(Dates.TryRead).OfType<DateTime>();
    }

    private DateTime? Option(string? text, string option) => text is null ? null
        : DateColumn.FromOption(table, text, option) ?? throw ImportException.BadSetting(
            $"{option}: {Words.Quote(text)} is not a date. Write it as 2024-01-31 or \"2024-01-31 14:30\".");

    private void ReadAssets()
    {
        var undated = new List<(LoggedAsset Asset, int Row)>();
        foreach (var (row, asset) in Records.RowsBySystem(Assets, (group, name, first) => new(group, name, first)))
        {
            asset.RowCount++;
            asset.InService = Agree(asset.InService, AssetDates.InService(row), row, AssetDates.StartColumn);
            asset.End = Agree(asset.End, AssetDates.End(row), row, AssetDates.EndColumn);
            asset.IsRetired = asset.End is not null && AssetDates.EndsAreRetirements;
            if (!Records.Keeps(row) || Records.RecordsNothing(row))
            {
                Records.Skip(row);
            }
            else if (Dates[row] is { } at)
            {
                Add(asset, at, row);
            }
            else
            {
                undated.Add((asset, row));
            }
        }

        // An asset that never failed is listed with its date of commissioning alone.
        foreach (var (asset, row) in undated)
        {
            if (asset.InService is null || asset.Entries.Count > 0 || asset.FirstRow != row)
            {
                string condition = $"{Records.Date!.Index + 1}!={table.Text(row, Records.Date)}";
                throw table.Empty(
                    row, Records.Date, $" Fill it in, or leave such rows out with `where` \"{condition}\".");
            }
        }
    }

    private void Add(LoggedAsset asset, DateTime at, int row)
    {
        var kind = Records.Kind(row);
        if (kind == EventKind.FailedBefore)
        {
            throw table.Error(row, "a failure in a dated log cannot be left-censored.");
        }

        double count = kind == EventKind.Failure ? counts?[row] ?? 1 : 1;
        if (count is < 0 or > int.MaxValue)
        {
            throw table.Error(row, "the count must be from 0 to 2,147,483,647.");
        }

        Span = Span is var (first, last) ? (at < first ? at : first, at > last ? at : last) : (at, at);
        if (kind == EventKind.Failure && IsInHole(at))
        {
            table.Skip(row, "within `missing`");
        }
        else if (kind != EventKind.Ignored)
        {
            asset.Entries.Add(new(at, kind, row, Count: (int)count));
        }
    }

    private bool IsInHole(DateTime at)
    {
        foreach (var hole in Holes)
        {
            if (hole.From < at && at <= hole.To)
            {
                return true;
            }
        }

        return false;
    }

    private void EndAtLastDate()
    {
        var open = Assets.FindAll(asset => asset.End is null);
        if (open.Count > 0 && WholeSpan()?.Last is { } last)
        {
            open.ForEach(asset => asset.End = last);
            IsEndAssumed = true;
            table.Report.Notice("END_ASSUMED", $"The log was taken to end at its last date, {DateColumn.Format(last)}, "
                + "for all assets. If it runs further, give `observed_to`.");
        }
    }

    private DateTime? Agree(DateTime? known, DateTime? date, int row, Column? column) =>
        known is null || date is null || known == date
            ? known ?? date
            : throw table.Error(row, column!, $"differs from {DateColumn.Format(known.Value)} in an earlier row of the "
                + "same asset. If each row is one part, name its serial number with `log.columns.system`.");

    private void CheckInService(LoggedAsset asset)
    {
        foreach (var entry in asset.Entries.TakeWhile(entry => entry.At < asset.InService))
        {
            bool isItsPeriod = entry.At.AddMonths(Dates.Months) > asset.InService;
            if (!(entry.At < From) && entry.Row != Mark.NoRow && !isItsPeriod)
            {
                throw table.Error(entry.Row, Records.Date!,
                    $"is before {asset.Label} went into service on {DateColumn.Format(asset.InService!.Value)}. "
                    + "Correct the date, or leave earlier rows out with `observed_from`.");
            }
        }
    }
}

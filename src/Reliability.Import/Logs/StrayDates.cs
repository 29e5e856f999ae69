using Reliability.Import.Cells;
using Reliability.Import.Layouts;
using Reliability.Import.Roles;
using Reliability.Import.Tables;

namespace Reliability.Import.Logs;

/// <summary>Asks about a date that lies far from all the others, as 1900-01-01 for "unknown" does.</summary>
internal static class StrayDates
{
    public static readonly TimeSpan ShortestGap = TimeSpan.FromDays(3650);

    private const int FewestOthers = 4;
    private static readonly TimeSpan Year = TimeSpan.FromDays(365);

    public static void Check(DatedLog log)
    {
        var records = log.Records;
        if (log.Span is not var (first, last) || last - first < ShortestGap || log.Dates.Months > 0
            || records.Reading[LogRoles.Date] is null)
        {
            return;
        }

        var dates = log.Assets.SelectMany(asset => asset.Entries)
            .Where(entry => entry.Kind is not (EventKind.Start or EventKind.End))
            .Select(entry => entry.At)
            .Distinct()
            .Order()
            .ToList();
        if (dates.Count <= FewestOthers)
        {
            return;
        }

        bool IsStray(TimeSpan gap) => gap > ShortestGap && gap > 2 * (dates[^1] - dates[0] - gap);
        if (log.From is null && IsStray(dates[1] - dates[0]))
        {
            Ask(records, dates[0], ">", new("it is real", recipe => recipe.ObservedFrom = DateColumn.Format(dates[0])));
        }

        if (log.To is null && IsStray(dates[^1] - dates[^2]))
        {
            Ask(records, dates[^1], "<", new("it is real", recipe => recipe.ObservedTo = DateColumn.Format(dates[^1])));
        }
    }

    /// <summary>Asks about an end long after the last record, such as a retirement that is only planned.</summary>
    public static void CheckEnds(DatedLog log)
    {
        var latest = log.Assets.MaxBy(asset => asset.End);
        if (log.To is not null || latest?.End is not { } end || !(end - log.Span?.Last > Year)
            || log.WholeSpan() is not var (first, last))
        {
            return;
        }

        var gap = end - last;
        if (gap > ShortestGap || (latest.IsRetired && gap > Year && gap > last - first))
        {
            static Choice Until(string meaning, DateTime date) =>
                new(meaning, recipe => recipe.ObservedTo = DateColumn.Format(date));
            string problem = $"{latest.Label} is said to run until {DateColumn.Format(end)}, but the last record is "
                + $"of {DateColumn.Format(last)}. The years between may have had no failures, or be yet to come.";
            log.Records.Table.Ask(
                "WHICH_END", null, problem,
                [Until("the log ends at its last record", last), Until("it is complete until then", end)]);
        }
    }

    /// <summary>A span widened to further dates, as far as no gap of decades parts them from it.</summary>
    public static (DateTime First, DateTime Last)? Widened((DateTime First, DateTime Last)? span, DateTime[] dates)
    {
        if (dates.Length == 0)
        {
            return span;
        }

        Array.Sort(dates);
        var (first, last) = span ?? (dates[dates.Length / 2], dates[dates.Length / 2]);
        for (int i = 0; i < dates.Length; i++)
        {
            var (later, earlier) = (dates[i], dates[^(i + 1)]);
            last = later > last && later - last <= ShortestGap ? later : last;
            first = earlier < first && first - earlier <= ShortestGap ? earlier : first;
        }

        return (first, last);
    }

    private static void Ask(RecordTable records, DateTime date, string sign, Choice keep)
    {
        string condition = $"{records.Table.NameOf(records.Date!)}{sign}{DateColumn.Format(date)}";
        string problem = $"{DateColumn.Format(date)} in {records.Date} lies decades from the other dates. "
            + "It may stand for an unknown date, or be a slip.";
        var drop = new Choice("leave its rows out", recipe => recipe.Where.Add(condition));
        records.Table.Ask("STRAY_DATE", null, problem, [drop, keep]);
    }
}

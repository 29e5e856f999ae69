using Reliability.Import.Cells;
using Reliability.Import.Layouts;
using Reliability.Import.Roles;
using Reliability.Import.Tables;

namespace Reliability.Import.Logs;

/// <summary>Asks about a date that lies far from all the others, as 1900-01-01 for "unknown" does.</summary>
internal static class StrayDates
{
    private const int FewestOthers = 4;
    private static readonly TimeSpan ShortestGap = TimeSpan.FromDays(3650);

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

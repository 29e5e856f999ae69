using Reliability.Import.Cells;
using Reliability.Import.Layouts;
using Reliability.Import.Tables;

namespace Reliability.Import.Logs;

/// <summary>
/// Asks when a log seems to begin long after its assets did, since those years would count as free of failure.
/// </summary>
internal static class LateLog
{
    private const int FewestFailures = 5;
    private static readonly TimeSpan ShortestGap = TimeSpan.FromDays(365);

    public static void Check(DatedLog log)
    {
        var oldest = log.Assets.Min(asset => asset.InService);
        int failures = log.Assets.Sum(asset => asset.Entries.Count(entry => entry.Kind == EventKind.Failure));
        bool hasStarts = log.Assets.Exists(asset => asset.Entries.Exists(entry => entry.Kind == EventKind.Start));

        // Whoever gave one date for all has thought about it.
        int fewest = log.InService is null ? FewestFailures : 2 * FewestFailures;
        if (log.From is not null || oldest is null || failures < fewest || hasStarts || log.Records.IsInDoubt)
        {
            return;
        }

        // Even steep wear-out spreads the failures over a third of the time that leads up to them.
        bool IsLate((DateTime First, DateTime Last) span) => span.First - oldest > ShortestGap
            && (span.First - oldest > 2 * (span.Last - span.First)
                || QuietAges.OthersFailedThen(QuietStarts(log, span))
                || (log.Records.ReadsLives && FirstParts.Doubted(log, span.First) is not null));
        if (IsLate(log.Span!.Value) && log.WholeSpan() is var (first, last) && IsLate((first, last)))
        {
            var monthStart = first.Date.AddDays(-1);
            monthStart = monthStart.AddDays(1 - monthStart.Day);
            string problem =
                $"an asset went into service on {DateColumn.Format(oldest.Value)}, but the first record is "
                + $"of {DateColumn.Format(first)}. The years between may have had no failures, or no records.";
            log.Records.Table.Ask("WHICH_START", null, problem,
            [
                Since("the log begins about then", monthStart),
                Since("the log is complete since the assets were new", oldest.Value),
            ]);
        }
    }

    private static List<QuietStart> QuietStarts(DatedLog log, (DateTime First, DateTime Last) span) =>
    [
        .. from asset in log.Assets
           where asset.InService is not null
           let ages = asset.Entries.Where(entry => entry is { Kind: EventKind.Failure, IsRepeat: false })
               .Where(entry => !(entry.At > asset.End)).Select(entry => Age(asset, entry.At))
           let quietTo = asset.End < span.First ? asset.End.Value : span.First
           select new QuietStart(Age(asset, quietTo), Age(asset, asset.End ?? span.Last), [.. ages]),
    ];

    private static double Age(LoggedAsset asset, DateTime date) => (date - asset.InService!.Value).TotalDays;

    private static Choice Since(string meaning, DateTime date) =>
        new(meaning, recipe => recipe.ObservedFrom = DateColumn.Format(date));
}

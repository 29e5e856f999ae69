using Reliability.Import.Cells;
using Reliability.Import.Tables;

namespace Reliability.Import.Logs;

/// <summary>
/// Asks when a log seems to begin long after its assets did, since those years would count as free of failure.
/// </summary>
internal static class LateLog
{
    private const int FewestFailures = 5;

    // Assets differ in their rates, which this chance ignores, so it must be very small.
    private const double TooUnlikely = 1e-6;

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
                || ChanceOfQuietYears(log, span) < TooUnlikely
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

    // In a complete log, a failure at some age is as likely on any asset that reached it, however the rate varies with
    // age. This is the chance that none fell on an asset that passed the age before the first record.
    private static double ChanceOfQuietYears(DatedLog log, (DateTime First, DateTime Last) span)
    {
        var aged = log.Assets.FindAll(asset => asset.InService is not null);
        double[] AgesAt(Func<LoggedAsset, DateTime> date) =>
            [.. aged.Select(asset => (date(asset) - asset.InService!.Value).TotalDays).Order()];

        double[] quietTo = AgesAt(asset => asset.End < span.First ? asset.End.Value : span.First);
        double[] watchedTo = AgesAt(asset => asset.End ?? span.Last);
        double chance = 1;
        foreach (var asset in aged)
        {
            var failures = asset.Entries.Where(entry => entry is { Kind: EventKind.Failure, IsRepeat: false });
            foreach (var failure in failures.Where(entry => !(entry.At > asset.End)))
            {
                double age = (failure.At - asset.InService!.Value).TotalDays;
                double quiet = Past(quietTo, age);
                chance *= 1 - (quiet / Math.Max(quiet + 1, Past(watchedTo, age)));
            }
        }

        return chance;
    }

    /// <summary>How many of the rising ages are above one.</summary>
    private static int Past(double[] ages, double age)
    {
        int found = Array.BinarySearch(ages, Math.BitIncrement(age));
        return ages.Length - (found < 0 ? ~found : found);
    }

    private static Choice Since(string meaning, DateTime date) =>
        new(meaning, recipe => recipe.ObservedFrom = DateColumn.Format(date));
}

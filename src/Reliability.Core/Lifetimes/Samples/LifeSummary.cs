using Reliability.Core.Inference;

namespace Reliability.Core.Lifetimes;

/// <summary>How many parts of each kind a sample holds, and a description of the exact failure ages.</summary>
public sealed record LifeSummary(long Parts, long Failures, long IntervalFailures, long Suspensions, long LateEntries, SampleSummary? FailureAges)
{
    internal static LifeSummary Of(LifeSample sample) => new(
        sample.Count,
        sample.FailureCount,
        sample.FailureCount - (long)sample.Failures.Total,
        sample.Count - sample.FailureCount,
        LateEntriesOf(sample),
        sample.Failures.Length == 0 ? null : Describe(sample));

    private static long LateEntriesOf(LifeSample sample)
    {
        long count = 0;
        foreach (ref readonly var record in sample.Records.AsSpan())
        {
            count += record.EntryAge > 0 ? record.Count : 0;
        }

        return count;
    }

    private static SampleSummary Describe(LifeSample sample)
    {
        double count = sample.Failures.Total;
        var (mean, squares) = sample.Failures.Moments();
        double median = (AtRank(Math.Floor((count + 1) / 2)) + AtRank(Math.Ceiling((count + 1) / 2))) / 2;
        return new((long)count, mean, count > 1 ? Math.Sqrt(squares / (count - 1)) : null, AtRank(1), median, AtRank(count));

        double AtRank(double rank) => Array.Find(sample.RiskTable.FailureRows, row => (rank -= row.Failures) <= 0).Age;
    }
}

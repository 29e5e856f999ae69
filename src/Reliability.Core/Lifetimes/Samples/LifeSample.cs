using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Reliability.Core.Lifetimes;

/// <summary>Parts that failed within (lower, upper]; the lower end is −∞ when nothing bounds it.</summary>
internal readonly record struct FailureSpan(double Lower, double Upper, double Weight);

/// <summary>The lives of one kind of part. Counts stay weights: they are never expanded into rows.</summary>
public sealed class LifeSample
{
    private RiskTable? riskTable;

    public LifeSample(ImmutableArray<LifeRecord> records)
    {
        Records = records.IsDefaultOrEmpty ? throw new InvalidInputException(nameof(records), "must hold at least one life") : records;
        int failures = 0, suspensions = 0, entries = 0;
        foreach (ref readonly var record in records.AsSpan())
        {
            bool watched = record.IsFailure | (record.Lower > record.EntryAge);
            failures += record.IsFailure ? 1 : 0;
            suspensions += record.IsSuspension & watched ? 1 : 0;
            entries += (record.EntryAge > 0) & (watched | !record.IsSuspension) ? 1 : 0;
        }

        Collector failed = new(failures), suspended = new(suspensions), entered = new(entries);
        var spans = new Dictionary<(double Lower, double Upper), double>();
        for (int i = 0; i < records.Length; i++)
        {
            ref readonly var record = ref records.ItemRef(i);
            Count += record.Count > 0 ? record.Count : throw new InvalidInputException($"records[{i}]", "must be a failure, a suspension or a failure interval");
            if (record.IsSuspension && record.Lower == record.EntryAge)
            {
                continue;
            }

            if (record.IsFailure | record.IsSuspension)
            {
                (record.IsFailure ? failed : suspended).Add(record.Lower, record.Count);
            }
            else
            {
                CollectionsMarshal.GetValueRefOrAddDefault(spans, (record.Lower, record.Upper), out _) += record.Count;
                GreatestAge = Math.Max(GreatestAge, record.Upper);
            }

            if (record.EntryAge > 0)
            {
                entered.Add(record.EntryAge, record.Count);
            }

            LatestSurvival = record.Lower > LatestSurvival && record.Lower > record.EntryAge ? record.Lower : LatestSurvival;
            EarliestFailure = record.Upper < EarliestFailure ? record.Upper : EarliestFailure;
        }

        (Failures, Suspensions, Entries) = (failed.Result(), suspended.Result(), entered.Result());
        Spans = [.. spans.Select(span => new FailureSpan(span.Key.Lower > 0 ? span.Key.Lower : double.NegativeInfinity, span.Key.Upper, span.Value))];
        FailureCount = (long)(Failures.Total + Spans.Sum(span => span.Weight));
        GreatestAge = Math.Max(GreatestAge, LatestSurvival);
    }

    public ImmutableArray<LifeRecord> Records { get; }

    /// <summary>The number of parts.</summary>
    public long Count { get; }

    /// <summary>The parts that failed, at a known age or within an interval.</summary>
    public long FailureCount { get; }

    internal WeightedValues Failures { get; }

    /// <summary>The suspensions, but for those of parts that were watched for no time at all.</summary>
    internal WeightedValues Suspensions { get; }

    internal WeightedValues Entries { get; }

    internal FailureSpan[] Spans { get; }

    internal double GreatestAge { get; }

    /// <summary>The greatest age that a part was seen to reach; 0 when none was.</summary>
    internal double LatestSurvival { get; }

    /// <summary>The least age by which a part is known to have failed; infinite when none has.</summary>
    internal double EarliestFailure { get; } = double.PositiveInfinity;

    /// <summary>Whether every part was watched from new, and every failure has an exact age.</summary>
    internal bool IsRightCensoredAtMost => Entries.Length == 0 && Spans.Length == 0;

    internal bool IsComplete => IsRightCensoredAtMost && Suspensions.Length == 0;

    /// <summary>Made on first use, since a fit by maximum likelihood needs no sorting.</summary>
    internal RiskTable RiskTable => riskTable ??= new RiskTable(Failures, Suspensions, Entries);

    /// <summary>Lives that all ended in a failure at a known age.</summary>
    public static LifeSample OfFailures(IEnumerable<double> failureAges) => new([.. failureAges.Select(age => LifeRecord.Failure(age))]);

    private sealed class Collector(int length)
    {
        private readonly double[] ages = GC.AllocateUninitializedArray<double>(length), counts = GC.AllocateUninitializedArray<double>(length);
        private int filled;

        public void Add(double age, double count) => (ages[filled], counts[filled++]) = (age, count);

        public WeightedValues Result() => new(ages, counts);
    }
}

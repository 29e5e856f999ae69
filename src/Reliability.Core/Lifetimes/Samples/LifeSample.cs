using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reliability.Core.Factors;

namespace Reliability.Core.Lifetimes;

/// <summary>Parts that failed within (lower, upper]; the lower end is −∞ when nothing bounds it.</summary>
internal readonly record struct FailureSpan(double Lower, double Upper, double Weight);

/// <summary>The lives of one kind of part. Counts stay weights: they are never expanded into rows.</summary>
public sealed class LifeSample
{
    private RiskTable? riskTable;
    private List<RankedPoint>? ranks;
    private object? sorting;

    // Failures and suspensions come in no order, so the loops choose between them by arithmetic, not by branching.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LifeSample(ImmutableArray<LifeRecord> records)
    {
        Records = records.IsDefaultOrEmpty ? throw new InvalidInputException(nameof(records), "must hold at least one life") : records;
        int failures = 0, suspensions = 0, entries = 0, index = 0;
        long count = 0;
        foreach (ref readonly var record in records.AsSpan())
        {
            count += record.Count > 0 ? record.Count : throw new InvalidInputException($"records[{index}]", "must be a failure, a suspension or a failure interval");
            failures += record.IsFailure ? 1 : 0;
            suspensions += record.IsSuspension & record.IsInformative ? 1 : 0;
            entries += record.EntryAge > 0 && record.IsInformative ? 1 : 0;
            index++;
        }

        bool weighted = count > records.Length;
        Collector[] exits = [new(suspensions, weighted), new(failures, weighted)];
        Collector entered = new(entries, weighted);
        var spans = new Dictionary<(double Lower, double Upper), double>();
        double latest = 0, earliest = double.PositiveInfinity, least = double.PositiveInfinity;
        foreach (ref readonly var record in records.AsSpan())
        {
            if (!record.IsInformative)
            {
                continue;
            }

            if (record.IsFailure | record.IsSuspension)
            {
                exits[record.IsFailure ? 1 : 0].Add(record.Lower, record.Count);
            }
            else
            {
                CollectionsMarshal.GetValueRefOrAddDefault(spans, (record.Lower, record.Upper), out _) += record.Count;
            }

            if (record.EntryAge > 0)
            {
                entered.Add(record.EntryAge, record.Count);
            }

            latest = record.Lower > record.EntryAge ? double.MaxNative(latest, record.Lower) : latest;
            earliest = double.MinNative(earliest, record.Upper);
            least = double.MinNative(least, record.EntryAge > 0 ? record.EntryAge : record.Lower > 0 ? record.Lower : record.Upper);
        }

        (Suspensions, Failures, Entries) = (exits[0].Result(), exits[1].Result(), entered.Result());
        Spans = [.. spans.Select(span => new FailureSpan(span.Key.Lower > 0 ? span.Key.Lower : double.NegativeInfinity, span.Key.Upper, span.Value))];
        (Count, FailureCount) = (count, (long)(Failures.Total + Spans.Sum(span => span.Weight)));
        (LatestSurvival, EarliestFailure, LeastAge, GreatestAge) = (latest, earliest, least, Spans.Select(span => span.Upper).Append(latest).Max());
    }

    public ImmutableArray<LifeRecord> Records { get; }

    /// <summary>The number of parts.</summary>
    public long Count { get; }

    /// <summary>The parts that failed, at a known age or within an interval.</summary>
    public long FailureCount { get; }

    /// <summary>The failure mode of each record, empty where it has none; nothing when no record has one.</summary>
    internal IReadOnlyList<string>? Modes { get; init; }

    /// <summary>What the user calls each record's parts.</summary>
    internal IReadOnlyList<string>? PartNames { get; init; }

    /// <summary>Which suspensions are of parts that are no longer in service.</summary>
    internal IReadOnlyList<bool>? TakenOut { get; init; }

    /// <summary>The factors of the records, if they have any.</summary>
    internal FactorDesign? Factors
    {
        get;
        init => field = value is null || Modes is null
            ? value
            : throw new InvalidInputException("records", "must not have both failure modes and factors");
    }

    internal WeightedValues Failures { get; }

    /// <summary>The suspensions, but for those of parts that were watched for no time at all.</summary>
    internal WeightedValues Suspensions { get; }

    internal WeightedValues Entries { get; }

    internal FailureSpan[] Spans { get; }

    /// <summary>The least age above 0 that the records name.</summary>
    internal double LeastAge { get; }

    internal double GreatestAge { get; }

    /// <summary>The greatest age that a part was seen to reach; 0 when none was.</summary>
    internal double LatestSurvival { get; }

    /// <summary>The least age by which a part is known to have failed; infinite when none has.</summary>
    internal double EarliestFailure { get; }

    /// <summary>Whether every part was watched from new, and every failure has an exact age.</summary>
    internal bool IsRightCensoredAtMost => Entries.Length == 0 && Spans.Length == 0;

    internal bool IsComplete => IsRightCensoredAtMost && Suspensions.Length == 0;

    /// <summary>Made on first use, since a fit by maximum likelihood needs no sorting.</summary>
    internal RiskTable RiskTable =>
        LazyInitializer.EnsureInitialized(ref riskTable, ref sorting, () => new(Failures, Suspensions, Entries));

    /// <summary>The median ranks, which hold for lives that are right-censored at most.</summary>
    internal List<RankedPoint> Ranks =>
        LazyInitializer.EnsureInitialized(ref ranks, ref sorting, () => MedianRanks.Of(this));

    /// <summary>Lives that all ended in a failure at a known age.</summary>
    public static LifeSample OfFailures(IEnumerable<double> failureAges) => new([.. failureAges.Select(age => LifeRecord.Failure(age))]);

    private sealed class Collector(int length, bool weighted)
    {
        private readonly double[] ages = GC.AllocateUninitializedArray<double>(length);
        private readonly double[]? counts = weighted ? GC.AllocateUninitializedArray<double>(length) : null;
        private int filled;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double age, double count)
        {
            counts?[filled] = count;
            ages[filled++] = age;
        }

        public WeightedValues Result() => new(ages, counts);
    }
}

using static System.FormattableString;

namespace Reliability.Core.Lifetimes;

/// <summary>What is known of the life of one part, or of several alike.</summary>
public readonly record struct LifeRecord
{
    private const long MostAlike = 1_000_000_000;

    private LifeRecord(double lower, double upper, double entryAge, long count) =>
        (Lower, Upper, EntryAge, Count) = (lower, upper, entryAge, Require.InRange(count, 1, MostAlike));

    /// <summary>The age at which the part came under observation.</summary>
    public double EntryAge { get; }

    public long Count { get; }

    /// <summary>The last age at which the part is known to have worked.</summary>
    internal double Lower { get; }

    /// <summary>The age by which it had failed; infinite for a suspension.</summary>
    internal double Upper { get; }

    internal bool IsFailure => Lower == Upper;

    internal bool IsSuspension => double.IsPositiveInfinity(Upper);

    /// <summary>False for a part that was suspended as it entered.</summary>
    internal bool IsInformative => Lower > EntryAge || !IsSuspension;

    public static LifeRecord Failure(double failureAge, long count = 1, double entryAge = 0) =>
        new(Require.Positive(failureAge), failureAge, EntryBefore(failureAge, entryAge), count);

    /// <summary>A part that still worked at this age, whether it was then removed or is still in service.</summary>
    public static LifeRecord Suspension(double suspensionAge, long count = 1, double entryAge = 0) =>
        Require.Positive(suspensionAge) >= Require.NonNegative(entryAge)
            ? new(suspensionAge, double.PositiveInfinity, entryAge, count)
            : throw Require.Refusal(nameof(entryAge), Invariant($"at most the age at suspension, {suspensionAge}"), entryAge);

    /// <summary>A part that failed within (lower, upper]. With a lower age of 0 its life is left-censored.</summary>
    public static LifeRecord FailureWithin(double lower, double upper, long count = 1, double entryAge = 0) =>
        Require.NonNegative(lower, "failureInterval.lower") < Require.Positive(upper, "failureInterval.upper")
            ? new(Math.Max(lower, EntryBefore(upper, entryAge)), upper, entryAge, count)
            : throw Require.Refusal("failureInterval.upper", Invariant($"above the lower age, {lower}"), upper);

    /// <summary>The record of a part whose time runs so many times as long.</summary>
    internal LifeRecord Stretched(double ratio) => new(Lower * ratio, Upper * ratio, EntryAge * ratio, Count);

    /// <summary>The record as another failure mode sees it: a suspension, for an interval at its middle.</summary>
    internal LifeRecord Survived() =>
        IsSuspension ? this : new(Lower + ((Upper - Lower) / 2), double.PositiveInfinity, EntryAge, Count);

    private static double EntryBefore(double failureAge, double entryAge) => Require.NonNegative(entryAge) < failureAge
        ? entryAge
        : throw Require.Refusal(nameof(entryAge), Invariant($"below the age at failure, {failureAge}"), entryAge);
}

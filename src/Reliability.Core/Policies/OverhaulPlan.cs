namespace Reliability.Core.Policies;

/// <summary>What one overhaul costs, and how long it stops the system.</summary>
internal sealed record OverhaulWork
{
    public OverhaulWork(double? cost, double? duration)
    {
        Cost = cost is { } money ? Require.Positive(money, nameof(cost)) : null;
        Duration = duration is { } time ? Require.NonNegative(time, nameof(duration)) : null;
    }

    public double? Cost { get; }

    public double? Duration { get; }
}

/// <summary>Overhaul at a fixed interval so many times, replace one interval later, and repair every failure.</summary>
internal sealed record OverhaulSchedule
{
    public const int MostOverhauls = 200;

    /// <param name="overhauls">Null to overhaul for ever, and never replace.</param>
    public OverhaulSchedule(double overhaulInterval, int? overhauls)
    {
        OverhaulInterval = Require.Positive(overhaulInterval);
        Overhauls = overhauls is { } count ? Require.InRange(count, 0, MostOverhauls, nameof(overhauls)) : null;
    }

    public double OverhaulInterval { get; }

    public int? Overhauls { get; }
}

/// <summary>A schedule of overhauls, and what it yields in the long run.</summary>
/// <param name="Overhauls">Null to overhaul for ever, and never replace.</param>
/// <param name="FailuresPerInterval">The mean over a cycle.</param>
internal sealed record OverhaulPlan(double OverhaulInterval, int? Overhauls, double FailuresPerInterval)
{
    public double? ReplacementAge => (Overhauls + 1) * OverhaulInterval;

    public double? CostRate { get; init; }

    public double? Availability { get; init; }

    /// <summary>That of the cost rate or, without costs, of the availability. Null unless it was simulated.</summary>
    public double? StandardError { get; init; }

    /// <summary>Whether it has overhauls, and does better than the best policy that has none.</summary>
    public bool Pays { get; init; }
}

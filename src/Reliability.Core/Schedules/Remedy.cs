using Reliability.Core.Rcm;

namespace Reliability.Core.Schedules;

internal enum TimingRule
{
    AgeCost,
    BlockCost,
    TargetReliability,
    WarningCost,
    WarningLimit,
    LeastDowntime,
    HiddenCost,
    AllowedUnavailability,
}

/// <summary>
/// One way to deal with some failure modes of one part or set, as a function of its interval. Times are in days.
/// </summary>
/// <param name="Cost">The money a day that the schedule counts for it.</param>
internal sealed record Remedy(TaskKind? Kind, Func<double, double> Cost)
{
    public TimingRule? Rule { get; init; }

    /// <summary>The interval that its rule gives; 0 when there is nothing to schedule.</summary>
    public double Best { get; init; }

    /// <summary>What its interval is chosen to keep low, where that is not its cost.</summary>
    public Func<double, double>? Burden { get; init; }

    /// <summary>Every interval that does better than those around it.</summary>
    public double[] Dips { get => field ?? [Best]; init; }

    public double Longest { get; init; } = double.PositiveInfinity;

    /// <summary>An interval beyond which it does next to nothing.</summary>
    public double Reach { get => Math.Min(field > 0 ? field : Best, Longest); init; }

    /// <summary>A time at whose whole fractions its cost has corners.</summary>
    public double? Corner { get; init; }

    /// <summary>Whether it counts from the last replacement, planned or not.</summary>
    public bool ByAge { get; init; }

    /// <summary>Whether a failed part stays in place until the planned replacement.</summary>
    public bool HidesFailures { get; init; }

    public double VisitCost { get; init; }

    /// <summary>The share of all the component's failures that it turns into planned work.</summary>
    public Func<double, double> Caught { get; init; } = _ => 0;

    public Func<double, double>? Missed { get; init; }

    /// <summary>The demands a day that find a hidden function failed.</summary>
    public Func<double, double> Losses { get; init; } = _ => 0;

    public bool IsTimed => Best > 0;

    public bool Replaces => IsTimed && Kind == TaskKind.TimeDirected;

    public double BurdenAt(double days) => (Burden ?? Cost)(days);
}

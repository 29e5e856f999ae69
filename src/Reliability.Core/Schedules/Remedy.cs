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

/// <summary>Some failure modes of a component, and the tasks among which a schedule may choose for them.</summary>
/// <param name="Idle">What is left when nothing is scheduled.</param>
internal sealed record Duty(IReadOnlyList<string> FailureModes, string Reason, Remedy Idle, params Remedy[] Remedies)
{
    /// <summary>Whether a task must be done, whatever it costs.</summary>
    public bool IsRequired { get; init; }

    public bool HasCost { get; init; }

    public bool Tentative { get; init; }

    public bool Safety { get; init; }

    /// <summary>The tasks that were priced and do not pay.</summary>
    public Remedy[] Rejected { get; init; } = [];

    /// <summary>The cheapest choice at its own interval, where stops cost nothing.</summary>
    public Timing Alone => Cheapest(remedy => new(remedy, remedy.Best, remedy.Cost(remedy.Best)));

    /// <summary>The cheapest of its tasks as timed, or nothing at all where that is allowed and no dearer.</summary>
    public Timing Cheapest(Func<Remedy, Timing> timed)
    {
        var best = IsRequired ? Timing.Impossible(Idle) : Timing.Of(Idle);
        foreach (var remedy in Remedies)
        {
            var timing = timed(remedy);
            best = timing.Cost < best.Cost ? timing : best;
        }

        return best;
    }
}

/// <summary>A remedy at an interval, and what one part or set then costs a day.</summary>
/// <param name="Multiple">Of the machine's stops; 0 when it does not share them.</param>
internal readonly record struct Timing(Remedy Remedy, double Days, double Cost, double Multiple = 0)
{
    public static Timing Of(Remedy idle) => new(idle, 0, idle.Cost(0));

    public static Timing Impossible(Remedy remedy) => new(remedy, 0, double.PositiveInfinity);
}

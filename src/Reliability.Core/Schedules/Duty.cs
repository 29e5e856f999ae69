namespace Reliability.Core.Schedules;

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

namespace Reliability.Core.Schedules;

/// <summary>A duty at a place, as it is scheduled.</summary>
/// <param name="Choice">The duty's place among those of its component.</param>
/// <param name="StopDays">The time between the machine's shared stops.</param>
internal sealed record Job(Upkeep Upkeep, Place Place, int Choice, Timing Timing, double? StopDays)
{
    // An age that should be a whole number of stops may be a rounding short of it.
    private const double Slack = 1e-9;

    private double? firstStop;

    public Duty Duty => Upkeep.Duties[Choice];

    public Remedy Remedy => Timing.Remedy;

    public bool IsOverdue => Remedy.Replaces && Place.Age > Timing.Days * (1 + Slack);

    /// <summary>A part of unknown age is taken for new, unless safety is at stake.</summary>
    public double Age => Place.Age ?? (Duty.Safety && Remedy.Replaces ? Timing.Days : 0);

    // A log holds no inspections, so they are taken to have been done on time since the last replacement.
    private double DaysLeft => Remedy.Replaces ? Math.Max(0, Timing.Days - Age)
        : Duty.Safety && Place.Age is null ? 0
        : Timing.Days - (Age % Timing.Days);

    /// <summary>The day of a turn, from 0, if nothing fails.</summary>
    public double DayOf(long turn) => Timing.Multiple > 0 && StopDays is { } days
        ? ((firstStop ??= FirstStop(days)) + (turn * Timing.Multiple)) * days
        : DaysLeft + (turn * Timing.Days);

    public IEnumerable<double> DaysUpTo(double last)
    {
        for (long turn = 0; Remedy.IsTimed && DayOf(turn) <= last * (1 + 1e-12); turn++)
        {
            yield return DayOf(turn);
        }
    }

    /// <summary>The last stop that is in time, or the next if waiting for it costs less than replacing early.</summary>
    private double FirstStop(double stopDays)
    {
        double stop = Math.Floor((DaysLeft / stopDays) + Slack);
        double early = Age + (stop * stopDays), late = early + stopDays;
        double Excess(double age) => age * (Remedy.Cost(age) - Timing.Cost);
        bool mayWait = Remedy is { Replaces: true, Burden: null } && late <= Remedy.Longest
            && early < Timing.Days * (1 - Slack);
        return mayWait && Excess(late) < Excess(early) ? stop + 1 : stop;
    }
}

/// <summary>The jobs of one component at one place.</summary>
internal sealed record Position(IReadOnlyList<Job> Jobs)
{
    public Place Place => Jobs[0].Place;

    public Job? Replacement { get; } = Jobs.FirstOrDefault(job => job.Remedy.Replaces);

    public double Age => (Replacement ?? Jobs[0]).Age;

    /// <summary>The share of its failures that become planned work.</summary>
    public double Caught { get; } = Math.Min(1, Jobs.Sum(job => job.Remedy.Caught(job.Timing.Days)));
}

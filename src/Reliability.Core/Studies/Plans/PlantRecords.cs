using Reliability.Core.Lifetimes;
using Reliability.Core.Rcm;
using Reliability.Core.Spares;
using static System.FormattableString;

namespace Reliability.Core.Studies;

/// <summary>How the unit of the lives relates to the calendar and to repair times.</summary>
/// <param name="unitsPerYear">The units that a part ages in a year: 365 for calendar days, 2,340 for 195 hours' work a month.</param>
/// <param name="hoursPerUnit">Nothing for cycles or distance, which give no availability.</param>
public sealed class LifeClock(double unitsPerYear, double? hoursPerUnit = null)
{
    private const double HoursInLeapYear = 366 * 24;

    public static LifeClock CalendarDays { get; } = new(Amounts.DaysInYear, 24);

    public double? HoursPerUnit { get; } = Amounts.InRange(hoursPerUnit, 1e-9, 1e6);

    public double UnitsPerYear { get; } = Require.InRange(unitsPerYear, 1e-6, 1e15) > HoursInLeapYear / hoursPerUnit
        ? throw Require.Refusal(nameof(unitsPerYear), Invariant($"at most a whole year, {HoursInLeapYear / hoursPerUnit:G6}"), unitsPerYear)
        : unitsPerYear;

    internal double UnitsPerDay => UnitsPerYear / Amounts.DaysInYear;
}

/// <summary>One place where a component is in service, and when its present part was fitted.</summary>
public sealed record InstalledPart(string System, DateOnly LastReplacementDate);

/// <summary>What a failure log holds on one component.</summary>
public sealed class ComponentHistory(string component, LifeSample? lives = null)
{
    public string Component { get; } = Names.Required(component);

    /// <summary>Nothing when the log holds no life of it.</summary>
    public LifeSample? Lives { get; } = lives;

    /// <summary>Whether the lives are those of one position, oldest first.</summary>
    public bool InOrder { get; init; }

    public IReadOnlyList<double> RepairMinutes
    {
        get;
        init => field = [.. value.Select((minutes, index) => Amounts.Quantity(minutes, Invariant($"repairMinutes[{index}]"))!.Value)];
    } = [];

    public IReadOnlyList<InstalledPart> Installations { get; init => field = [.. value]; } = [];
}

/// <summary>A failure log, a parts list and an FMEA sheet. Any two may be empty.</summary>
public sealed class PlantRecords
{
    /// <param name="clock">Required with histories.</param>
    /// <param name="asOfDate">The date up to which the log is complete; by default its latest replacement.</param>
    public PlantRecords(
        IEnumerable<ComponentHistory>? histories = null,
        IEnumerable<MaintainedPart>? parts = null,
        IEnumerable<FailureMode>? failureModes = null,
        LifeClock? clock = null,
        DateOnly? asOfDate = null)
    {
        (Histories, Parts, FailureModes) = ([.. histories ?? []], [.. parts ?? []], [.. failureModes ?? []]);
        if (Histories.Count + Parts.Count + FailureModes.Count == 0)
        {
            throw new InvalidInputException(nameof(histories), "must hold at least one component when there are no parts and no failure modes");
        }

        Names.RequireDistinct(Histories.Select(history => history.Component), index => Invariant($"histories[{index}].component"));
        Clock = clock ?? (Histories.Count == 0 ? LifeClock.CalendarDays : throw new InvalidInputException(nameof(clock), "is required with histories, to give the unit of their lives"));
        var latest = Histories.SelectMany(history => history.Installations).Max(installation => (DateOnly?)installation.LastReplacementDate);
        AsOfDate = asOfDate < latest
            ? throw new InvalidInputException(nameof(asOfDate), $"must not be before the latest replacement, {latest:O}, but is {asOfDate:O}")
            : asOfDate ?? latest;
    }

    public IReadOnlyList<ComponentHistory> Histories { get; }

    public IReadOnlyList<MaintainedPart> Parts { get; }

    public IReadOnlyList<FailureMode> FailureModes { get; }

    public LifeClock Clock { get; }

    public DateOnly? AsOfDate { get; }
}

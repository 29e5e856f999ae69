using Reliability.Core.Rcm;
using Reliability.Core.Schedules;
using Reliability.Core.Spares;
using Reliability.Core.Studies;

namespace Reliability.Core.Tests.Schedules;

internal static class Plants
{
    public static MaintainedPart[] FiveParts =>
    [
        Known("1", 3.5, 40, 100, 4600),
        Known("2", 3, 95, 300, 5000),
        Known("3", 2.5, 200, 900, 6000),
        Known("4", 4, 400, 2000, 9000),
        Known("5", 1.1, 300, 800, 2500),
    ];

    public static MaintainedPart Bearing =>
        Known("Bearing", 1, 400, 1000, 20_000) with { WarningDays = 30, DetectionChance = 0.8, InspectionCost = 50 };

    public static MaintainedPart Valve => new(new("Valve") { MeanLifeDays = 3000 })
    {
        InspectionCost = 80,
        DemandIntervalDays = 1500,
        Loss = 500_000,
    };

    public static MaintainedPart Known(string name, double shape, double scale, double planned, double failure) =>
        new(new SparePart(name)) { Shape = shape, ScaleDays = scale, PlannedCost = planned, FailureCost = failure };

    public static MaintenancePlan Plan(
        IEnumerable<MaintainedPart> parts, ScheduleOptions? options, params FailureMode[] modes) =>
        MaintenancePlan.Run(new(null, parts, modes), new() { Schedule = options ?? ScheduleOptions.Default });

    public static Schedule Schedule(
        IEnumerable<MaintainedPart> parts, ScheduleOptions? options, params FailureMode[] modes) =>
        Plan(parts, options, modes).Schedule!;

    public static ScheduledTask Task(this Schedule schedule, string component) =>
        schedule.Machines.SelectMany(machine => machine.Tasks).Single(task => task.Component == component);
}

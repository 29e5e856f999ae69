using Reliability.Core.Numerics;
using Reliability.Core.Rcm;
using Reliability.Core.Schedules;
using Reliability.Core.Studies;

namespace Reliability.Core.Tests.Schedules;

/// <summary>
/// One machine that does what its schedule says, event by event. It uses none of the planner's formulas.
/// </summary>
internal sealed class SimulatedPlant(MaintainedPart[] parts, MachineSchedule machine, double stopCost, ulong seed)
{
    private readonly SeededRandom random = new(seed);

    public enum Kind
    {
        Stop,
        Check,
        Planned,
        Failure,
        Found,
        Loss,
    }

    public List<(double Day, Kind Kind, string Part, double Cost)> Run(double days)
    {
        List<(double Day, Kind Kind, string Part, double Cost)> events = [];
        HashSet<long> stops = [];
        foreach (var task in machine.Tasks)
        {
            var part = parts.Single(each => each.Part.Component == task.Component);
            void Note(double day, Kind kind, double? cost)
            {
                if (day <= days + 1e-6)
                {
                    events.Add((day, kind, task.Component, cost ?? 0));
                }
            }

            for (long turn = 0; task.FirstDay + (turn * task.IntervalDays) is { } day && day <= days + 1e-6; turn++)
            {
                if (machine.StopIntervalDays is { } apart && stops.Add((long)Math.Round(day / apart)))
                {
                    Note(day, Kind.Stop, stopCost);
                }

                if (task.Kind != TaskKind.TimeDirected)
                {
                    Note(day, Kind.Check, task.Parts * part.InspectionCost);
                }
            }

            for (int unit = 0; unit < task.Parts / part.Part.SetSize; unit++)
            {
                Action<MaintainedPart, ScheduledTask, double, Action<double, Kind, double?>> follow = task.Kind switch
                {
                    TaskKind.ConditionDirected => Inspect,
                    TaskKind.FailureFinding => Test,
                    _ => Replace,
                };
                follow(part, task, days, Note);
            }
        }

        return events;
    }

    private static double NextTurn(ScheduledTask task, double day) => task.FirstDay!.Value
        + (task.IntervalDays!.Value * Math.Max(
            0, Math.Floor((day - task.FirstDay.Value) / task.IntervalDays.Value) + 1));

    private double Life(MaintainedPart part, double age) => Enumerable.Range(0, part.Part.SetSize).Min(_ =>
        (part.ScaleDays!.Value * Math.Pow(Math.Pow(age / part.ScaleDays.Value, part.Shape!.Value)
            + random.NextExponential(), 1 / part.Shape.Value)) - age);

    private void Replace(MaintainedPart part, ScheduledTask task, double days, Action<double, Kind, double?> note)
    {
        double due = task.FirstDay
            ?? double.PositiveInfinity, fails = Life(part, part.Places is [var place] ? place.AgeDays ?? 0 : 0);
        for (double day = 0; day <= days + 1; fails = day + Life(part, 0))
        {
            day = Math.Min(due, fails);
            note(day, day == due ? Kind.Planned : Kind.Failure, day == due ? part.PlannedCost : part.FailureCost);
            due = day == due || task.ByAge ? day + task.IntervalDays!.Value : due;
        }
    }

    private void Inspect(MaintainedPart part, ScheduledTask task, double days, Action<double, Kind, double?> note)
    {
        for (double arises = Life(part, 0); arises <= days; arises += Life(part, 0))
        {
            double fails = arises + part.WarningDays!.Value, turn = NextTurn(task, arises);
            while (turn < fails && random.NextDouble() > part.DetectionChance)
            {
                turn += task.IntervalDays!.Value;
            }

            note(
                Math.Min(turn, fails),
                turn < fails ? Kind.Found : Kind.Failure,
                turn < fails ? part.PlannedCost : part.FailureCost);
        }
    }

    private void Test(MaintainedPart part, ScheduledTask task, double days, Action<double, Kind, double?> note)
    {
        for (double day = 0; day <= days;)
        {
            double fails = day + (part.Part.MeanLifeDays!.Value * random.NextExponential());
            day = NextTurn(task, fails);
            for (double demand = fails; (demand += part.DemandIntervalDays!.Value * random.NextExponential()) < day;)
            {
                note(demand, Kind.Loss, part.Loss);
            }
        }
    }
}

using Reliability.Core.Cycles;
using Reliability.Core.Processes;

namespace Reliability.Core.Policies;

/// <summary>Prices a schedule of overhauls, and finds the best interval and number.</summary>
internal sealed class OverhaulPlanner
{
    private const int FinalIntervals = 400_000;

    private readonly OverhaulFailures failures;
    private readonly Costs? costs;
    private readonly Durations? durations;
    private readonly OverhaulWork overhaul;
    private readonly double scale;
    private readonly bool wears;

    public OverhaulPlanner(
        RepairProcess process, Costs? costs, Durations? durations, OverhaulWork overhaul, ulong seed, Work work)
    {
        if (process.Restoration.Overhaul is null)
        {
            throw new InvalidInputException("process.rho", "is required to plan overhauls");
        }

        costs?.RequireRepairUpTo(null);
        (this.costs, this.durations, this.overhaul) = (costs, durations, overhaul);
        (failures, scale, wears) =
            (new(process, seed, work), process.Intensity.Scale, process.Intensity.FinalShape > 1);
    }

    private Weights Downtime => durations?.Weights ?? default;

    /// <summary>Refuses an overhaul that lacks what the other kinds of work have, or has what they lack.</summary>
    public static void RequireComplete(OverhaulWork overhaul, Costs? costs, Durations? durations)
    {
        if (overhaul.Cost is null != costs is null)
        {
            string problem = costs is null ? "needs the costs of repair and replacement" : "is required with costs";
            throw new InvalidInputException("overhaul.cost", problem);
        }

        if (overhaul.Duration is not null && durations is null)
        {
            throw new InvalidInputException("overhaul.duration", "needs the durations of repair and replacement");
        }
    }

    /// <summary>The same for a search, which also needs both limits of the problem to be free.</summary>
    public static void RequireComplete(OverhaulWork overhaul, ReplacementProblem problem)
    {
        RequireComplete(overhaul, problem.Costs, problem.Durations);
        if (problem.Objective == Objective.Availability && overhaul.Duration is not > 0)
        {
            throw new InvalidInputException("overhaul.duration", "must be above 0 to find the highest availability");
        }

        if (problem.FixedAge is not null || problem.FixedFailureLimit is not null)
        {
            throw new InvalidInputException(
                problem.FixedAge is null ? "fixedFailureLimit" : "fixedAge", "has no place in a plan of overhauls");
        }
    }

    public static IEnumerable<Notice> NoticesOn(OverhaulPlan? plan)
    {
        if (plan is not { Pays: true })
        {
            yield return new("OVERHAULS_DO_NOT_PAY", "No schedule of overhauls beats the best policy without them.");
        }
        else if (plan.Overhauls is null or OverhaulSchedule.MostOverhauls)
        {
            yield return new(
                "OVERHAULS_FOR_EVER",
                "Overhauls alone keep the wear down in this model. That they can do so for ever goes beyond any data.");
        }
    }

    public OverhaulPlan Evaluate(OverhaulSchedule schedule)
    {
        var (interval, number) = (schedule.OverhaulInterval, schedule.Overhauls);
        if (number is null && !failures.CanGoOn)
        {
            throw new InvalidInputException(
                "overhaulSchedule.overhauls", "is required, because the wear does not settle under such overhauls");
        }

        int last = number ?? OverhaulSchedule.MostOverhauls;
        var (mean, error) = failures.ForEachNumber(interval, last, FinalIntervals / (last + 4))[number ?? last + 1];
        if (!double.IsFinite(mean))
        {
            throw new InvalidInputException("overhaulSchedule.overhaulInterval", "leaves too many failures to follow");
        }

        double Figure(double each) =>
            Rate(costs is null ? Objective.Availability : Objective.Cost, interval, number, each);
        return new(interval, number, mean)
        {
            CostRate = costs is null ? null : Figure(mean),
            Availability = durations is null ? null : 1 - Rate(Objective.Availability, interval, number, mean),
            StandardError = failures.IsSimulated ? Math.Abs(Figure(mean + error) - Figure(mean)) : null,
        };
    }

    /// <summary>The best schedule, or nothing when a longer interval always does better.</summary>
    /// <param name="without">The best policy that has no overhauls.</param>
    public OverhaulPlan? Best(Objective objective, PolicyOutcome without)
    {
        var search = new OverhaulSearch(
            failures, scale, (interval, number, mean) => Rate(objective, interval, number, mean));
        if (!wears || search.Best() is not { } schedule)
        {
            return null;
        }

        var plan = Evaluate(schedule);
        double? gain = objective == Objective.Cost
            ? without.CostRate - plan.CostRate
            : plan.Availability - without.Availability;
        double doubt = objective == Objective.Cost || costs is null ? 2 * (plan.StandardError ?? 0) : 0;
        return plan with { Pays = plan.Overhauls != 0 && !(gain <= doubt) };
    }

    private double Rate(Objective objective, double interval, int? number, double failuresInInterval)
    {
        double replaced = 1.0 / (number + 1) ?? 0;
        double Amount(Weights each, double? ofOverhaul) =>
            each.Over(new(failuresInInterval, replaced, 0, 0, 0)) + ((1 - replaced) * (ofOverhaul ?? 0));

        double down = Amount(Downtime, overhaul.Duration);
        double rate = (objective == Objective.Cost ? Amount(costs!.Weights, overhaul.Cost) : down) / (interval + down);
        return double.IsFinite(rate) ? rate : double.PositiveInfinity;
    }
}

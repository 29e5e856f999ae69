using Reliability.Core.Rcm;
using Reliability.Core.Schedules;
using Reliability.Core.Spares;
using static System.FormattableString;

namespace Reliability.Core.Studies;

/// <summary>From a plant's records to what to do to each component, when, and what to stock.</summary>
/// <param name="Components">Every component that any list names, the most critical first.</param>
/// <param name="FailureModes">The FMEA's ranking, and the tasks that its answers alone lead to.</param>
/// <param name="Pareto">By failures, hours of repair and cost of failures, each a year, when run to failure.</param>
/// <param name="YearlyCost">The sums over the components that have both costs.</param>
public sealed record MaintenancePlan(
    IReadOnlyList<ComponentPlan> Components,
    IReadOnlyList<RankedFailureMode> FailureModes,
    ParetoAnalysis Pareto,
    StockSummary StockSummary,
    YearlyCost? YearlyCost,
    DateOnly? AsOfDate,
    IReadOnlyList<Notice> Notices)
{
    // Each is an interval to search for, and a part of the answer to hold.
    private const int MostFigures = 100_000;
    private const int ProgressSteps = 1000;
    private const int StepsForEachLife = 200_000;

    /// <summary>
    /// The plan to carry out. The other members take each task on its own, under the one fitted life.
    /// </summary>
    internal Schedule? Schedule { get; init; }

    public static MaintenancePlan Run(
        PlantRecords records, PlanOptions? options = null, CancellationToken cancellationToken = default) =>
        Run(records, options ?? new(), new Work(null, null, cancellationToken));

    internal static MaintenancePlan Run(PlantRecords records, PlanOptions options, Work work)
    {
        var cancellationToken = work.Cancellation;
        var start = StartOf(records, options.Schedule);
        if ((long)records.Histories.Count * (options.Fit.BLifePercents.Count + options.Fit.Ages.Count) is > MostFigures and var figures)
        {
            throw new InvalidInputException("histories", Invariant($"must need at most {MostFigures:N0} B-lives and figures at an age in all, but need {figures:N0}; split the plan"));
        }

        var spares = options.Stock.Complete([.. records.Parts.Select(each => each.Part)], index => Invariant($"parts[{index}].part"));
        var fmea = records.FailureModes.Count > 0 ? FailureModeAnalysis.Of(records.FailureModes) : new([], []);
        var joined = JoinedComponent.Join(records.Parts.Zip(spares, (part, spare) => part with { Part = spare }), fmea.FailureModes, records.Histories, cancellationToken);
        work.Spend(
            (double)StepsForEachLife * joined.Count(each => each is { History: not null } or { Part.Shape: not null }));
        var (placement, progress) = (new Placement(records, start), new Progress(work));
        var (planners, upkeeps) = (new ComponentPlanner[joined.Count], new Upkeep[joined.Count]);
        double shareOfComponents = options.Schedule.Years is null ? 0.85 : 0.5;
        work.InParallel(joined.Count, index =>
        {
            var evidence = new ComponentEvidence(joined[index], records.Clock, options, cancellationToken);
            planners[index] = new(evidence, records.AsOfDate, cancellationToken);
            upkeeps[index] = planners[index].Upkeep(placement);
            progress.Add(shareOfComponents / joined.Count);
        });
        var stock = StockPlanner.Plan([.. planners.Select(each => (each.Evidence.Spare, each.Demand))], options.Stock, cancellationToken);
        var ranked = planners
            .Select(
                (planner, index) => (Plan: planner.Plan(stock.Parts[index]), planner.Evidence, Upkeep: upkeeps[index]))
            .OrderByDescending(each => (
                each.Plan.Criticality?.Risk,
                each.Plan.YearlyCost?.RunToFailure,
                each.Plan.Stock.Abc?.UsageValue,
                each.Evidence.FailuresPerYear))
            .ToList();
        ComponentPlan[] plans = [.. ranked.Select(each => each.Plan)];
        var (level, seed) = (options.DecisionConfidence, options.Inference.Seed);
        var scheduler = new Scheduler(options.Schedule, options.Stock, records.Clock.UnitsPerYear, level, seed, work);
        var schedule = scheduler.Run(
            ranked.ConvertAll(each => each.Upkeep), start, share => progress.Add((1 - shareOfComponents) * share));
        var pareto = ParetoAnalysis.OfMeasures(planners.Select(each =>
            (each.Evidence.Component.Name, each.Evidence.FailuresPerYear, each.Evidence.FailuresPerYear * each.Evidence.MttrMinutes / 60, each.YearlyFailureCost)));
        YearlyCost[] compared = [.. plans.Select(plan => plan.YearlyCost).OfType<YearlyCost>().Where(cost => cost.Planned is not null)];
        var total = compared.Length == 0 ? null : new YearlyCost(compared.Sum(cost => cost.Planned), compared.Sum(cost => cost.RunToFailure));
        Notice[] notices = [.. MissingLists(records), .. fmea.Notices, .. stock.Notices];
        return new(plans, fmea.FailureModes, pareto, stock.StockSummary, total, records.AsOfDate, notices)
        {
            Schedule = schedule,
        };
    }

    /// <summary>
    /// The schedule's first day. Its options are checked against the records before any work is done.
    /// </summary>
    private static DateOnly? StartOf(PlantRecords records, ScheduleOptions options)
    {
        try
        {
            options.DailyDiscountRate(records.Clock.UnitsPerYear);
            return options.StartDate < records.AsOfDate
                ? throw new InvalidInputException(
                    "startDate",
                    $"must not be before the log ends, on {records.AsOfDate:O}, but is {options.StartDate:O}")
                : options.StartDate ?? records.AsOfDate;
        }
        catch (InvalidInputException invalid)
        {
            throw invalid.Within("scheduleOptions");
        }
    }

    private static IEnumerable<Notice> MissingLists(PlantRecords records)
    {
        if (records.Histories.Count == 0)
        {
            yield return new("NO_LOG", "A failure log would add fitted lives, replacement ages and due dates, and a demand that follows from them.");
        }
        else if (records.Histories.All(history => history.Installations.Count == 0))
        {
            yield return new("NO_DATES", "A log with dates would add when each task is next due.");
        }

        if (records.Parts.Count == 0)
        {
            yield return new("NO_PARTS", "A parts list would add the cheapest replacement ages, yearly costs, inspection intervals, ABC classes, order quantities and reorder points.");
        }

        if (records.FailureModes.Count == 0)
        {
            yield return new("NO_FMEA", "An FMEA would add criticality (RPN and category), and tasks that allow for safety, inspections and hidden failures.");
        }
    }

    /// <summary>Adds up the shares of the work that are done, from any thread.</summary>
    private sealed class Progress(Work work)
    {
        private readonly Lock gate = new();
        private double done;

        public void Add(double share)
        {
            lock (gate)
            {
                done += share;
                work.Report((long)Math.Min(ProgressSteps, done * ProgressSteps), ProgressSteps);
            }
        }
    }
}

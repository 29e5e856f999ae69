using System.Runtime.ExceptionServices;
using Reliability.Core.Rcm;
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

    public static MaintenancePlan Run(PlantRecords records, PlanOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        if ((long)records.Histories.Count * (options.Fit.BLifePercents.Count + options.Fit.Ages.Count) is > MostFigures and var figures)
        {
            throw new InvalidInputException("histories", Invariant($"must need at most {MostFigures:N0} B-lives and figures at an age in all, but need {figures:N0}; split the plan"));
        }

        var spares = options.Stock.Complete([.. records.Parts.Select(each => each.Part)], index => Invariant($"parts[{index}].part"));
        var fmea = records.FailureModes.Count > 0 ? FailureModeAnalysis.Of(records.FailureModes) : new([], []);
        var joined = JoinedComponent.Join(records.Parts.Zip(spares, (part, spare) => part with { Part = spare }), fmea.FailureModes, records.Histories, cancellationToken);
        var planners = InParallel(joined, component => new ComponentPlanner(new(component, records.Clock, options, cancellationToken), records.AsOfDate), cancellationToken);
        var stock = StockPlanner.Plan([.. planners.Select(each => (each.Evidence.Spare, each.Demand))], options.Stock, cancellationToken);
        ComponentPlan[] plans =
        [
            .. planners.Zip(stock.Parts, (planner, part) => (Plan: planner.Plan(part), planner.Evidence.FailuresPerYear))
                .OrderByDescending(each => (
                    each.Plan.Criticality?.Risk,
                    each.Plan.YearlyCost?.RunToFailure,
                    each.Plan.Stock.Abc?.UsageValue,
                    each.FailuresPerYear))
                .Select(each => each.Plan),
        ];
        var pareto = ParetoAnalysis.OfMeasures(planners.Select(each =>
            (each.Evidence.Component.Name, each.Evidence.FailuresPerYear, each.Evidence.FailuresPerYear * each.Evidence.MttrMinutes / 60, each.YearlyFailureCost)));
        YearlyCost[] compared = [.. plans.Select(plan => plan.YearlyCost).OfType<YearlyCost>().Where(cost => cost.Planned is not null)];
        var total = compared.Length == 0 ? null : new YearlyCost(compared.Sum(cost => cost.Planned), compared.Sum(cost => cost.RunToFailure));
        return new(plans, fmea.FailureModes, pareto, stock.StockSummary, total, records.AsOfDate, [.. MissingLists(records), .. fmea.Notices, .. stock.Notices]);
    }

    private static ComponentPlanner[] InParallel(IReadOnlyList<JoinedComponent> components, Func<JoinedComponent, ComponentPlanner> plan, CancellationToken cancellationToken)
    {
        var planners = new ComponentPlanner[components.Count];
        try
        {
            var limits = new ParallelOptions { CancellationToken = cancellationToken, MaxDegreeOfParallelism = Environment.ProcessorCount };
            Parallel.For(0, planners.Length, limits, index => planners[index] = plan(components[index]));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return planners;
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
}

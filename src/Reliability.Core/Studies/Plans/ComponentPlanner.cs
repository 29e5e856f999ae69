using Reliability.Core.Rcm;
using Reliability.Core.Schedules;
using Reliability.Core.Spares;

namespace Reliability.Core.Studies;

/// <summary>Works out what a component's tasks mean for its demand and its costs.</summary>
internal sealed class ComponentPlanner
{
    private readonly ComponentEvidence evidence;
    private readonly LifeBelief fitted;
    private readonly TaskPlanner tasks;

    public ComponentPlanner(ComponentEvidence evidence, DateOnly? asOf, CancellationToken cancellation)
    {
        this.evidence = evidence;
        fitted = LifeBelief.OfFit(evidence, cancellation);
        tasks = new(evidence, fitted, asOf);
    }

    public ComponentEvidence Evidence => evidence;

    public Demand? Demand => DemandAt(tasks.Replacement?.CycleLength);

    public double? YearlyFailureCost => evidence.FailuresPerYear * evidence.Costs?.FailureReplacement;

    // That a component is not in the parts list is said once, not again for each figure that it therefore lacks.
    public ComponentPlan Plan(PartStock stock) =>
        new(
            evidence.Component.Name,
            tasks.Tasks,
            evidence.Component.Part is null ? stock with { Notices = [] } : stock,
            new ComponentNotices(evidence, tasks.Replacement?.Age, Demand).All())
        {
            Criticality = evidence.Component.Modes.FirstOrDefault(),
            Life = evidence.Analysis is { } life ? new(life.Fit.Summary, life.Fit.Choice, evidence.Fit, life.WeibullShape, life.Certainty) : null,
            Mttf = evidence.Mttf,
            MttrMinutes = evidence.MttrMinutes,
            Availability = evidence.Availability,
            Inspection = evidence.BestInspection,
            RunToFailureDemand = evidence.YearlyParts(evidence.FittedMean),
            Costs = evidence.Costs,
            Advice = evidence.Advice,
            YearlyCost = PricedCost() is { } priced ? priced
                : YearlyFailureCost is not { } atFailure ? null
                : new(tasks.Tasks.All(task => task.Kind == TaskKind.RunToFailure) ? atFailure : evidence.YearlyService * tasks.Replacement?.CostRate, atFailure),
        };

    /// <summary>What a schedule needs of the component.</summary>
    public Upkeep Upkeep(Placement placement)
    {
        var belief = fitted.Advised(evidence);
        bool inBlocks = evidence.Options.Schedule.SharesStops;
        var duties = new DutyPlanner(evidence, tasks.Groups, belief, inBlocks).DutiesOfSchedule();
        var (places, notices) = placement.Of(evidence);
        var demand = DemandAt(null);
        var costs = belief.Life is null ? null : evidence.Costs;
        double? loss = duties.Any(duty => duty.Idle.Losses(0) > 0) ? evidence.Component.Part!.Loss : null;
        double? found = loss is null ? costs?.PlannedReplacement : evidence.PlannedCost;
        return new(evidence.Spare, belief.Life ?? LifeBelief.OfDemand(evidence, demand), demand, duties, places)
        {
            Prices = (costs?.FailureReplacement ?? 0, found ?? 0, loss ?? 0),
            Notices = [.. notices, .. DutyNotices.Of(evidence, tasks.Groups, belief, duties)],
        };
    }

    /// <summary>A fit to few lives hides how little is known, so their count sets the demand instead.</summary>
    /// <param name="cycle">The mean time between replacements, if the part is replaced by age.</param>
    private Demand? DemandAt(double? cycle)
    {
        cycle ??= evidence.HasFewFailures || evidence.Spare.History is not null ? null : evidence.FittedMean;
        Demand? ofLife = evidence.YearlyParts(cycle) is { } parts ? new(parts, DemandBasis.Life) : null;
        return StockPlanner.DemandOf(evidence.Spare, ofLife)
            ?? (ComponentEvidence.InRange(evidence.LoggedService) is { } service
                ? Demand.OfUsage(evidence.LoggedFailures, service / evidence.YearlyService, evidence.Spare.SetSize)
                : null);
    }

    private YearlyCost? PricedCost()
    {
        double unitDays = evidence.Units * Amounts.DaysInYear;
        return tasks.Priced is [{ HasCost: true, Alone: var timing } duty]
            && timing.Remedy is { Rule: not null and not TimingRule.LeastDowntime } or { Kind: TaskKind.RunToFailure }
            && (evidence.Costs is not null || duty.Idle.Losses(0) > 0)
            ? new(unitDays * timing.Cost, unitDays * duty.Idle.Cost(0))
            : null;
    }
}

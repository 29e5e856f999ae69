using System.CommandLine;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>What each kind of work costs, and how long it takes.</summary>
internal class CostOptions : OptionGroup
{
    private readonly Option<double?> repairCost;
    private readonly Option<double?> plannedCost;
    private readonly Option<double?> failureCost;
    private readonly Option<double?> discountRate;
    private readonly Option<double?> repairDuration;
    private readonly Option<double?> plannedDuration;
    private readonly Option<double?> failureDuration;

    /// <param name="repairs">False keeps the options of repairs out of the help, for a command about replaced parts.</param>
    public CostOptions(bool repairs = true)
    {
        repairCost = Number("--repair-cost", "The cost of repairing one failure.", "costs.repair");
        plannedCost = Number("--planned-cost", "The cost of a planned replacement.", "costs.planned_replacement", "costs");
        failureCost = Number("--failure-replacement-cost", repairs ? "The cost of a replacement at a failure. Default: repair plus planned." : "The cost of a replacement at a failure, lost production included.", "costs.failure_replacement");
        discountRate = Number(
            "--discount-rate",
            "The continuous discount rate for each unit of the ages: 5% a year in hours is 0.00000557.",
            "costs.discount_rate");
        repairDuration = Number("--repair-duration", "The downtime of a repair, in the unit of the ages.", "durations.repair");
        plannedDuration = Number("--planned-duration", "The downtime of a planned replacement, in the unit of the ages.", "durations.planned_replacement", "durations");
        failureDuration = Number("--failure-replacement-duration", "The downtime of a replacement at a failure.", "durations.failure_replacement");
        repairCost.Hidden = repairDuration.Hidden = !repairs;
    }

    protected override string Topic => "Costs, downtime and policies";

    /// <summary>The costs, or null when none is given.</summary>
    public Costs? Costs(ParseResult parsed)
    {
        Costs? costs = null;
        parsed.IfGiven(repairCost, cost => (costs ??= new()).Repair = cost);
        parsed.IfGiven(plannedCost, cost => (costs ??= new()).PlannedReplacement = cost);
        parsed.IfGiven(failureCost, cost => (costs ??= new()).FailureReplacement = cost);
        parsed.IfGiven(discountRate, rate => (costs ??= new()).DiscountRate = rate);
        return costs;
    }

    /// <summary>The durations, or null when none is given.</summary>
    public Durations? Durations(ParseResult parsed)
    {
        Durations? durations = null;
        parsed.IfGiven(repairDuration, time => (durations ??= new()).Repair = time);
        parsed.IfGiven(plannedDuration, time => (durations ??= new()).PlannedReplacement = time);
        parsed.IfGiven(failureDuration, time => (durations ??= new()).FailureReplacement = time);
        return durations;
    }
}

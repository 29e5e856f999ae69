using Reliability.Reporting.Blocks;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Reporting.Views;

internal static class SweepView
{
    /// <summary>A sweep as a finding. Its response has the shape of an optimization's: the best cell, and curves against age.</summary>
    public static Finding Of(SweepRequest request, SweepSummary summary, IEnumerable<PolicyCurve> curves, TimeUnit unit)
    {
        var best = summary.Best is null ? null : OutcomeOf(summary.Best, request.Metric);
        string policies = Figures.Count(Math.Max(summary.CellCount, summary.SearchedCellCount), "policy", "policies");
        var lead = new Lead(best is null ? $"The grid has {policies}." : $"The best of {policies} is to replace {PolicyView.When(best, unit)}{PolicyView.Yield(best, unit)}.");
        return new("", request, new OptimizePolicyResponse { Best = best, PolicyCurves = { curves } }, unit, [lead], summary.Notices);
    }

    private static PolicyOutcome OutcomeOf(GridCell cell, GridMetric metric)
    {
        var outcome = metric == GridMetric.Availability ? new PolicyOutcome { Age = cell.Age, Availability = cell.Value } : new() { Age = cell.Age, CostRate = cell.Value };
        if (cell.HasFailureLimit)
        {
            outcome.FailureLimit = cell.FailureLimit;
        }

        return outcome;
    }
}

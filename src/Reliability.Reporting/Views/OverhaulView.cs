using Reliability.Reporting.Blocks;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Views;

/// <summary>Puts a plan of overhauls into words.</summary>
internal static class OverhaulView
{
    /// <summary>The words after "overhaul".</summary>
    public static string When(OverhaulPlan plan, TimeUnit unit) =>
        $"every {Round(plan.OverhaulInterval)} {unit.Plural}, {Then(plan, unit)}"
        + PolicyView.Yield(Outcome(plan), unit);

    public static string Then(OverhaulPlan plan, TimeUnit unit) => plan.HasOverhauls
        ? $"{(plan.Overhauls == 1 ? "once" : $"{Count(plan.Overhauls)} times")}, "
            + $"and replace at {Round(plan.ReplacementAge)} {unit.Plural}"
        : "and never replace";

    /// <summary>The policy that the plan beats, which the rest of the text is about.</summary>
    public static Paragraph Otherwise(OverhaulPlan plan, PolicyOutcome best, TimeUnit unit)
    {
        string saving = plan.HasCostRate && best.CostRate > plan.CostRate
            ? $" Overhauls save {Percent(1 - (plan.CostRate / best.CostRate))} of that."
            : "";
        string error = plan.HasStandardError
            ? $" Their figure is simulated, with a standard error of {Round(plan.StandardError)}."
            : "";
        return new(
            $"Without overhauls the best is to replace {PolicyView.When(best, unit)}{PolicyView.Yield(best, unit)}."
            + $"{saving}{error} The figures below are for policies without overhauls.");
    }

    public static PolicyOutcome Outcome(OverhaulPlan plan)
    {
        var outcome = plan.HasCostRate ? new PolicyOutcome { CostRate = plan.CostRate } : new();
        if (plan.HasAvailability)
        {
            outcome.Availability = plan.Availability;
        }

        return outcome;
    }
}

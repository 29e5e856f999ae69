using Reliability.Reporting.Blocks;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Views;

/// <summary>How often to inspect or test, and what that saves.</summary>
internal static class InspectionView
{
    public static IEnumerable<Block> Of(
        OptimizeInspectionRequest request, OptimizeInspectionResponse answer, TimeUnit unit)
    {
        string verb = request is { Warning: null, Routine: null } ? "Test" : "Inspect";
        string Time(double time) => $"{(double.IsInteger(time) ? Given(time) : Round(time))} {unit.Plural}";
        string Rate(double money) => $"{Precise(money)} {unit.Each}";
        string failed = $"It is then failed unnoticed for {Percent(answer.Unavailability)} of the time.";
        if (answer.Costs is not { } costs)
        {
            string lost = $"Repairs and inspections then take {Percent(answer.Unavailability)} of the time.";
            yield return new Lead($"{verb} every {Time(answer.Interval)}. {(request.Routine is null ? failed : lost)}");
            yield break;
        }

        string without = request.Warning is null ? "never testing" : "running to failure";
        if (!costs.HasInterval)
        {
            yield return new Lead($"Do not {verb.ToLowerInvariant()}: at these costs no interval pays. "
                + $"The cost of {without} is {Rate(costs.CostRate)}.");
            yield break;
        }

        yield return new Lead($"{verb} every {Time(costs.Interval)}. That costs {Rate(costs.CostRate)}, "
            + $"against {Precise(costs.CostRateWithout)} for {without}.");
        if (request.Warning is not { } defect)
        {
            string cheapest = costs.HasCheapestInterval ? $"a test every {Time(costs.CheapestInterval)}" : without;
            string limit = $" The limit on that share sets the interval: {cheapest} would cost less.";
            yield return new Paragraph(costs.Limited ? failed + limit : failed);
            yield break;
        }

        yield return new Paragraph(costs.MissedShare > 0
            ? $"{Percent(costs.MissedShare)} of the defects still become failures."
            : "Every defect is found before it fails.");
        if (defect.WarningSpread != WarningSpread.Exponential)
        {
            yield return new Hint("This counts on a warning that is never shorter than given, and leaves no time to "
                + "prepare the repair. If the warning varies, give `warning.warning_spread` exponential.");
        }
    }
}

using Reliability.Core.Cycles;

namespace Reliability.Core.Policies;

/// <summary>What each kind of work costs.</summary>
public sealed record Costs
{
    /// <param name="repair">A minimal repair. It may be left out when every failure leads to a replacement.</param>
    /// <param name="plannedReplacement">A planned replacement. Required.</param>
    /// <param name="failureReplacement">A replacement at a failure; by default a repair plus a planned replacement.</param>
    public Costs(double? repair, double? plannedReplacement, double? failureReplacement = null)
    {
        Repair = repair is { } given ? Require.NonNegative(given, nameof(repair)) : null;
        PlannedReplacement = Require.Positive(
            plannedReplacement ?? throw new InvalidInputException(nameof(plannedReplacement), "is required"), nameof(plannedReplacement));
        FailureReplacement = failureReplacement is { } atFailure
            ? Require.NonNegative(atFailure, nameof(failureReplacement))
            : Repair + PlannedReplacement
                ?? throw new InvalidInputException(nameof(repair), "is required, unless every failure leads to a replacement whose cost is given");
    }

    public double? Repair { get; }

    public double PlannedReplacement { get; }

    public double FailureReplacement { get; }

    internal Weights Weights => new(Repair ?? 0, PlannedReplacement, FailureReplacement);

    internal void RequireRepairUpTo(int? failureLimit)
    {
        if (Repair is null && failureLimit != 1)
        {
            throw new InvalidInputException("costs.repair", "is required unless the failure limit is 1");
        }
    }
}

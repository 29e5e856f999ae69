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

    /// <summary>δ, continuous and for each unit of time: a cost at time t counts e^(−δt). By default 0.</summary>
    public double DiscountRate { get; init => field = Require.NonNegative(value, "discountRate"); }

    internal Weights Weights => new(Repair ?? 0, PlannedReplacement, FailureReplacement);

    internal Tariff With(Weights downtime) => new(Weights, downtime) { DiscountRate = DiscountRate };

    /// <summary>A notice for a rate so high that it was most likely meant for a longer unit of time.</summary>
    internal Notice[] OnDiscountRate(double typicalLife)
    {
        const string Message = "The discount rate leaves next to nothing of a cost after one life. It is for each unit "
            + "of the ages: 5% a year on ages in hours is 0.00000557.";
        return DiscountRate * typicalLife is > 10 and < double.PositiveInfinity
            ? [new("DISCOUNT_RATE_HIGH", Message)]
            : [];
    }

    /// <summary>Refuses a discount rate for a repair process that cannot be discounted.</summary>
    /// <param name="isPlain">Whether repairs are minimal, with no frailty and no overhauls to plan.</param>
    internal void RequireDiscountable(bool isPlain, bool isPowerLaw, Durations? durations, string field)
    {
        if (DiscountRate > 0 && !(isPlain && (isPowerLaw || durations is not { Repair: > 0 })))
        {
            throw new InvalidInputException(
                field,
                "needs minimal repair, without frailty or planned overhauls, and the power law if repairs take time");
        }
    }

    internal void RequireRepairUpTo(int? failureLimit)
    {
        if (Repair is null && failureLimit != 1)
        {
            throw new InvalidInputException("costs.repair", "is required unless the failure limit is 1");
        }
    }
}

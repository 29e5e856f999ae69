using Reliability.Core.Numerics;

namespace Reliability.Core.Cycles;

/// <summary>An amount of money or of time for each kind of work.</summary>
internal readonly record struct Weights(double Repair, double Planned, double AtFailure)
{
    /// <summary>The mean amount in one cycle. Free repairs stay free when their number has overflowed.</summary>
    public double Over(in Cycle cycle) =>
        (Repair == 0 ? 0 : Repair * cycle.Repairs) + (Planned * cycle.EndsPlanned) + (AtFailure * cycle.EndsAtFailure);

    /// <summary>What one more failure adds, given the chance that it ends the cycle before its age limit.</summary>
    public double OfNextFailure(double chanceOfLast) =>
        (Repair * (1 - chanceOfLast)) + ((AtFailure - Planned) * chanceOfLast);
}

/// <summary>What a policy is judged by: the charges for each kind of work, and the time that each takes.</summary>
internal readonly record struct Tariff(Weights Charges, Weights Downtime)
{
    /// <summary>δ: a charge at time t counts e^(−δt).</summary>
    public double DiscountRate { get; init; }

    /// <summary>The downtimes, each with its own moments discounted.</summary>
    public Weights DiscountedDowntime => DiscountRate == 0
        ? Downtime
        : new(Discounted(Downtime.Repair), Discounted(Downtime.Planned), Discounted(Downtime.AtFailure));

    public static InvalidInputException CannotDiscount() =>
        new("costs.discountRate", "serves replaced parts and minimal repair, but not this repair model");

    /// <summary>δ times the duration of a repair. Above 1 the rate was surely meant for another unit of time.</summary>
    public double LostInRepair() => DiscountRate * Downtime.Repair is <= 1 and var lost
        ? lost
        : throw new InvalidInputException("costs.discountRate", "must be at most 1 over the duration of a repair");

    /// <summary>The running time that earns back one more failure, at a cycle's mean rate.</summary>
    public double TimeWorthOfNextFailure(in Cycle cycle) =>
        (Charges.OfNextFailure(cycle.ChanceNextIsLast) / cycle.Rate(Charges, Downtime))
        - Downtime.OfNextFailure(cycle.ChanceNextIsLast);

    private double Discounted(double time) => -Elementary.ExpM1(-DiscountRate * time) / DiscountRate;
}

/// <summary>The means of one replacement cycle under a (T, N) policy.</summary>
/// <param name="Repairs">R, the repairs.</param>
/// <param name="EndsPlanned">1 − F, computed on its own so that it keeps its digits.</param>
/// <param name="EndsAtFailure">F.</param>
/// <param name="OperatingTime">D.</param>
/// <param name="ChanceNextIsLast">
/// For a system that reaches age T, the chance that its next failure is the N-th. Only exact slopes need it.
/// </param>
internal readonly record struct Cycle(
    double Repairs, double EndsPlanned, double EndsAtFailure, double OperatingTime, double ChanceNextIsLast)
{
    /// <summary>When nothing is ever replaced, a cycle is the time between repairs in the long run.</summary>
    public static Cycle BetweenRepairs(double meanTime) => new(1, 0, 0, meanTime, 0);

    public double Length(in Weights downtime) => OperatingTime + downtime.Over(this);

    /// <summary>The charges for each unit of time, downtime included in the time.</summary>
    public double Rate(in Weights charges, in Weights downtime)
    {
        if (double.IsPositiveInfinity(Repairs) && downtime.Repair > 0)
        {
            return charges.Repair / downtime.Repair;
        }

        // Free repairs cost nothing even when no time passes between them.
        double charged = charges.Over(this);
        return charged == 0 ? 0 : charged / Length(downtime);
    }
}

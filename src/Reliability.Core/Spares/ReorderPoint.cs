using Reliability.Core.Numerics;

namespace Reliability.Core.Spares;

/// <summary>Order when the parts in stock and on order fall to <paramref name="Quantity"/>.</summary>
/// <param name="LeadTimeDemand">The mean demand in the lead time: the reorder point without safety stock.</param>
/// <param name="ServiceLevel">The chance that stock then lasts until delivery.</param>
public sealed record ReorderPoint(long Quantity, double LeadTimeDemand, double SafetyStock, double ServiceLevel)
{
    internal const double MostLeadTimeDemand = 1e7;

    /// <summary>The share of the parts asked for that are in stock at once.</summary>
    internal double FillRate { get; init; }

    /// <summary>The least stock that covers the lead time with the chance asked for; nothing when the demand is too great.</summary>
    internal static ReorderPoint? Of(Demand demand, double leadTimeDays, double serviceLevel, int setSize, long? order)
    {
        double years = leadTimeDays / Amounts.DaysInYear;
        long? orderSize = order > 0 ? order / setSize : null;
        if (demand.Within(years, setSize, orderSize) is not { Mean: <= 1000 * MostLeadTimeDemand } sets)
        {
            return null;
        }

        bool Covers(long parts) => parts >= 0 && !(sets.ChanceOfAtMost(parts) < serviceLevel);

        // Steps that double from the normal approximation bracket the quantile, and bisection finds it.
        long enough = (long)(sets.Mean + (Quantiles.Normal(serviceLevel) * Math.Sqrt(sets.Variance)));
        long tooFew = enough - 1;
        for (long step = 1; !Covers(enough); step *= 2)
        {
            (tooFew, enough) = (enough, enough + step);
        }

        for (long step = 1; Covers(tooFew); step *= 2)
        {
            (tooFew, enough) = (Math.Max(-1, tooFew - step), tooFew);
        }

        while (enough - tooFew > 1)
        {
            long middle = (enough + tooFew) / 2;
            (tooFew, enough) = Covers(middle) ? (tooFew, middle) : (middle, enough);
        }

        double expected = (demand.Unplanned?.PerYear ?? demand.PerYear) * years;
        return new(setSize * enough, expected, Math.Max(0, (setSize * enough) - expected), sets.ChanceOfAtMost(enough))
        {
            FillRate = sets.FillRate(enough, orderSize ?? sets.UsualOrder),
        };
    }
}

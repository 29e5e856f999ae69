namespace Reliability.Core.Spares;

/// <summary>The economic order quantity √(2DS/H), the cheapest whole quantity, and what ordering that costs a year.</summary>
public sealed record OrderQuantity(double EconomicQuantity, long Quantity, double YearlyOrderingCost, double YearlyHoldingCost)
{
    internal const double MostParts = 1e15;

    /// <summary>The same in whole sets. Nothing when the quantity is too great.</summary>
    internal static OrderQuantity? Of(double yearlyDemand, double orderCost, double holdingCost, int setSize) =>
        Of(yearlyDemand / setSize, orderCost, holdingCost * setSize) is { } sets
        && sets.EconomicQuantity * setSize <= MostParts
            ? sets with { EconomicQuantity = sets.EconomicQuantity * setSize, Quantity = sets.Quantity * setSize }
            : null;

    private static OrderQuantity? Of(double yearlyDemand, double orderCost, double holdingCost)
    {
        double squared = 2 * yearlyDemand * orderCost / holdingCost, economic = Math.Sqrt(squared);
        if (yearlyDemand == 0 || !(economic <= MostParts))
        {
            return yearlyDemand == 0 ? new(0, 0, 0, 0) : null;
        }

        // q and q + 1 cost the same where EOQ² = q(q + 1), so rounding to the nearest is not always cheapest.
        double below = Math.Max(1, Math.Floor(economic));
        double whole = squared > below * (below + 1) ? below + 1 : below;
        return new(economic, (long)whole, yearlyDemand / whole * orderCost, whole / 2 * holdingCost);
    }
}

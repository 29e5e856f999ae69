namespace Reliability.Core.Tests.Spares;

/// <summary>
/// A store that orders by a reorder point, and sets aside the parts for the planned work that it knows of.
/// </summary>
internal static class SimulatedStore
{
    /// <returns>
    /// The share of deliveries that nobody waited for, and that of the unplanned parts that were there.
    /// </returns>
    public static (double ServiceLevel, double FillRate) Run(
        IEnumerable<(double Day, long Parts, bool IsPlanned)> withdrawals, long reorderPoint, long orderSize,
        double leadDays)
    {
        // A planned withdrawal counts against the stock one lead time ahead.
        var steps = withdrawals.SelectMany(each => new[]
        {
            (Day: each.IsPlanned ? each.Day - leadDays - 1e-7 : each.Day, IsTaken: false, each.Parts, each.IsPlanned),
            (each.Day, IsTaken: true, each.Parts, each.IsPlanned),
        }).OrderBy(step => step.Day);
        var arrivals = new Queue<(double Day, long Parts)>();
        long inStock = reorderPoint + orderSize, available = inStock, delivered = 0, inTime = 0, asked = 0, met = 0;
        foreach (var (day, isTaken, parts, isPlanned) in steps)
        {
            for (; arrivals.TryPeek(out var arrival) && arrival.Day <= day; arrivals.Dequeue(), delivered++)
            {
                inTime += inStock >= 0 ? 1 : 0;
                inStock += arrival.Parts;
            }

            if (isTaken)
            {
                (asked, met) = isPlanned ? (asked, met) : (asked + parts, met + Math.Clamp(inStock, 0, parts));
                inStock -= parts;
            }
            else if ((available -= parts) <= reorderPoint)
            {
                long ordered = (((reorderPoint - available) / orderSize) + 1) * orderSize;
                arrivals.Enqueue((day + leadDays, ordered));
                available += ordered;
            }
        }

        return ((double)inTime / delivered, (double)met / asked);
    }
}

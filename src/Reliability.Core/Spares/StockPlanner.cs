using static System.FormattableString;

namespace Reliability.Core.Spares;

/// <summary>The stock of one part. A figure whose inputs are missing is null, and a notice names them.</summary>
/// <param name="YearlyStockCost">Ordering and holding a year, safety stock included.</param>
public sealed record PartStock(
    string Component, AbcRank? Abc, Demand? Demand, OrderQuantity? Order, ReorderPoint? Reorder, double? YearlyStockCost, IReadOnlyList<Notice> Notices);

public sealed record StockSummary(double ServiceLevel, IReadOnlyList<AbcClassTotal> Classes, double? YearlyStockCost);

/// <summary>What to stock, by falling usage value.</summary>
public sealed record StockPlan(IReadOnlyList<PartStock> Parts, StockSummary StockSummary, IReadOnlyList<Notice> Notices);

/// <summary>From a parts list to ABC classes, order quantities and reorder points.</summary>
public static class StockPlanner
{
    private const int FewWithdrawals = 10;

    public static StockPlan Plan(IReadOnlyList<SparePart> parts, StockOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= StockOptions.Default;
        var completed = parts.Count > 0
            ? options.Complete(parts, index => Invariant($"parts[{index}]"))
            : throw new InvalidInputException(nameof(parts), "must hold at least one part");
        var plan = Plan([.. completed.Select(part => (part, DemandOf(part)))], options, cancellationToken);
        return plan with { Parts = [.. plan.Parts.OrderByDescending(part => part.Abc?.UsageValue)] };
    }

    /// <param name="fitted">The demand under a fitted life, which only a demand given outright overrides.</param>
    internal static Demand? DemandOf(SparePart part, Demand? fitted = null) =>
        part.YearlyDemand is { } given ? new(given, DemandBasis.Given) : fitted ?? part switch
        {
            { History: { } history } => history.Demand(part.SetSize),
            { MeanLifeDays: { } days } =>
                new((part.InstalledUnits ?? part.SetSize) * Amounts.DaysInYear / days, DemandBasis.Life),
            { UsageYears: { } years } when (part.QuantityUsed / part.SetSize ?? part.Failures) is { } count =>
                Demand.OfUsage(count, years, part.SetSize),
            _ => null,
        };

    /// <summary>Plans parts whose demand is settled, and keeps their order.</summary>
    internal static StockPlan Plan(IReadOnlyList<(SparePart Part, Demand? Demand)> needs, StockOptions options, CancellationToken cancellationToken)
    {
        double?[] values = [.. needs.Select(need => need.Part.UnitPrice * (need.Part.QuantityUsed / need.Part.UsageYears ?? need.Demand?.PerYear))];
        List<Notice> notices = [];
        if (values.All(value => value is null) && needs.Any(need => need.Part is { UnitPrice: not null, QuantityUsed: not null }))
        {
            values = [.. needs.Select(need => need.Part.UnitPrice * need.Part.QuantityUsed)];
            notices.Add(new("USAGE_PERIOD_UNKNOWN", "The usage years are not given, so the ABC classes suppose that every quantity used covers the same period."));
        }

        var ranks = AbcRank.Of(values, options);
        PartStock[] parts = [.. needs.Select((need, index) => Stock(need.Part, need.Demand, ranks[index], options, cancellationToken))];
        AbcClassTotal[] classes =
        [
            .. ranks.OfType<AbcRank>().GroupBy(rank => rank.AbcClass).OrderBy(group => group.Key)
                .Select(group => new AbcClassTotal(group.Key, group.Count(), Math.Min(1, group.Sum(rank => rank.Share)))),
        ];
        double? cost = parts.Any(part => part.YearlyStockCost is not null) ? parts.Sum(part => part.YearlyStockCost) : null;
        return new(parts, new(options.ServiceLevel, classes, cost), notices);
    }

    private static PartStock Stock(SparePart part, Demand? demand, AbcRank? rank, StockOptions options, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        double? holding = part.Holding?.Cost ?? part.Holding?.Rate * part.UnitPrice;
        demand = demand is { Unplanned: null, Basis: not DemandBasis.History } ? WithSpread(demand, part) : demand;
        var order = (demand, part.OrderCost, holding) is ({ } known, { } orderCost, { } holdingCost)
            ? OrderQuantity.Of(known.PerYear, orderCost, holdingCost, part.SetSize)
            : null;
        var reorder = demand is not null && part.LeadTimeDays is { } days
            ? ReorderPoint.Of(demand, days, options.ServiceLevel, part.SetSize, order?.Quantity)
            : null;
        double? cost = order?.YearlyOrderingCost + order?.YearlyHoldingCost + ((reorder?.SafetyStock ?? 0) * holding);
        var stock = new PartStock(part.Component, rank, demand, order, reorder, cost, []);
        return stock with { Notices = [.. Gaps(part, stock)] };
    }

    private static Demand WithSpread(Demand demand, SparePart part) => part.Withdrawals.Count > 0 && demand.PerYear > 0
        ? demand with { Lumps = part.Withdrawals, Sample = (part.Withdrawals.Count, part.UsageYears ?? 1) }
        : demand with { YearlyVariance = part.YearlyDemandDeviation * part.YearlyDemandDeviation };

    // The sentences leave the part's name out, so that a reader can gather the parts which share one.
    private static IEnumerable<Notice> Gaps(SparePart part, PartStock stock)
    {
        if (stock.Abc is null && (part.UnitPrice is null || stock.Demand is not null))
        {
            yield return new("NO_ABC_CLASS", part.UnitPrice is null ? "An ABC class needs the unit price." : "There are no ABC classes, since no part has any usage value.");
        }

        if (stock.Demand is null)
        {
            yield return new("NO_DEMAND", (part.QuantityUsed ?? part.Failures) is null
                ? "The demand is unknown. It needs the quantity used and the usage years, a yearly demand, or lives."
                : "The demand is unknown. It needs the usage years that the count covers.");
            yield break;
        }

        if (stock.Order is null)
        {
            string missing = Names.List(
                part.OrderCost is null ? "the order cost" : null,
                part.Holding is null ? "the holding rate" : null,
                part.Holding?.Cost is null && part.UnitPrice is null ? "the unit price" : null);
            yield return new("NO_ORDER_QUANTITY", missing is "" ? "The order quantity is beyond 1e15 parts. Check the demand and the costs." : $"An order quantity needs {missing}.");
        }

        if (stock.Reorder is null)
        {
            yield return new("NO_REORDER_POINT", part.LeadTimeDays is null
                ? "A reorder point needs the lead time."
                : "There is no reorder point, since over ten million parts are used in one lead time. Check the units.");
        }

        if (stock is { Order: null, Reorder: not null } && stock.Demand.Lumps?.Max() > part.SetSize)
        {
            yield return new(
                "ORDER_A_WITHDRAWAL",
                "Parts leave the store in lumps. The reorder point supposes orders at least as large as the largest.");
        }

        if (stock is { Reorder: not null, Demand.Lumps: { Count: < FewWithdrawals } lumps }
            && lumps.Max() > 2 * lumps.Min())
        {
            yield return new(
                "FEW_WITHDRAWALS",
                "So few withdrawals of such unlike sizes do not show how large one can be. The service level may be "
                    + "well below the one stated.");
        }

        if (stock.Demand is { Basis: DemandBasis.History, Sample.Count: 0 }
            || (stock.Demand.Basis == DemandBasis.Usage && (part.QuantityUsed ?? part.Failures) is 0))
        {
            yield return new("NO_USAGE", "None was used, which does not show that none will be: the demand supposes half a part over the usage years.");
        }
    }
}

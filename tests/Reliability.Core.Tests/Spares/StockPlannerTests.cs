using Reliability.Core.Numerics;
using Reliability.Core.Spares;

namespace Reliability.Core.Tests.Spares;

// Quantiles and their chances are from SciPy's poisson and nbinom.
public sealed class StockPlannerTests
{
    private static readonly SparePart Part = new("Seal");

    [Theory]
    [InlineData(11, 500_000, 50_000, 220, 15)]
    [InlineData(9, 400_000, 40_000, 180, 13)]
    [InlineData(7, 300_000, 30_000, 140, 12)]
    public void The_wrapper_order_quantities_are_the_published_ones(double demand, double price, double orderCost, double squared, long whole)
    {
        var order = Stock(Part with { YearlyDemand = demand, UnitPrice = price, OrderCost = orderCost, Holding = Holding.OfRate(0.01) }).Order!;
        Close.Relative(Math.Sqrt(squared), order.EconomicQuantity);
        Assert.Equal(whole, order.Quantity);
        Close.Relative(demand / whole * orderCost, order.YearlyOrderingCost);
        Close.Relative(whole * price * 0.005, order.YearlyHoldingCost);
    }

    [Theory]
    [InlineData(6, 12_998_000, 200_000, 14, 1.9217, 0.2301)]
    [InlineData(13, 11_402_000, 100_000, 14, 2.1356, 0.4986)]
    [InlineData(5, 4_131_000, 100_000, 7, 2.2003, 0.0959)]
    public void The_hplc_order_quantities_and_reorder_points_are_the_published_ones(double demand, double price, double orderCost, double days, double eoq, double point)
    {
        var stock = Stock(Part with { YearlyDemand = demand, UnitPrice = price, OrderCost = orderCost, Holding = Holding.OfRate(0.05), LeadTimeDays = days });
        Close.Absolute(eoq, stock.Order!.EconomicQuantity, 0.00005);
        Close.Absolute(point, stock.Reorder!.LeadTimeDemand, 0.00005);
    }

    [Fact]
    public void The_whole_quantity_is_the_cheapest_of_all()
    {
        var random = new SeededRandom(3);
        for (int trial = 0; trial < 500; trial++)
        {
            double demand = 20 * random.NextDouble(), orderCost = 10 * random.NextDouble(), holding = 0.5 + (20 * random.NextDouble());
            var order = Stock(Part with { YearlyDemand = demand, OrderCost = orderCost, Holding = Holding.OfCost(holding) }).Order!;
            Assert.Equal(Enumerable.Range(1, 100).MinBy(size => (demand / size * orderCost) + (size * holding / 2)), order.Quantity);
        }
    }

    [Fact]
    public void The_yearly_cost_counts_the_safety_stock()
    {
        // Orders of 20 cost 50 to place and 50 to hold. A mean of 2 in the lead time needs 5, so 3 more are held.
        var stock = Stock(Part with { YearlyDemand = 10, OrderCost = 100, Holding = Holding.OfCost(5), LeadTimeDays = 73 });
        Assert.Equal((20, 5), (stock.Order!.Quantity, stock.Reorder!.Quantity));
        Close.Relative(115, stock.YearlyStockCost);
    }

    [Theory]
    [InlineData(2000, 0.95, 2074, 0.9514813724821919)]
    [InlineData(0.05, 0.95, 0, 0.951229424500714)]
    [InlineData(0.06, 0.95, 1, 0.9982704055993036)]
    [InlineData(3.7, 0.5, 4, 0.6872193653719924)]
    [InlineData(25, 0.999999, 52, 0.9999992635521588)]
    [InlineData(9e6, 0.99, 9_006_980, 0.9900064032136517)]
    [InlineData(0, 0.95, 0, 1)]
    public void A_known_demand_takes_the_Poisson_quantile(double mean, double level, long expected, double reached)
    {
        var reorder = Stock(Part with { YearlyDemand = mean, LeadTimeDays = 365 }, new(level)).Reorder!;
        Assert.Equal(expected, reorder.Quantity);
        Close.Relative(reached, reorder.ServiceLevel);
    }

    [Theory]
    [InlineData(0, 32_441 / 8760.0, 90_247 / 24.0, 0.9, 4, 0.912799612542608)]
    [InlineData(1, 10, 365, 0.95, 1, 0.9849820136834633)]
    [InlineData(0, 10, 30, 0.95, 0, 0.9959155717664809)]
    [InlineData(14, 10, 14, 0.99, 1, 0.9984147749584172)]
    [InlineData(0, 0.001, 36_500, 0.95, 192_074, 0.9500005060921839)]
    [InlineData(900, 0.01, 3650, 0.95, 950_446, 0.9500009589737145)]
    [InlineData(5000, 2, 365, 0.999, 2692, 0.9990084072047692)]
    [InlineData(1_000_000_000, 1000, 1, 0.95, 2826, 0.9507675899152662)]
    [InlineData(3, 2, 0, 0.95, 0, 1)]
    public void A_count_of_failures_takes_the_negative_binomial_quantile(long failures, double years, double days, double level, long expected, double reached)
    {
        var reorder = Stock(Part with { Failures = failures, UsageYears = years, LeadTimeDays = days }, new(level)).Reorder!;
        Assert.Equal(expected, reorder.Quantity);
        Close.Relative(reached, reorder.ServiceLevel, Close.Solver);
    }

    [Fact]
    public void Demand_is_taken_as_given_then_from_the_life_then_from_usage()
    {
        var counted = Part with { InstalledUnits = 4, Failures = 6, UsageYears = 3 };
        var used = counted with { QuantityUsed = 9 };
        var lived = used with { MeanLifeDays = 73 };
        Assert.Equal(
            [(2, DemandBasis.Usage), (3, DemandBasis.Usage), (20, DemandBasis.Life), (7, DemandBasis.Given)],
            new[] { counted, used, lived, lived with { YearlyDemand = 7 } }.Select(part => Stock(part).Demand!).Select(demand => (demand.PerYear, demand.Basis)));
    }

    [Theory]
    [InlineData(null, null, "AAABC")]
    [InlineData(0.7, 0.9, "AABCC")]
    [InlineData(0.1, 0.2, "ACCCC")]
    public void The_wrapper_classes_are_the_published_ones(double? limitA, double? limitB, string expected) =>
        Assert.Equal(expected, Classes(new(classALimit: limitA, classBLimit: limitB), 18 * 500_000, 12 * 400_000, 10 * 300_000, 8 * 300_000, 7 * 275_000));

    [Fact]
    public void A_share_that_equals_a_limit_does_not_pass_it() => Assert.Equal("AABC", Classes(new(), 0.5, 0.3, 0.15, 0.05));

    [Theory]
    [InlineData(1, "A")]
    [InlineData(2, "AC")]
    [InlineData(5, "ABBCC")]
    [InlineData(10, "AABBBCCCCC")]
    public void Classes_by_items_end_at_the_nearest_whole_part(int count, string expected) =>
        Assert.Equal(expected, Classes(new(abcMethod: AbcMethod.Items), [.. Enumerable.Range(1, count).Select(value => (double)value)]));

    [Fact]
    public void Neither_the_order_of_the_rows_nor_the_currency_changes_a_decision()
    {
        var random = new SeededRandom(11);
        SparePart[] parts =
        [
            .. Enumerable.Range(0, 40).Select(index => new SparePart($"Part {index}")
            {
                QuantityUsed = random.Next(1, 90), UsageYears = 3, UnitPrice = 1 + (900 * random.NextDouble()), OrderCost = 40, Holding = Holding.OfRate(0.2), LeadTimeDays = random.Next(90),
            }),
        ];
        static IEnumerable<(string, AbcClass, long, long)> Decisions(IEnumerable<SparePart> list) =>
            StockPlanner.Plan([.. list]).Parts.Select(part => (part.Component, part.Abc!.AbcClass, part.Order!.Quantity, part.Reorder!.Quantity));
        Assert.Equal(Decisions(parts), Decisions(parts.Reverse().Select(part => part with { UnitPrice = part.UnitPrice * 15_000, OrderCost = 40 * 15_000 })));
    }

    [Fact]
    public void A_part_with_only_a_name_is_listed_with_what_it_lacks()
    {
        var plan = StockPlanner.Plan([Part, new("Belt") { YearlyDemand = 2, UnitPrice = 10 }]);
        Assert.Equal(["NO_ORDER_QUANTITY", "NO_REORDER_POINT"], plan.Parts[0].Notices.Select(notice => notice.Code));
        Assert.Equal(["NO_ABC_CLASS", "NO_DEMAND"], plan.Parts[1].Notices.Select(notice => notice.Code));
    }

    [Fact]
    public void A_count_without_its_period_is_never_ranked_against_a_yearly_one()
    {
        var undated = Part with { QuantityUsed = 100, UnitPrice = 1 };
        Close.Relative(100, Stock(undated).Abc?.UsageValue);
        Assert.Null(StockPlanner.Plan([undated, new("Belt") { YearlyDemand = 2, UnitPrice = 10 }]).Parts.Single(part => part.Component == "Seal").Abc);
    }

    [Fact]
    public void The_options_fill_only_what_a_part_lacks()
    {
        var stock = Stock(Part with { QuantityUsed = 20, UnitPrice = 25, OrderCost = 100 }, new() { UsageYears = 2, OrderCost = 1, HoldingRate = 0.2, LeadTimeDays = 73 });
        Close.Relative(20, stock.Order?.EconomicQuantity);
        Close.Relative(2, stock.Reorder?.LeadTimeDemand);
    }

    private static PartStock Stock(SparePart part, StockOptions? options = null) => StockPlanner.Plan([part], options).Parts[0];

    private static string Classes(StockOptions options, params double[] values) => string.Concat(
        StockPlanner.Plan([.. values.Select((value, index) => new SparePart($"{index}") { YearlyDemand = 1, UnitPrice = value })], options).Parts.Select(part => part.Abc!.AbcClass));
}

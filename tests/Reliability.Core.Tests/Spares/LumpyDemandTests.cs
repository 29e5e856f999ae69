using Reliability.Core.Numerics;
using Reliability.Core.Spares;

namespace Reliability.Core.Tests.Spares;

public sealed class LumpyDemandTests
{
    private const double Month = 365 / 12.0;

    private static readonly double[] FilterBags =
        [0, 0, 8, 0, 0, 0, 6, 0, 0, 0, 0, 10, 0, 0, 7, 0, 0, 0, 0, 9, 0, 0, 8, 0];

    // Poisson with a mean of 4 × 45/365 sets: at most one has the chance 0.9119, and at most two 0.9861.
    [Fact]
    public void Parts_in_sets_are_stocked_in_sets()
    {
        var part = new SparePart(
            "Belt")
        { YearlyDemand = 24, SetSize = 6, LeadTimeDays = 45, OrderCost = 40, Holding = Holding.OfCost(7) };
        var stock = StockPlanner.Plan([part]).Parts[0];
        Assert.Equal((12, 18), (stock.Reorder!.Quantity, stock.Order!.Quantity));
        Close.Absolute(0.9861, stock.Reorder.ServiceLevel, 1e-4);
        var (service, fill) = SimulatedStore.Run(Withdrawals(new(1), 4, _ => 6, 100_000), 12, 18, 45);
        Close.Absolute(stock.Reorder.ServiceLevel, service, 0.003);
        Close.Absolute(stock.Reorder.FillRate, fill, 0.002);
    }

    [Fact]
    public void An_intermittent_history_is_smoothed_as_by_Syntetos_and_Boylan()
    {
        double size = new double[] { 8, 6, 10, 7, 9, 8 }.Aggregate(8.0, (level, each) => (0.9 * level) + (0.1 * each));
        double gap = new double[] { 4, 5, 3, 5, 3 }.Aggregate(4.0, (level, each) => (0.9 * level) + (0.1 * each));
        var demand = StockPlanner.Plan([new("Bag") { History = new(Month, FilterBags) }]).Parts[0].Demand!;
        Close.Relative(12 * 0.95 * size / gap, demand.PerYear);
    }

    [Theory]
    [InlineData(1, null)]
    [InlineData(1, 0.05)] // An order is smaller than a withdrawal.
    [InlineData(1, 100.0)]
    [InlineData(1000, 100.0)]
    public void Lumpy_demand_gets_its_service_level_and_its_fill_rate(int unit, double? orderCost)
    {
        var part = new SparePart("Bag")
        {
            History = new(Month, FilterBags.Select(parts => unit * parts)),
            LeadTimeDays = 30,
            OrderCost = unit * orderCost,
            Holding = Holding.OfCost(2),
        };
        var stock = StockPlanner.Plan([part]).Parts[0];
        double[] sizes = Array.FindAll(FilterBags, parts => parts > 0);
        var withdrawals = Withdrawals(new(2), 3, random => unit * (long)sizes[random.Next(6)], 60_000);
        (double Service, double Fill) Reached(long point) =>
            SimulatedStore.Run(withdrawals, point, stock.Order?.Quantity ?? (10 * unit), 30);

        var (service, fill) = Reached(stock.Reorder!.Quantity);
        Assert.InRange(service, 0.95, 1);
        Close.Absolute(stock.Reorder.FillRate, fill, 0.01);
        Assert.InRange(Reached(stock.Reorder.Quantity - (3 * unit)).Service, 0, 0.95);
    }

    [Theory]
    [InlineData(1, 30)]
    [InlineData(4, 30)]
    [InlineData(50, 30)]
    [InlineData(4, 600)]
    public void A_deviation_of_demand_gets_its_service_level_and_its_fill_rate(double meanSize, double leadDays)
    {
        // Geometric sizes at 100 withdrawals a year.
        var part = new SparePart("Bolt")
        {
            YearlyDemand = 100 * meanSize,
            YearlyDemandDeviation = Math.Sqrt(100 * meanSize * ((2 * meanSize) - 1)),
            LeadTimeDays = leadDays,
            OrderCost = 2 * meanSize,
            Holding = Holding.OfCost(1),
        };
        var stock = StockPlanner.Plan([part]).Parts[0];
        var withdrawals = Withdrawals(
            new(3), 100, random => 1 + (long)(random.NextExponential() / -Math.Log(1 - (1 / meanSize))), 300_000);
        var (service, fill) = SimulatedStore.Run(withdrawals, stock.Reorder!.Quantity, stock.Order!.Quantity, leadDays);
        Close.Absolute(stock.Reorder.ServiceLevel, service, 0.01);
        Close.Absolute(stock.Reorder.FillRate, fill, 0.005);
    }

    [Theory]
    [InlineData(3, 12)]
    [InlineData(8, 3)]
    [InlineData(12, 12)]
    [InlineData(100, 5)]
    public void A_reorder_point_from_two_years_of_history_reaches_its_level_on_average(double perYear, int meanSize)
    {
        var random = new SeededRandom(4);
        long Size(SeededRandom each) => 1 + each.Next((2 * meanSize) - 1);
        double Reached()
        {
            double[] months = new double[24];
            Withdrawals(random, perYear, Size, (int)(4 * perYear) + 20).FindAll(each => each.Day < 730)
                .ForEach(each => months[(int)(each.Day / Month)] += each.Parts);
            var reorder = StockPlanner.Plan(
                [new("Bag") { History = new(Month, months), LeadTimeDays = 30 }]).Parts[0].Reorder!;
            return SimulatedStore.Run(
                Withdrawals(random, perYear, Size, 1000), reorder.Quantity, 4 * meanSize, 30).ServiceLevel;
        }

        Assert.InRange(Enumerable.Range(0, 300).Average(_ => Reached()), 0.95, 0.99);
    }

    // Half the periods are busy, so a busy one has 2 ln 2 withdrawals. One huge total is not several small ones.
    [Theory]
    [InlineData(new double[] { 4, 0, 6, 0, 12, 0, 9, 0 }, 12 / 1.3862943611198906)]
    [InlineData(new double[] { 8, 0, 6, 0, 10, 0, 9, 0 }, 10)]
    [InlineData(new double[] { 1, 0, 1, 0, 100, 0, 1, 0 }, 100 * (1 - (103.0 * 103 / 8 / 10_003)))]
    public void A_total_that_may_hold_several_withdrawals_is_scaled_down(double[] totals, double largest) =>
        Close.Relative(largest, new DemandHistory(Month, totals).Demand(1).Lumps!.Max());

    [Theory]
    [InlineData(10, false)]
    [InlineData(30, true)]
    public void Few_withdrawals_of_unlike_sizes_are_doubted(double largest, bool isDoubted)
    {
        var part = new SparePart("Bag") { History = new(Month, [.. FilterBags, largest]), LeadTimeDays = 30 };
        Assert.Equal(isDoubted, StockPlanner.Plan([part]).Parts[0].Notices.Any(each => each.Code == "FEW_WITHDRAWALS"));
    }

    private static List<(double Day, long Parts, bool IsPlanned)> Withdrawals(
        SeededRandom random, double perYear, Func<SeededRandom, long> size, int count)
    {
        double day = 0;
        return [.. Enumerable.Range(0, count)
            .Select(_ => (day += 365 / perYear * random.NextExponential(), size(random), false))];
    }
}

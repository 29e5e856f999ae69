using Reliability.Core.Numerics;
using Reliability.Core.Spares;

namespace Reliability.Core.Tests.Spares;

/// <summary>Runs a store by the planned order quantity and reorder point, and counts the deliveries that nobody had to wait for.</summary>
public sealed class InventorySimulationTests
{
    [Theory]
    [InlineData(11, 14, 0.95, 50)]
    [InlineData(120, 30, 0.9, 50)]
    [InlineData(120, 30, 0.99, 50)]
    [InlineData(40, 90, 0.8, 0.1)] // Several orders are under way at once.
    public void The_reorder_point_is_the_least_that_reaches_its_service_level(double demand, double leadDays, double level, double orderCost)
    {
        var part = new SparePart("Seal") { YearlyDemand = demand, LeadTimeDays = leadDays, OrderCost = orderCost, Holding = Holding.OfCost(5) };
        var stock = StockPlanner.Plan([part], new(level)).Parts[0];
        double Reached(long point) => ServiceLevel(point, stock.Order!.Quantity, leadDays, random => random.NextExponential() * 365 / demand);

        double reached = Reached(stock.Reorder!.Quantity);
        Close.Absolute(stock.Reorder.ServiceLevel, reached, Close.Simulated);
        Assert.InRange(reached, level, 1);
        Assert.InRange(Reached(stock.Reorder.Quantity - 1), 0, level);
    }

    [Fact]
    public void Parts_that_wear_out_are_served_at_least_as_well()
    {
        var reorder = StockPlanner.Plan([new("Plate") { MeanLifeDays = 36, LeadTimeDays = 60 }]).Parts[0].Reorder!;
        Assert.InRange(ServiceLevel(reorder.Quantity, 10, 60, random => 40 * Math.Pow(random.NextExponential(), 1 / 3.5)), 0.95, 1);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(1)]
    [InlineData(4)]
    public void A_reorder_point_set_from_a_short_record_reaches_its_level_on_average(double yearlyRate)
    {
        const int Plants = 20_000;
        var random = new SeededRandom(5);
        int Failures(double years)
        {
            int count = 0;
            for (double time = random.NextExponential(); time < yearlyRate * years; time += random.NextExponential())
            {
                count++;
            }

            return count;
        }

        long[] points = [.. Enumerable.Range(0, 40).Select(seen => StockPlanner.Plan([new("Seal") { Failures = seen, UsageYears = 2, LeadTimeDays = 365 }], new(0.9)).Parts[0].Reorder!.Quantity)];
        Assert.InRange(Enumerable.Range(0, Plants).Count(_ => Failures(1) <= points[Failures(2)]) / (double)Plants, 0.9, 1);
    }

    private static double ServiceLevel(long reorderPoint, long orderSize, double leadDays, Func<SeededRandom, double> daysToNextDemand)
    {
        var random = new SeededRandom(42);

        // Small orders overlap and share their demand, so more of them are needed to bring the error well under 0.01.
        long deliveries = Math.Max(20_000, 400_000 / orderSize);
        var arrivals = new Queue<double>();
        long inStock = reorderPoint + orderSize;
        int delivered = 0, inTime = 0;
        for (double day = 0; delivered < deliveries; day += daysToNextDemand(random))
        {
            for (; arrivals.TryPeek(out double arrival) && arrival <= day; arrivals.Dequeue(), delivered++)
            {
                inTime += inStock >= 0 ? 1 : 0;
                inStock += orderSize;
            }

            if (--inStock + (arrivals.Count * orderSize) <= reorderPoint)
            {
                arrivals.Enqueue(day + leadDays);
            }
        }

        return (double)inTime / delivered;
    }
}

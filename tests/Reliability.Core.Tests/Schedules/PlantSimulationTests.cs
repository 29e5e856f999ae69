using Reliability.Core.Inference;
using Reliability.Core.Spares;
using Reliability.Core.Studies;
using Reliability.Core.Tests.Spares;
using static Reliability.Core.Tests.Schedules.Plants;
using static Reliability.Core.Tests.Schedules.SimulatedPlant;

namespace Reliability.Core.Tests.Schedules;

public sealed class PlantSimulationTests
{
    [Theory]
    [InlineData(null, null)]
    [InlineData(500.0, null)]
    [InlineData(500.0, 7.0)]
    public void A_plant_that_follows_the_plan_pays_its_yearly_cost(double? stopCost, double? step)
    {
        const int Years = 3000;
        MaintainedPart[] parts = [.. FiveParts, Bearing, Valve with { Loss = 50_000, DemandIntervalDays = 150 }];
        var schedule = Schedule(parts, new(stopCost, step));
        var events = new SimulatedPlant(parts, schedule.Machines[0], stopCost ?? 0, 1).Run(365 * Years);
        Close.Relative(events.Sum(each => each.Cost) / Years, schedule.YearlyCost!.Planned, 0.02);
        Assert.Equal(6, events.DistinctBy(each => each.Kind).Count() + (stopCost is null ? 1 : 0));
    }

    [Theory]
    [InlineData("Seal", null, 1, 1)]
    [InlineData("Seal", 500.0, 1, 1)]
    [InlineData("Seal", 500.0, 40, 1)] // They all wear out together.
    [InlineData("Seal", 500.0, 24, 6)]
    [InlineData("Bearing", 500.0, 30, 1)]
    [InlineData("Card", null, 3, 1)]
    public void Its_store_gets_the_service_level_that_was_promised(
        string name, double? stopCost, int installed, int setSize)
    {
        var part = name switch
        {
            "Seal" => Known(name, 3, 200, 900, 4000),
            "Card" =>
            Known(name, 0.6, 200, 100, 900),
            _ => Bearing
        };
        part = part with
        {
            Part = new(name)
            {
                InstalledUnits = installed,
                SetSize = setSize,
                LeadTimeDays = 20,
                OrderCost = 1,
                Holding = Holding.OfCost(10)
            },
        };
        var schedule = Schedule([part], new(stopCost));
        var (stock, machine) = (schedule.Components[0].Stock, schedule.Machines[0]);
        double years = 30_000 * setSize / stock.Demand!.PerYear;
        var taken = new SimulatedPlant([part], machine, 0, 2).Run(365 * years)
            .FindAll(each => each.Kind is Kind.Planned or Kind.Failure or Kind.Found);
        var (service, fill) = SimulatedStore.Run(
            taken.Select(each => (each.Day, (long)setSize, each.Kind == Kind.Planned)), stock.Reorder!.Quantity,
            stock.Order!.Quantity, 20);
        Assert.InRange(service, 0.95, 1);
        Assert.InRange(fill, stock.Reorder.FillRate - 0.005, 1);
        Close.Relative(setSize * taken.Count / years, stock.Demand.PerYear, 0.02);
    }

    [Fact]
    public void Planned_replacements_need_no_safety_stock()
    {
        var plan = Plan([FiveParts[0] with { Part = new("1") { LeadTimeDays = 30 } }], new(500));
        Assert.InRange(plan.Components[0].Stock.Reorder!.Quantity, 5, 7);
        Assert.Equal(1, plan.Schedule!.Components[0].Stock.Reorder!.Quantity);
    }

    [Theory]
    [InlineData(null, 4)]
    [InlineData(500.0, 4)]
    [InlineData(500.0, 60)] // Too many to simulate whole.
    public void The_budget_of_an_old_plant_matches_its_simulated_years(double? stopCost, int installed)
    {
        const double Rate = 0.08;
        MaintainedPart[] parts =
        [
            .. new[] { FiveParts[0], FiveParts[3], Known("Old", 5, 900, 3000, 3100),
                Known("Slow", 3, 2000, 500, 3000) }.Select(
                part => part with { Part = part.Part with { InstalledUnits = installed },
                    Places = [new("") { AgeDays = 0.4 * part.ScaleDays }] }),
        ];
        var schedule = Schedule(parts, new(stopCost, years: 3) { YearlyDiscountRate = Rate });
        var plant = new SimulatedPlant(parts, schedule.Machines[0], stopCost ?? 0, 3);
        var futures = Enumerable.Range(0, installed > 10 ? 200 : 1500).Select(_ => plant.Run(3 * 365)).ToList();
        foreach (var years in schedule.Budget!.Years.Append(schedule.Budget.Total))
        {
            bool IsIn(double day) => day <= (365 * years.LastYear) + 1e-6
                && (years.FirstYear == 1 || day > (365 * (years.FirstYear - 1)) + 1e-6);
            double[] Sums(Func<(double Day, Kind Kind, string Part, double Cost), double> amount) =>
                [.. futures.Select(events => events.Sum(each => IsIn(each.Day) ? amount(each) : 0))];

            Matches(years.PlannedReplacements, Sums(each => each.Kind == Kind.Planned ? 1 : 0));
            Matches(years.FailureReplacements, Sums(each => each.Kind == Kind.Failure ? 1 : 0));
            Matches(years.Parts, Sums(each => each.Kind == Kind.Stop ? 0 : 1));
            Matches(years.Cost!, Sums(each => each.Cost));
            Close.Relative(
                Sums(each => each.Cost * Math.Exp(-Rate * each.Day / 365)).Average(), years.PresentValue, 0.01);
            Assert.Equal(
                stopCost is null ? null : Sums(each => each.Kind == Kind.Stop ? 1 : 0)[0], (double?)years.Stops);
        }
    }

    private static void Matches(Estimate predicted, double[] outcomes)
    {
        double mean = outcomes.Average(), deviation = Math.Sqrt(
            outcomes.Average(each => (each - mean) * (each - mean)));
        Close.Absolute(mean, predicted.Value, (4 * deviation / Math.Sqrt(outcomes.Length)) + 1e-6);
        var (lower, upper) = (predicted.Interval!.Lower!.Value, predicted.Interval.Upper!.Value);
        Assert.InRange(outcomes.Count(each => each >= lower && each <= upper) / (double)outcomes.Length, 0.84, 1);

        // A normal outcome's 90% range is 3.3 deviations wide.
        Assert.InRange(upper - lower, 0, (4 * deviation) + 1);
    }
}

using Reliability.Core;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Spares;
using Reliability.Core.Studies;

namespace Reliability.Benchmarks.Speed;

internal sealed class PlanBenchmark : Benchmark
{
    private const int ComponentsOfMachine = 10;

    public override string Name => "plan";

    public override string Description => "a plan of 5,000 components on 500 machines beside a tenth of it";

    public override Task RunAsync(string[] arguments)
    {
        var options = new PlanOptions { Schedule = new(stopCost: 500, years: 3), Advises = true };
        int reports = 0;
        double Seconds(int machines, int runs)
        {
            var plant = Plant(machines);
            var work = new Work(null, (_, _) => Interlocked.Increment(ref reports), default);
            return Results.BestSeconds(runs, () => MaintenancePlan.Run(plant, options, work));
        }

        double small = Seconds(50, 3);
        reports = 0;
        double large = Seconds(500, 1);
        Results.AtMost("Plan of 5,000 components over 500", large / small, 12, $"{large:N2} s and {small:N2} s");
        Results.AtLeast("Reports of progress in one plan", reports / 2, 100, "");
        return Task.CompletedTask;
    }

    /// <summary>
    /// On each machine, two components have a log of 12 failures, two a warning time, and the rest a known life.
    /// </summary>
    private static PlantRecords Plant(int machines)
    {
        var random = new SeededRandom(1);
        double Spread(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
        List<ComponentHistory> histories = [];
        List<MaintainedPart> parts = [];
        for (int index = 0; index < ComponentsOfMachine * machines; index++)
        {
            var (name, machine) = ($"Part {index}", $"Machine {index / ComponentsOfMachine}");
            double shape = Spread(1.5, 5), scale = Spread(60, 900), age = 0.3 * scale * random.NextDouble();
            bool isLogged = index % 5 == 0, warns = index % 5 == 1;
            var spare = new SparePart(
                name)
            { UnitPrice = 80, OrderCost = 30, Holding = Holding.OfRate(0.2), LeadTimeDays = 21 };
            parts.Add(new(spare)
            {
                Shape = isLogged ? null : shape,
                ScaleDays = isLogged ? null : scale,
                PlannedCost = Spread(100, 1000),
                FailureCost = Spread(2000, 20_000),
                WarningDays = warns ? scale / 10 : null,
                InspectionCost = warns ? 30 : null,
                Places = [new(machine) { AgeDays = age }],
            });
            if (isLogged)
            {
                var lives = Enumerable.Range(0, 12).Select(_ => scale * Math.Pow(random.NextExponential(), 1 / shape));
                histories.Add(new(name, LifeSample.OfFailures(lives)));
            }
        }

        return new(histories, parts, clock: LifeClock.CalendarDays);
    }
}

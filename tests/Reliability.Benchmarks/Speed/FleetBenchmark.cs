using Reliability.Benchmarks.Calibration;
using Reliability.Core.Repairable;
using Reliability.Core.Studies;

namespace Reliability.Benchmarks.Speed;

internal sealed class FleetBenchmark : Benchmark
{
    public override string Name => "fleet";

    public override string Description => "a full study of 10,000 systems beside one of 1,000";

    public override Task RunAsync(string[] arguments)
    {
        foreach (var (watching, model) in new[] { (Watching.FromNew, FleetModel.Identical), (Watching.LateEntry, FleetModel.CommonShape) })
        {
            // Both sizes draw 199 samples for each simulated p-value of the fleet, so the ratio is of equal work.
            var options = new RepairableStudyOptions { FleetModel = model, Problem = new(new(6, 1)), ForecastPeriod = 1, IncludeCharts = true };

            // A run covers 10,000 systems at either size, so that both meet the same share of collections and interruptions.
            double Seconds(int systems)
            {
                var fleets = Enumerable.Range(1, 10_000 / systems).Select(seed => new SimulatedFleet(systems, 5, watching).Draw(new(seed), 1.5)).ToList();
                return Results.BestSeconds(watching == Watching.FromNew ? 6 : 2, () => fleets.ForEach(fleet => RepairableStudy.Run(fleet, options))) / fleets.Count;
            }

            double large = Seconds(10_000), small = Seconds(1_000);
            Results.AtMost($"Study of 10,000 systems over 1,000 ({watching}, {model})", large / small, 12, $"{large:N2} s and {small:N3} s");
        }

        return Task.CompletedTask;
    }
}

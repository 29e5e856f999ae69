namespace Reliability.Benchmarks.Calibration;

internal sealed class RepairableCalibration : Benchmark
{
    public override string Name => "calibration-repairable";

    public override string Description => "the level of the tests for repairable systems, and the coverage of the best age's interval";

    public override bool MeasuresSpeed => false;

    public override Task RunAsync(string[] arguments)
    {
        foreach (double beta in new[] { 1.2, 1.5, 2.5 })
        {
            foreach (int failures in new[] { 10, 30, 100 })
            {
                foreach (var watching in new[] { Watching.FromNew, Watching.ToFailure })
                {
                    double coverage = RepairableTrials.BestAgeCoverage(beta, failures, watching, 10_000);
                    Results.AtLeast($"Coverage %, β {beta}, {new SimulatedFleet(1, failures, watching)}", 100 * coverage, 85, "10,000 runs");
                }
            }
        }

        SimulatedFleet[] designs =
        [
            new(1, 30, Watching.FromNew), new(2, 30, Watching.FromNew), new(5, 30, Watching.FromNew), new(2, 30, Watching.LateEntry), new(2, 30, Watching.ToFailure),
            new(300, 3, Watching.FromNew), new(300, 3, Watching.LateEntry), new(300, 3, Watching.ToFailure),
        ];
        foreach (var design in designs)
        {
            int runs = design.Systems < 300 ? 5000 : 2000;
            double least = design is { Failures: 30, Watching: Watching.FromNew } ? 3.5 : 0;
            foreach (var (test, rate) in RepairableTrials.RejectionRates(design, runs).OrderBy(pair => pair.Key))
            {
                Results.Within($"Rejections %, {design}: {test}", 100 * rate, least, 6.5, $"{runs:N0} runs");
            }
        }

        return Task.CompletedTask;
    }
}

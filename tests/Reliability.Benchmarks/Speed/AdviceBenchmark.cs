using Reliability.Benchmarks.Calibration;
using Reliability.Core;
using Reliability.Core.Lifetimes;
using Reliability.Core.Processes;
using Reliability.Core.Repairable;
using Reliability.Core.Studies;
using Reliability.Tests;

namespace Reliability.Benchmarks.Speed;

internal sealed class AdviceBenchmark : Benchmark
{
    private static readonly ProcessStudyOptions Plain =
        new(new(RepairModel.Minimal, IntensityForm.PowerLaw, null, null), [], null);

    public override string Name => "advice";

    public override string Description => "studies with advice beside the same without";

    public override Task RunAsync(string[] arguments)
    {
        var (with, without) = Seconds(200, Study(Impellers(), new() { Problem = new(new(1_250_000, 208_333.333)) }));
        Results.AtMost("Milliseconds that advice adds, impellers", 1000 * (with - without), 25, Detail(with, without));

        var options = new RepairableStudyOptions { Problem = new(new(6, 1)) };
        Ratio("10,000 systems", Study(new SimulatedFleet(10_000, 5, Watching.FromNew).Draw(new(1), 1.5), options));

        var random = new Random(1);
        LifeRecord Life(double age, double end) => age < end ? LifeRecord.Failure(age) : LifeRecord.Suspension(end);
        LifeRecord[] records = [.. Enumerable.Range(0, 1_000_000).Select(_ =>
            Life(Math.Pow(-Math.Log(1 - random.NextDouble()), 0.4), 0.5 + (2 * random.NextDouble())))];
        Ratio("a million lives", advises =>
            LifeStudy.Run(new([.. records]), new() { Problem = new(new(null, 1, 5)), Advises = advises }));
        return Task.CompletedTask;
    }

    private static Action<bool> Study(Fleet fleet, RepairableStudyOptions options) =>
        advises => ProcessStudy.Run(fleet, options with { Advises = advises }, Plain, Work.Unlimited);

    private static (double With, double Without) Seconds(int runs, Action<bool> study) =>
        (Results.BestSeconds(runs, () => study(true)), Results.BestSeconds(runs, () => study(false)));

    private static string Detail(double with, double without) => $"{with:G3} s and {without:G3} s";

    private static void Ratio(string what, Action<bool> study)
    {
        var (with, without) = Seconds(3, study);
        Results.AtMost($"With advice over without, {what}", with / without, 2, Detail(with, without));
    }

    private static Fleet Impellers() => new(ExampleHistories.Of("impellers")
        .Select(each => new SystemHistory(each.Name, each.Failures, [new(0, each.End)])));
}

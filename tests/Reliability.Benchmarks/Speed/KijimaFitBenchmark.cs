using Reliability.Benchmarks.Calibration;
using Reliability.Core;
using Reliability.Core.Factors;
using Reliability.Core.Inference;
using Reliability.Core.Processes;
using Reliability.Core.ProcessFits;
using Reliability.Core.Repairable;
using Reliability.Tests;

namespace Reliability.Benchmarks.Speed;

internal sealed class KijimaFitBenchmark : Benchmark
{
    private static readonly ProcessForm[] Kijima =
        [ProcessWorld.PowerLaw(RepairModel.Kijima1), ProcessWorld.PowerLaw(RepairModel.Kijima2)];

    public override string Name => "kijima-fit";

    public override string Description => "global Kijima fits beside a multi-start SciPy fit, and the bootstrap test";

    public override Task RunAsync(string[] arguments)
    {
        var impellers = new Fleet(ExampleHistories.Of("impellers")
            .Select(system => new SystemHistory(system.Name, system.Failures, [new(0, system.End)])));
        var plain = new FactorDesign([.. impellers.Systems.Select(system => system.Factors)], "systems");
        ProcessFit Fit(ProcessForm form) => ProcessWorld.Fit(impellers, plain, form)!;

        // First, so that the code is fully compiled for the short runs too.
        var minimal = Fit(ProcessWorld.PowerLaw(RepairModel.Minimal));
        double height = Kijima.Max(form => Fit(form).LogLikelihood);
        TestResult? test = null;
        double bootstrap = Results.BestSeconds(3, () =>
            test = new Bootstrap(InferenceOptions.Default, 1, Work.Unlimited).Compare("", "", minimal, Kijima, height));
        string outcome = $"{test!.Outcome!.Simulations} samples, p = {test.Outcome.PValue:0.000}";
        Results.AtMost("Bootstrap test of minimal repair on the impellers, seconds", bootstrap, 2, outcome);

        using var scratch = new ScratchFolder();
        foreach (var (index, form) in Kijima.Index())
        {
            double ours = Results.BestSeconds(300, () => Fit(form));
            double theirs = Repository.Number(Programs.Run(
                Programs.Python,
                Programs.Baseline("kijima_fit.py"),
                $"{index + 1}",
                Repository.Example("impellers.csv"),
                scratch.PathOf("out")));
            var fit = Fit(form);
            var found = ProcessParameters.Of(fit.ProcessAt([]));
            double[] answer = [fit.LogLikelihood, found.Beta!.Value, found.Theta!.Value, found.Q!.Value];
            double difference = Programs.Difference(answer, Programs.ReadDoubles(scratch.PathOf("out")));
            Results.AtLeast(
                $"{form.Name}, over SciPy", theirs / ours, 100, $"{ours * 1e3:N3} ms and {theirs * 1e3:N0} ms");
            Results.AtMost($"{form.Name}, difference", difference, 1e-4, "");
        }

        var (few, some, many) = (TimeOf(10), TimeOf(100), TimeOf(1000));
        Results.AtMost(
            "Time for 100,000 failures over that for 10,000",
            10 * (many.Seconds / many.Failures) / (some.Seconds / some.Failures),
            12,
            string.Join(
                ", ", new[] { few, some, many }.Select(each => $"{each.Failures:N0} in {each.Seconds * 1e3:N1} ms")));
        return Task.CompletedTask;
    }

    private static (int Failures, double Seconds) TimeOf(int systems)
    {
        var world = new ProcessWorld("", Machine.PowerLaw(2, 1) with { Q = 0.3 }, Kijima[0], systems, 18);
        var (fleet, design, _) = world.Draw(new(1));
        return (fleet.Failures, Results.BestSeconds(5, () => ProcessWorld.Fit(fleet, design, world.Form)));
    }
}

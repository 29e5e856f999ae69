using System.Collections.Immutable;
using Reliability.Benchmarks.Calibration;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Studies;
using Reliability.Tests;

namespace Reliability.Benchmarks.Speed;

internal sealed class WeibullFitBenchmark : Benchmark
{
    public override string Name => "weibull-fit";

    public override string Description => "a Weibull fit of a million censored lives beside R's survreg, each on one thread";

    public override Task RunAsync(string[] arguments)
    {
        ImmutableArray<LifeRecord> records = LifeTrials.Draw(new WeibullLife(2, 1000), 1_000_000, Censoring.Random, new SeededRandom(1)).Records;
        WeibullLife? fitted = null;
        double ours = Results.BestSeconds(20, () =>
            fitted = (WeibullLife?)LifeEstimator.MaximumLikelihood(new(records), LifeFamily.Weibull).Distribution);

        using var scratch = new ScratchFolder();
        Programs.WriteDoubles(scratch.PathOf("in"), [.. records.SelectMany(record => new[] { 0, record.Lower, record.IsFailure ? 1 : 0 })]);
        double theirs = Repository.Number(Programs.Run("Rscript", Programs.Baseline("survreg.R"), "time", scratch.PathOf("in"), scratch.PathOf("out")));
        double study = Results.BestSeconds(1, () => LifeStudy.Run(new(records), new() { Problem = new(new(null, 1, 5)), IncludeCharts = true }));
        Results.AtLeast("Weibull fit of a million lives, over survreg", theirs / ours, 50, $"{ours * 1e3:N1} ms and {theirs * 1e3:N0} ms; a whole study of four families takes {study:N1} s");
        Results.AtMost("Weibull fit of a million lives, difference", Programs.Difference([fitted!.Location, fitted.Spread], Programs.ReadDoubles(scratch.PathOf("out"))), 1e-6, "");
        return Task.CompletedTask;
    }
}

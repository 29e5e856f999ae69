using Reliability.Benchmarks.Calibration;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Tests;
using static System.FormattableString;

namespace Reliability.Benchmarks.Speed;

internal sealed class LifeJobBenchmark : Benchmark
{
    public override string Name => "life-job";

    public override string Description => "the installed tool's `life` beside four fits in R, as whole processes";

    public override Task RunAsync(string[] arguments)
    {
        Measure(lives: 1_000, rounds: 11, target: 4);
        Measure(lives: 1_000_000, rounds: 3, target: 10);
        return Task.CompletedTask;
    }

    private static void Measure(int lives, int rounds, double target)
    {
        using var scratch = new ScratchFolder();
        string file = scratch.PathOf("lives.csv");
        var sample = LifeTrials.Draw(new WeibullLife(2, 1000), lives, Censoring.Random, new SeededRandom(1));
        var rows = sample.Records.Select(life =>
            Invariant($"{life.Lower:F6},{(life.IsFailure ? "failure" : "suspension")}"));
        File.WriteAllLines(file, rows.Prepend("time,event"));

        string[] life = ["life", file, "--planned-cost", "1", "--failure-replacement-cost", "5"];
        var runs = Tools.Race(rounds, [Tools.Current, .. life], ["Rscript", Programs.Baseline("life_job.R"), file]);
        var (ours, theirs) = (runs[0].Seconds, runs[1].Seconds);
        Results.AtLeast($"`life` on {lives:N0} lives, over R", theirs / ours, target, $"{ours:F2} and {theirs:F2} s");

        var answer = V1.AnalyzeLifeResponse.Parser.ParseJson(Programs.Run(Tools.Current, [.. life, "--json"]));
        double[] ourFits = [.. answer.Fit.Families.Select(family => family.Fit.LogLikelihood).Order()];
        double[] theirFits =
            [.. runs[1].Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(Repository.Number).Order()];
        Results.AtMost("The four log-likelihoods, difference", Programs.Difference(ourFits, theirFits), 1e-9, "");
    }
}

using System.Diagnostics;
using Reliability.Tests;

namespace Reliability.Benchmarks.Speed;

internal sealed class StartupBenchmark : Benchmark
{
    public override string Name => "startup";

    public override string Description => "the installed tool's analysis of the impellers beside a bare gRPC host, as whole processes";

    public override Task RunAsync(string[] arguments)
    {
        using var scratch = new ScratchFolder();
        Programs.Run("dotnet", "pack", "clients/Reliability.Cli", "--no-build", "-o", scratch.PathOf("packages"));
        Programs.Run("dotnet", "tool", "install", "Reliability.Cli", "--tool-path", scratch.PathOf("tool"), "--source", scratch.PathOf("packages"));
        Programs.Run("dotnet", "publish", "tests/Reliability.BareHost", "-o", scratch.PathOf("bare"));

        string[] analyze = ["analyze", Repository.Example("impellers.csv"), "--repair-cost", "1250000", "--planned-cost", "208333.333"];
        List<double> tool = [], bare = [];
        for (int run = 0; run < 15; run++)
        {
            tool.Add(Seconds("900 hours", Path.Combine(scratch.PathOf("tool"), "reliability"), analyze));
            bare.Add(Seconds("42", Path.Combine(scratch.PathOf("bare"), "Reliability.BareHost")));
        }

        double ours = tool.Order().ElementAt(tool.Count / 2), theirs = bare.Order().ElementAt(bare.Count / 2);
        Results.AtMost("Whole process of analyze, over a bare host", ours / theirs, 2, $"medians of {ours:N2} s and {theirs:N2} s");
        return Task.CompletedTask;
    }

    private static double Seconds(string expected, string program, params string[] arguments)
    {
        long start = Stopwatch.GetTimestamp();
        return Programs.Run(program, arguments).Contains(expected, StringComparison.Ordinal)
            ? Stopwatch.GetElapsedTime(start).TotalSeconds
            : throw new InvalidOperationException($"{program} did not print {expected}.");
    }
}

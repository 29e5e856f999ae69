using Reliability.Tests;

namespace Reliability.Benchmarks.Speed;

internal sealed class StartupBenchmark : Benchmark
{
    public override string Name => "startup";

    public override string Description => "the installed tool's `analyze` beside the release's and a bare gRPC host";

    public override Task RunAsync(string[] arguments)
    {
        using var scratch = new ScratchFolder();
        Programs.Run("dotnet", "publish", "tests/Reliability.BareHost", "-o", scratch.PathOf("bare"));
        string host = Path.Combine(scratch.PathOf("bare"), "Reliability.BareHost");
        string file = Repository.Example("impellers.csv");
        string[] analyze = ["analyze", file, "--repair-cost", "1250000", "--planned-cost", "208333.333"];

        var runs = Tools.Race(21, [Tools.Current, .. analyze], [Tools.Released, .. analyze], [host]);

        Expect(runs[0].Output, "about every 900 hours", "908 hours", "744.60");
        Expect(runs[1].Output, "908 hours", "744.60");
        Expect(runs[2].Output, "42");
        var (ours, released, bare) = (runs[0].Seconds, runs[1].Seconds, runs[2].Seconds);
        Results.AtMost("`analyze`, over the release", ours / released, 0.5, $"{ours:F2} and {released:F2} s");
        Results.AtMost("`analyze`, over a bare host", ours / bare, 2, $"{ours:F2} and {bare:F2} s");
        return Task.CompletedTask;
    }

    private static void Expect(string output, params string[] phrases)
    {
        string line = output.ReplaceLineEndings(" ");
        if (Array.Find(phrases, phrase => !line.Contains(phrase, StringComparison.Ordinal)) is { } missing)
        {
            throw new InvalidOperationException($"A program did not print {missing}:\n{output}");
        }
    }
}

using Reliability.Core.Numerics;
using Reliability.Tests;

namespace Reliability.Benchmarks.Speed;

/// <summary>One fit of ours beside another program's on the same lives, and ours again on ten times as many.</summary>
internal abstract class LifeModelBenchmark<TLives>(string subject, int size, double target) : Benchmark
{
    public override Task RunAsync(string[] arguments)
    {
        var lives = Draw(size, new SeededRandom(1));
        double[] answer = [];

        // A server's code has been compiled in full by the time that its speed matters.
        for (long end = Environment.TickCount64 + 3000; Environment.TickCount64 < end;)
        {
            Fit(lives);
        }

        double ours = Results.BestSeconds(20, () => answer = Fit(lives));
        using var scratch = new ScratchFolder();
        Programs.WriteDoubles(scratch.PathOf("in"), [.. Rows(lives)]);
        double theirs = Repository.Number(RunBaseline(scratch.PathOf("in"), scratch.PathOf("out")));
        Results.AtLeast(
            $"{subject}, times as fast", theirs / ours, target, $"{ours * 1e3:N1} ms and {theirs * 1e3:N0} ms");
        Compare(lives, answer, Programs.ReadDoubles(scratch.PathOf("out")));
        var more = Draw(10 * size, new SeededRandom(2));
        double oursOnMore = Results.BestSeconds(5, () => Fit(more));
        Results.AtMost($"{subject}, time on ten times as many", oursOnMore / ours, 20, $"{oursOnMore * 1e3:N0} ms");
        return Task.CompletedTask;
    }

    protected abstract TLives Draw(int count, SeededRandom random);

    protected abstract double[] Fit(TLives lives);

    protected abstract IEnumerable<double> Rows(TLives lives);

    /// <returns>The seconds that it took.</returns>
    protected abstract string RunBaseline(string input, string output);

    protected virtual void Compare(TLives lives, double[] ours, double[] theirs) =>
        Results.AtMost($"{subject}, difference", Programs.Difference(ours, theirs), 1e-5, "");
}

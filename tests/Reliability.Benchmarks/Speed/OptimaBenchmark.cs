using Reliability.Core.Policies;
using Reliability.Tests;

namespace Reliability.Benchmarks.Speed;

internal sealed class OptimaBenchmark : Benchmark
{
    private const int Count = 10_000;

    public override string Name => "optima";

    public override string Description => "10,000 age-replacement optima beside SciPy's bounded minimizer, each on one thread";

    public override Task RunAsync(string[] arguments)
    {
        var random = new Random(1);
        double[][] problems = [.. Enumerable.Range(0, Count).Select(_ => new[] { 1.5 + (4 * random.NextDouble()), Math.Pow(10, 1 + (4 * random.NextDouble())), 3 + (47 * random.NextDouble()) })];
        var optima = new PolicyOutcome[Count];
        double ours = Results.BestSeconds(50, () =>
        {
            for (int i = 0; i < Count; i++)
            {
                optima[i] = PolicyOptimizer.Best(new(problems[i][0], problems[i][1]), new(new(null, 1, problems[i][2]), fixedFailureLimit: 1));
            }
        });

        using var scratch = new ScratchFolder();
        Programs.WriteDoubles(scratch.PathOf("in"), [.. problems.SelectMany(problem => problem)]);
        double theirs = Repository.Number(Programs.Run(Programs.Python, Programs.Baseline("age_replacement.py"), scratch.PathOf("in"), scratch.PathOf("out")));
        double[][] found = [.. Programs.ReadDoubles(scratch.PathOf("out")).Chunk(2)];
        Results.AtLeast("10,000 optima, over SciPy", theirs / ours, 50, $"{ours * 1e3:N1} ms and {theirs * 1e3:N0} ms");
        Results.AtMost("10,000 optima, difference in age", Programs.Difference([.. optima.Select(best => best.Age!.Value)], [.. found.Select(row => row[0])]), 1e-6, "");
        Results.AtMost("10,000 optima, difference in cost", Programs.Difference([.. optima.Select(best => best.CostRate!.Value)], [.. found.Select(row => row[1])]), 1e-9, "");
        return Task.CompletedTask;
    }
}

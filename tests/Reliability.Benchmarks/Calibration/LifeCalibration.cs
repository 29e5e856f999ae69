using Reliability.Core.Lifetimes;

namespace Reliability.Benchmarks.Calibration;

internal sealed class LifeCalibration : Benchmark
{
    public override string Name => "calibration-life";

    public override string Description =>
        "the level of the tests for replaced parts, and the coverage of their intervals "
        + "(add a family, or best-age, for that part alone)";

    public override bool MeasuresSpeed => false;

    public override Task RunAsync(string[] arguments)
    {
        // An argument picks one family by its name, or the interval for the best age.
        bool IsAsked(string part) => arguments is [] || arguments.Contains(part, StringComparer.OrdinalIgnoreCase);

        foreach (var life in LifeTrials.Lives.Concat(LifeTrials.NamedLives).Where(each => IsAsked($"{each.Family}")))
        {
            foreach (var (parts, censoring, runs) in new[] { (10, Censoring.None, 10_000), (30, Censoring.None, 10_000), (60, Censoring.Random, 2000) })
            {
                foreach (var (test, rate) in LifeTrials.RejectionRates(life, parts, censoring, runs))
                {
                    Results.Within($"Rejections %, {life.Family}, {parts} parts, censoring {censoring}: {test}", 100 * rate, parts < 30 ? 0 : 3.5, 6.5, $"{runs:N0} runs");
                }
            }

            foreach (var (parts, censoring) in new[] { (10, Censoring.None), (30, Censoring.None), (60, Censoring.Random), (30, Censoring.LateEntry), (30, Censoring.Inspections) })
            {
                var coverage = LifeTrials.Coverage(life, parts, censoring, 1000);
                string each = string.Join(", ", coverage.Select(pair => $"{pair.Key} {100 * pair.Value:F1}"));
                Results.AtLeast($"Least coverage % of 95% intervals, {life.Family}, {parts} parts, censoring {censoring}", 100 * coverage.Values.Min(), 90, $"1,000 runs: {each}");
            }
        }

        foreach (double shape in IsAsked("best-age") ? [1.2, 1.5, 2.5] : Array.Empty<double>())
        {
            foreach (int parts in new[] { 10, 30, 100 })
            {
                foreach (var (fitted, runs) in new (LifeFamily?, int)[] { (LifeFamily.Weibull, 2000), (null, 500) })
                {
                    double coverage = LifeTrials.BestAgeCoverage(new WeibullLife(shape, 1000), fitted, parts, runs);
                    Results.AtLeast($"Coverage % of the best age, shape {shape}, {parts} failures, family {(fitted is null ? "chosen" : "known")}", 100 * coverage, 85, $"{runs:N0} runs");
                }
            }
        }

        return Task.CompletedTask;
    }
}

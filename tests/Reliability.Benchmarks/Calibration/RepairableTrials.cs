using Reliability.Core.Inference;
using Reliability.Core.Policies;
using Reliability.Core.Repairable;

namespace Reliability.Benchmarks.Calibration;

/// <summary>How often the tests reject a true null, and how often the intervals hold the truth.</summary>
internal static class RepairableTrials
{
    /// <summary>The share of runs in which each test rejects at the 5% level.</summary>
    public static Dictionary<string, double> RejectionRates(SimulatedFleet design, int runs)
    {
        var rejections = Enumerable.Range(1, runs).AsParallel().SelectMany(run =>
        {
            // A Monte Carlo test has its exact level with 99 samples, provided that each run draws its own.
            var random = new Random(run * 7919);
            var inference = new InferenceOptions(seed: (ulong)random.NextInt64(), simulations: 99);
            var trend = TrendTests.Pooled(design.Draw(random, 1), inference);
            var wearing = design.Draw(random, 1.5);
            List<(string Name, TestResult Test)> tests =
            [
                ("Laplace", trend.Laplace),
                ("MIL-HDBK-189", trend.MilHdbk189),
                ("Lewis–Robinson", trend.LewisRobinson),
                ("Lewis–Robinson, regular gaps", TrendTests.Pooled(design.Draw(random, 1, gapShape: 2), inference).LewisRobinson),
                ("Cramér–von Mises", new CramerVonMises(inference, wearing.Systems.Count, default).Run(wearing.ByName)),
            ];
            if (design.Systems > 1)
            {
                var comparison = SystemComparison.Of(wearing, inference);
                tests.AddRange([("Equal shapes", comparison.EqualShapes), ("Equal scales", comparison.EqualScales)]);
            }

            return tests.Select(each => (each.Name, each.Test.Rejected));
        });
        return rejections.GroupBy(each => each.Name).ToDictionary(group => group.Key, group => group.Count(each => each.Rejected) / (double)runs);
    }

    /// <summary>The share of runs in which the 90% interval holds the true best age. A run with no interval is a miss.</summary>
    public static double BestAgeCoverage(double beta, int failures, Watching watching, int runs)
    {
        const double Repair = 6, Planned = 1;
        double truth = Math.Pow(Planned / (Repair * (beta - 1)), 1 / beta);
        var problem = new ReplacementProblem(new(Repair, Planned));
        return Enumerable.Range(1, runs).AsParallel().Count(run =>
            PowerLawEstimator.Fit(new SimulatedFleet(1, failures, watching).Draw(new(run * 7919), beta)).Models is [var fit]
            && DecisionUncertainty.BestAge(fit, problem, 0.9, each => PolicySearch.Best(each, problem, default))
                is { } interval
            && interval.Lower <= truth && !(interval.Upper < truth)) / (double)runs;
    }
}

using MathNet.Numerics.Statistics;
using Reliability.Core.Inference;

namespace Reliability.Core.Repairable;

/// <summary>Tests of whether failures come faster or slower with age. Each window is judged against its own ends.</summary>
/// <param name="System">The system's name; null for the pooled tests.</param>
/// <param name="Laplace">Positive when failures come faster.</param>
/// <param name="MilHdbk189">Below its degrees of freedom when failures come faster.</param>
/// <param name="LewisRobinson">Positive when failures come faster. Its null also allows regular or bunched failures.</param>
public sealed record TrendTests(string? System, TestResult Laplace, TestResult MilHdbk189, TestResult LewisRobinson)
{
    private const string ConstantRate = "Failures occur at a constant rate.";
    private const string Renewal = "The times between failures are independent and alike (a renewal process).";

    // Below this the coefficient of variation is too noisy for the textbook statistic to keep its level.
    private const int LeastGapsForTextbookForm = 10;

    private static readonly NoAnswer NoFreeFailure = new("TOO_FEW_FAILURES", "It takes a failure that did not itself end the observation.");

    public static TrendTests Pooled(Fleet fleet, InferenceOptions? inference = null) => Of(null, fleet.ByName, inference);

    /// <summary>The tests of each system. Empty for a fleet of one, whose tests are the pooled ones.</summary>
    public static IReadOnlyList<TrendTests> OfEach(Fleet fleet, InferenceOptions? inference = null, CancellationToken cancellationToken = default) =>
        fleet.Systems.Count == 1
            ? []
            : Work.Map(fleet.Systems, system => Of(system.Name, [system], inference), cancellationToken);

    private static TrendTests Of(string? name, SystemHistory[] systems, InferenceOptions? inference)
    {
        double significance = (inference ?? InferenceOptions.Default).Significance;
        double offCentre = 0, variance = 0, logSum = 0;
        int count = 0;
        foreach (var system in systems)
        {
            foreach (double age in system.FreeAges)
            {
                var (start, end) = system.Windows[system.WindowOf(age)];
                offCentre += age - ((start + end) / 2);
                variance += (end - start) * (end - start) / 12;
                logSum += Math.Log((end - start) / (age - start));
                count++;
            }
        }

        if (Array.Exists(systems, system => system.HasCountedFailures))
        {
            return WithCounts(name, systems, (offCentre, variance), significance);
        }

        double laplace = offCentre / Math.Sqrt(variance);
        return new(
            name,
            count == 0 ? new("Laplace", ConstantRate, NoFreeFailure) : new("Laplace", ConstantRate, NullDistribution.Normal(laplace, significance)),
            count == 0
                ? new("MIL-HDBK-189", ConstantRate, NoFreeFailure)
                : new("MIL-HDBK-189", ConstantRate, NullDistribution.ChiSquared(2 * logSum, 2.0 * count, Tail.Both, PValueMethod.Exact, significance)),
            LewisRobinsonStatistic(systems, laplace) is { } statistic
                ? new("Lewis-Robinson", Renewal, NullDistribution.Normal(statistic, significance))
                : new("Lewis-Robinson", Renewal, new NoAnswer("TOO_FEW_FAILURES", "It takes three times between failures that are not all equal.")));
    }

    private static TrendTests WithCounts(
        string? name, SystemHistory[] systems, (double OffCentre, double Variance) ofAges, double significance)
    {
        var terms = systems.Select(system => system.Periods?.Trend() ?? default).Append(ofAges).ToList();
        double variance = terms.Sum(term => term.Variance);
        double statistic = terms.Sum(term => term.OffCentre) / Math.Sqrt(variance);
        TestResult laplace = variance > 0
            ? new("Laplace", ConstantRate, NullDistribution.Normal(statistic, significance))
            : new("Laplace", ConstantRate, new NoAnswer("TOO_FEW_PERIODS", "It takes two periods of one system."));
        return new(
            name,
            laplace,
            new("MIL-HDBK-189", ConstantRate, CountedPeriods.NeedsAges),
            new("Lewis-Robinson", Renewal, CountedPeriods.NeedsAges));
    }

    private static double? LewisRobinsonStatistic(SystemHistory[] systems, double laplace)
    {
        // Under renewal the gaps of a window are exchangeable, so Laplace's sum over them has an exact permutation variance.
        // A coefficient of variation pooled over short windows is too small, and would reject too often.
        double sum = 0, variance = 0;
        int count = 0;
        foreach (var system in systems)
        {
            foreach (double[] gaps in system.GapsByWindow())
            {
                // Gaps that differ by rounding alone carry no order.
                if (gaps.Length < 2 || gaps.Max() - gaps.Min() <= 1e-9 * gaps.Max())
                {
                    continue;
                }

                if (systems is [{ Windows.Length: 1 }] && gaps.Length >= LeastGapsForTextbookForm)
                {
                    return laplace * ArrayStatistics.Mean(gaps) / ArrayStatistics.StandardDeviation(gaps);
                }

                double n = gaps.Length;
                for (int index = 0; index < gaps.Length; index++)
                {
                    sum += (((n - 1) / 2) - index) * gaps[index];
                }

                variance += ArrayStatistics.Variance(gaps) * (n - 1) * n * (n + 1) / 12;
                count += gaps.Length;
            }
        }

        return count >= 3 ? sum / Math.Sqrt(variance) : null;
    }
}

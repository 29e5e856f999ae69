using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>The test that the textbooks give each family: Mann's, Bartlett's, and Kolmogorov–Smirnov with Lilliefors' distribution.</summary>
internal static class ClassicalFitTests
{
    // Beyond this, Stephens' scaling carries the null distribution from one sample size to another.
    private const int LargestSimulatedSample = 1000;

    /// <summary>The family's own test, if it has one.</summary>
    public static TestResult[] Of(
        LifeSample sample, FamilyForm form, InferenceOptions options, CancellationToken cancellationToken) =>
        form.Family switch
        {
            LifeFamily.Weibull => [Mann(sample, options)],
            LifeFamily.Exponential => [Bartlett(sample, options)],
            LifeFamily.Normal or LifeFamily.Lognormal => [KolmogorovSmirnov(sample, form, options, cancellationToken)],
            _ => [],
        };

    public static string NullHypothesis(FamilyForm form) =>
        $"The lives follow {("aeiou".Contains(form.Name[0]) ? "an" : "a")} {form.Name} distribution.";

    public static NoAnswer TooFewFailures(int least) => new("TOO_FEW_FAILURES", $"The test needs at least {least} failures.");

    public static NoAnswer NeedsCompleteLives => new("CENSORING_NOT_SUPPORTED", "The test holds only when every part was watched from new until it failed at a known age.");

    private static NoAnswer TooManyTies => new("TOO_MANY_TIES", "Too many failures share one age for this test.");

    private static TestResult Mann(LifeSample sample, InferenceOptions options)
    {
        const string Name = "Mann";
        string hypothesis = NullHypothesis(WeibullLife.Form);
        double parts = sample.Count, failures = sample.FailureCount;
        if (failures < 3)
        {
            return new(Name, hypothesis, TooFewFailures(3));
        }

        if (!sample.IsRightCensoredAtMost || (sample.Suspensions.Length > 0 && sample.Suspensions.Values.Min() < sample.Failures.Greatest()))
        {
            return new(Name, hypothesis, new NoAnswer("CENSORING_NOT_SUPPORTED", "The test holds only for exact lives watched from new, with no suspension before the last failure."));
        }

        double Expected(double rank) => StandardLife.SmallestExtreme.Quantile((rank - 0.5) / (parts + 0.25));
        double earlyGaps = Math.Floor(failures / 2), lateGaps = Math.Floor((failures - 1) / 2), early = 0, late = 0, passed = 0, previous = 0;
        foreach (var row in sample.RiskTable.FailureRows)
        {
            double gap = passed == 0 ? 0 : Math.Log(row.Age / previous) / (Expected(passed + 1) - Expected(passed));
            (early, late) = passed <= earlyGaps ? (early + gap, late) : (early, late + gap);
            (passed, previous) = (passed + row.Failures, row.Age);
        }

        double statistic = earlyGaps * late / (lateGaps * early);
        return double.IsFinite(statistic)
            ? new(Name, hypothesis, NullDistribution.Fisher(statistic, 2 * lateGaps, 2 * earlyGaps, Tail.Upper, PValueMethod.Approximation, options.Significance))
            : new(Name, hypothesis, TooManyTies);
    }

    private static TestResult Bartlett(LifeSample sample, InferenceOptions options)
    {
        const string Name = "Bartlett";
        string hypothesis = NullHypothesis(ExponentialLife.Form);
        double failures = sample.FailureCount;
        if (failures < 2 || !sample.IsComplete)
        {
            return new(Name, hypothesis, failures < 2 ? TooFewFailures(2) : NeedsCompleteLives);
        }

        double mean = sample.Failures.Sum() / failures;
        double statistic = Math.Max(0, -2 * sample.Failures.Select(age => Math.Log(age / mean)).Sum() / (1 + ((failures + 1) / (6 * failures))));
        return new(Name, hypothesis, NullDistribution.ChiSquared(statistic, failures - 1, Tail.Both, PValueMethod.Approximation, options.Significance));
    }

    private static TestResult KolmogorovSmirnov(LifeSample sample, FamilyForm form, InferenceOptions options, CancellationToken cancellationToken)
    {
        const string Name = "Kolmogorov-Smirnov (Lilliefors)";
        string hypothesis = NullHypothesis(form);
        if (sample.FailureCount < 4 || !sample.IsComplete)
        {
            return new(Name, hypothesis, sample.FailureCount < 4 ? TooFewFailures(4) : NeedsCompleteLives);
        }

        var rows = sample.RiskTable.Rows;
        var positions = new WeightedValues([.. rows.Select(row => form.ToAxis(row.Age))], [.. rows.Select(row => row.Failures)]);
        if (positions.Values[0] == positions.Values[^1])
        {
            return new(Name, hypothesis, TooManyTies);
        }

        int size = (int)Math.Min(sample.Count, LargestSimulatedSample), count = options.SimulationsOr(size <= 100 ? 9999 : 1999);
        var simulated = new WeightedValues(new double[size]);
        double[] draws = SimulationCache.Get((Name, StandardLife.Normal, size, count, options.Seed), () => NullDistribution.Simulate(count, options.Seed, Draw, cancellationToken));
        double scale = Stephens(size) / Stephens(sample.Count);
        return new(Name, hypothesis, NullDistribution.Simulated(Distance(positions), Array.ConvertAll(draws, draw => draw * scale), options.Significance));

        // Exponential spacings give a sample that is already in order.
        double Draw(SeededRandom random)
        {
            double hazard = 0;
            for (int i = 0; i < size; i++)
            {
                simulated.Values[i] = StandardLife.Normal.AtCumulativeHazard(hazard += random.NextExponential() / (size - i));
            }

            return Distance(simulated);
        }
    }

    private static double Stephens(double size) => Math.Sqrt(size) - 0.01 + (0.85 / Math.Sqrt(size));

    /// <summary>The greatest distance between the steps of a sorted sample and the normal with its mean and standard deviation.</summary>
    private static double Distance(WeightedValues sorted)
    {
        var (mean, squares) = sorted.Moments();
        double deviation = Math.Sqrt(squares / (sorted.Total - 1)), passed = 0, distance = 0;
        for (int i = 0; i < sorted.Length; i++)
        {
            double fitted = Quantiles.NormalUpperTail((mean - sorted.Values[i]) / deviation), before = passed / sorted.Total;
            passed += sorted.WeightAt(i);
            distance = Math.Max(distance, Math.Max(fitted - before, (passed / sorted.Total) - fitted));
        }

        return distance;
    }
}

using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Repairable;

/// <summary>
/// Pearson's test of counts in periods: Σ (n − e)²/e, where e follows from one shape and each system's own total.
/// </summary>
/// <param name="draws">How many samples to draw where the counts are too small for χ².</param>
internal sealed class CountFitTest(InferenceOptions options, int draws, CancellationToken cancellationToken)
{
    private const string Name = "Pearson's chi-squared";
    private const string Null = "The failures follow a power law.";
    private const double LeastExpectedForChiSquared = 5;

    // A count where none can be expected rejects at any level, and the statistic must stay finite.
    private const double LeastExpected = 1e-100;

    public TestResult Run(SystemHistory[] systems)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var failed = Array.FindAll(systems, system => system.Failures > 0);
        if (Array.Exists(failed, system => system.Periods is null))
        {
            return new(Name, Null, CountedPeriods.NeedsAges with { Message = "No test takes both ages and counts." });
        }

        int[][] counts = Array.ConvertAll(failed, system => system.Periods!.Counts);
        int freedom = counts.Sum(own => own.Length - 1) - 1;
        if (freedom < 1 || Shape(failed, counts) is not { HasMaximum: true } shape)
        {
            return new(Name, Null, new NoAnswer("TOO_FEW_PERIODS", "It takes three periods, and a fitted shape."));
        }

        double statistic = Statistic(failed, counts, shape.Beta);
        double[][] shares = Array.ConvertAll(failed, system => system.Periods!.Shares(shape.Beta));
        if (failed.Zip(shares, (system, own) => system.Failures * own.Min()).Min() >= LeastExpectedForChiSquared)
        {
            return new(Name, Null, NullDistribution.ChiSquared(
                statistic, freedom, Tail.Upper, PValueMethod.Approximation, options.Significance));
        }

        double Draw(SeededRandom random)
        {
            int[][] drawn = [.. failed.Zip(shares, (system, own) => RandomCounts.Draw(random, system.Failures, own))];
            return Statistic(failed, drawn, Shape(failed, drawn).Beta);
        }

        double[] simulated = NullDistribution.Simulate(draws, options.Seed, Draw, cancellationToken);
        return new(Name, Null, NullDistribution.Simulated(statistic, simulated, options.Significance));
    }

    private static ShapeLikelihood Shape(SystemHistory[] systems, int[][] counts) =>
        new([.. systems.Zip(counts, (system, own) => system.Periods!.Group(system.Exposure, own))]);

    private static double Statistic(SystemHistory[] systems, int[][] counts, double beta)
    {
        double sum = 0;
        foreach (var (system, own) in systems.Zip(counts))
        {
            double[] shares = system.Periods!.Shares(beta);
            for (int i = 0; i < own.Length; i++)
            {
                double expected = Math.Max(system.Failures * shares[i], LeastExpected);
                sum += (own[i] - expected) * (own[i] - expected) / expected;
            }
        }

        return sum;
    }
}

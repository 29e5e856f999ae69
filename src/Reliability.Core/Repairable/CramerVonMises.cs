using System.Collections.Concurrent;
using Reliability.Core.Inference;

namespace Reliability.Core.Repairable;

/// <summary>C² = 1/(12M) + Σ (uᵢ − (2i − 1)/(2M))², where uᵢ are the sorted shares of fitted intensity before each failure.</summary>
internal sealed class CramerVonMises(InferenceOptions options, CancellationToken cancellationToken)
{
    private const string Name = "Cramér-von Mises";
    private const string Null = "The failures follow a power law.";
    private const int DefaultDraws = 39_999;

    // The null distribution has converged by these counts: it moves less than the simulation's own error beyond them.
    private const int LimitingCount = 60;
    private const int LimitingBootstrapCount = 400;

    private const int LeastForBootstrap = 10;

    // At most 60 arrays of 320 kB, shared by every request that keeps the default seed.
    private static readonly ConcurrentDictionary<int, double[]> DefaultNulls = new();

    private readonly ConcurrentDictionary<int, double[]> nulls =
        options.Seed == InferenceOptions.Default.Seed && options.SimulationsOr(DefaultDraws) == DefaultDraws ? DefaultNulls : new();

    public TestResult Run(SystemHistory[] systems)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Sample[] samples = [.. systems.Where(system => system.FreeCount > 0).Select(Sample.Of)];
        int count = samples.Sum(sample => sample.Failures.Length);
        bool fromZero = Array.TrueForAll(samples, sample => sample.Exposure.IsFromZero);
        if (count < (fromZero ? 2 : LeastForBootstrap) || Shape(samples) is var shape && shape.Beta >= PowerLaw.GreatestBeta)
        {
            return new(Name, Null, new NoAnswer("TOO_FEW_FAILURES", fromZero
                ? "It takes two failures before the end of observation."
                : $"With late entry or gaps it takes {LeastForBootstrap} failures before the end of observation."));
        }

        double[] draws = fromZero ? nulls.GetOrAdd(Math.Min(count, LimitingCount), SimulateFromZero) : Bootstrap(samples, count, shape.Beta);
        return new(Name, Null, NullDistribution.Simulated(Statistic(samples, shape), draws, options.Significance));
    }

    private static ShapeLikelihood Shape(Sample[] samples) =>
        new(Array.ConvertAll(samples, sample => new FailureGroup(sample.Exposure, sample.Failures.Length, sample.Failures.Sum(failure => failure.LogAge))));

    private static double Statistic(Sample[] samples, ShapeLikelihood shape)
    {
        double unbiased = shape.Beta * (shape.Count - 1) / shape.Count;
        double[] shares = new double[shape.Count];
        int filled = 0;
        foreach (var sample in samples)
        {
            var ages = new FailureAgeDistribution(sample.Exposure, unbiased);
            foreach (var (window, logAge) in sample.Failures)
            {
                shares[filled++] = ages.Share(window, logAge);
            }
        }

        Array.Sort(shares);
        return Distance(shares);
    }

    private static double Distance(double[] sortedShares)
    {
        double step = 1.0 / sortedShares.Length, sum = step / 12;
        for (int i = 0; i < sortedShares.Length; i++)
        {
            double miss = sortedShares[i] - ((i + 0.5) * step);
            sum += miss * miss;
        }

        return sum;
    }

    private double[] SimulateFromZero(int count) => CramerVonMisesNull.Simulate(count, options.SimulationsOr(DefaultDraws), options.Seed, cancellationToken);

    // The null distribution depends on the mix of windows, which taking every so many failures preserves.
    private double[] Bootstrap(Sample[] samples, int count, double beta)
    {
        double kept = Math.Min(1, (double)LimitingBootstrapCount / count);
        List<Sample> thinned = [];
        int before = 0;
        foreach (var sample in samples)
        {
            int size = (int)((before + sample.Failures.Length) * kept) - (int)(before * kept);
            before += sample.Failures.Length;
            if (size > 0)
            {
                thinned.Add(sample with { Failures = new (int, double)[size] });
            }
        }

        Sample[] redrawn = [.. thinned];
        var ages = Array.ConvertAll(redrawn, sample => new FailureAgeDistribution(sample.Exposure, beta));
        return NullDistribution.Simulate(
            options.SimulationsOr(999),
            options.Seed,
            random =>
            {
                for (int i = 0; i < redrawn.Length; i++)
                {
                    foreach (ref var failure in redrawn[i].Failures.AsSpan())
                    {
                        failure = ages[i].Draw(random);
                    }
                }

                return Statistic(redrawn, Shape(redrawn));
            },
            cancellationToken);
    }

    private sealed record Sample(Exposure Exposure, (int Window, double LogAge)[] Failures)
    {
        public static Sample Of(SystemHistory system) =>
            new(system.Exposure, Array.ConvertAll(system.FreeAges.ToArray(), age => (system.WindowOf(age), Math.Log(age / system.End))));
    }
}

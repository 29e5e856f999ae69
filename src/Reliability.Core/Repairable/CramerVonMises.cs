using System.Collections.Concurrent;
using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Repairable;

/// <summary>C² = 1/(12M) + Σ (uᵢ − (2i − 1)/(2M))², where uᵢ are the sorted shares of fitted intensity before each failure.</summary>
/// <param name="systemCount">The size of the fleet, each of whose systems is tested too.</param>
internal sealed class CramerVonMises(InferenceOptions options, int systemCount, CancellationToken cancellationToken)
{
    private const string Name = "Cramér-von Mises";
    private const string Null = "The failures follow a power law.";
    private const int DefaultDraws = 39_999;
    private const int BootstrapDraws = 999;

    // The null distribution has converged by these counts: it moves less than the simulation's own error beyond them.
    private const int LimitingCount = 60;
    private const int LimitingBootstrapCount = 400;

    private const int LeastForBootstrap = 10;

    // At most 60 arrays of 320 kB, shared by every request that keeps the default seed.
    private static readonly ConcurrentDictionary<int, double[]> DefaultNulls = new();

    private readonly ConcurrentDictionary<int, double[]> nulls =
        options.Seed == InferenceOptions.Default.Seed && options.SimulationsOr(DefaultDraws) == DefaultDraws ? DefaultNulls : new();

    private readonly OneWindowNull? inLanes =
        systemCount >= WindowLanes.LeastWindows ? new(options.SimulationsOr(BootstrapDraws), options.Seed) : null;

    public TestResult Run(SystemHistory[] systems)
    {
        cancellationToken.ThrowIfCancellationRequested();
        int count = systems.Sum(system => system.FreeCount);
        bool fromZero = Array.TrueForAll(systems, system => system.FreeCount == 0 || system.Exposure.IsFromZero);
        bool isEnough = count >= (fromZero ? 2 : LeastForBootstrap);
        Sample[] samples = isEnough ? [.. systems.Where(system => system.FreeCount > 0).Select(Sample.Of)] : [];
        if (!isEnough || new ShapeLikelihood(Groups(samples)) is var shape && shape.Beta >= PowerLaw.GreatestBeta)
        {
            return new(Name, Null, new NoAnswer("TOO_FEW_FAILURES", fromZero
                ? "It takes two failures before the end of observation."
                : $"With late entry or gaps it takes {LeastForBootstrap} failures before the end of observation."));
        }

        double statistic = Statistic(samples, shape);
        double[] draws = fromZero
            ? nulls.GetOrAdd(Math.Min(count, LimitingCount), SimulateFromZero)
            : Bootstrap(samples, count, shape);
        return new(Name, Null, NullDistribution.Simulated(statistic, draws, options.Significance));
    }

    private static FailureGroup[] Groups(Sample[] samples) =>
        Array.ConvertAll(samples, each => new FailureGroup(each.Exposure, each.Failures.Length, each.SumOfLogs()));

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

        Sorting.Sort(shares);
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
    private double[] Bootstrap(Sample[] samples, int count, ShapeLikelihood shape)
    {
        if (samples is [{ Exposure: var only }] && inLanes?.Serves(only, count) == true)
        {
            return inLanes.Simulate(only.OnlyWidth, count, shape.Beta);
        }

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
        var groups = Groups(redrawn);
        var ages = new FailureAgeDistribution[redrawn.Length];
        for (int i = 0; i < ages.Length; i++)
        {
            ages[i] = new(redrawn[i].Exposure, shape.Beta);
        }

        return NullDistribution.Simulate(
            options.SimulationsOr(BootstrapDraws),
            options.Seed,
            random =>
            {
                for (int i = 0; i < redrawn.Length; i++)
                {
                    foreach (ref var failure in redrawn[i].Failures.AsSpan())
                    {
                        failure = ages[i].Draw(random);
                    }

                    groups[i].SumOfLogs = redrawn[i].SumOfLogs();
                }

                shape.Refit(groups);
                return Statistic(redrawn, shape);
            },
            cancellationToken);
    }

    private sealed record Sample(Exposure Exposure, (int Window, double LogAge)[] Failures)
    {
        public static Sample Of(SystemHistory system) =>
            new(system.Exposure, Array.ConvertAll(system.FreeAges.ToArray(), age => (system.WindowOf(age), Math.Log(age / system.End))));

        public double SumOfLogs()
        {
            double sumOfLogs = 0;
            foreach (var failure in Failures)
            {
                sumOfLogs += failure.LogAge;
            }

            return sumOfLogs;
        }
    }
}

using Reliability.Core.Numerics;

namespace Reliability.Core.Inference;

internal enum Tail
{
    Upper,
    Both,
}

/// <summary>Turns a statistic into an outcome, given its distribution under the null hypothesis.</summary>
internal static class NullDistribution
{
    public static TestOutcome Normal(double statistic, double significance) => Judge(
        statistic,
        (Quantiles.NormalUpperTail(-statistic), Quantiles.NormalUpperTail(statistic)),
        Quantiles.Normal,
        Tail.Both,
        PValueMethod.Approximation,
        significance);

    public static TestOutcome ChiSquared(double statistic, double freedom, Tail tail, PValueMethod method, double significance)
    {
        var outcome = Judge(statistic, Quantiles.ChiSquaredTails(freedom, statistic), p => Quantiles.ChiSquared(freedom, p), tail, method, significance);
        return outcome with { DegreesOfFreedom = [freedom] };
    }

    /// <summary>Twice a gain in log-likelihood, referred to χ².</summary>
    public static TestOutcome LikelihoodRatio(double gain, int freedom, double significance) =>
        ChiSquared(Math.Max(0, 2 * gain), freedom, Tail.Upper, PValueMethod.Approximation, significance);

    public static TestOutcome Fisher(double statistic, double numerator, double denominator, Tail tail, PValueMethod method, double significance)
    {
        var tails = Quantiles.FisherTails(numerator, denominator, statistic);
        var outcome = Judge(statistic, tails, p => Quantiles.Fisher(numerator, denominator, p), tail, method, significance);
        return outcome with { DegreesOfFreedom = [numerator, denominator] };
    }

    /// <summary>Draws the statistic <paramref name="count"/> times, and returns the draws in rising order.</summary>
    public static double[] Simulate(int count, ulong seed, Func<SeededRandom, double> draw, CancellationToken cancellationToken)
    {
        var random = new SeededRandom(seed);
        double[] draws = new double[count];
        for (int i = 0; i < count; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            draws[i] = draw(random);
        }

        Sorting.Sort(draws);
        return draws;
    }

    /// <summary>An upper-tail test against sorted draws. The observed value counts as one of them, so p is never 0.</summary>
    public static TestOutcome Simulated(double statistic, double[] sortedDraws, double significance)
    {
        // A draw that ties with the statistic must count as extreme whichever way rounding fell.
        int found = Array.BinarySearch(sortedDraws, statistic - (1e-9 * (1 + Math.Abs(statistic))));
        int count = sortedDraws.Length, asExtreme = count - (found < 0 ? ~found : found);
        int rejecting = (int)((significance * (count + 1)) + 1e-9);
        return new TestOutcome(statistic, (asExtreme + 1.0) / (count + 1), PValueMethod.Simulation, significance)
        {
            Simulations = count,
            UpperCriticalValue = rejecting > 0 ? Elementary.IfFinite(sortedDraws[count - rejecting]) : null,
        };
    }

    private static TestOutcome Judge(
        double statistic, (double Lower, double Upper) tails, Func<double, double> quantile, Tail tail, PValueMethod method, double significance) =>
        tail == Tail.Upper
            ? new(statistic, tails.Upper, method, significance) { UpperCriticalValue = quantile(1 - significance) }
            : new(statistic, Math.Min(1, 2 * Math.Min(tails.Lower, tails.Upper)), method, significance)
            {
                LowerCriticalValue = quantile(significance / 2),
                UpperCriticalValue = quantile(1 - (significance / 2)),
            };
}

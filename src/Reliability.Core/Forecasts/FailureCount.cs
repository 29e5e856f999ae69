using Reliability.Core.Numerics;

namespace Reliability.Core.Forecasts;

/// <summary>The Poisson-binomial distribution: how many parts fail, when each has a chance of its own.</summary>
internal sealed class FailureCount
{
    // Above this, the normal curve with a correction for skew is within 0.0005 of the distribution function.
    private const double GreatestVarianceToConvolve = 100;
    private const double Negligible = 1e-12;

    private readonly double mean;
    private readonly double variance;
    private readonly double third;
    private readonly double first;
    private readonly double[]? cumulative;

    public FailureCount(IReadOnlyList<(double Count, double Chance)> groups)
    {
        foreach (var (count, chance) in groups)
        {
            mean += count * chance;
            variance += count * chance * (1 - chance);
            third += count * chance * (1 - chance) * (1 - (2 * chance));
        }

        if (variance > GreatestVarianceToConvolve)
        {
            return;
        }

        double[] chances = [1];
        foreach (var (count, chance) in groups)
        {
            var (least, own) = Binomial(count, chance);
            double[] sums = Convolution.Of(chances, own);
            int from = Array.FindIndex(sums, IsWorthKeeping);
            (first, chances) = (first + least + from, sums[from..(Array.FindLastIndex(sums, IsWorthKeeping) + 1)]);
        }

        double total = 0;
        cumulative = Array.ConvertAll(chances, chance => total += chance);
    }

    /// <summary>
    /// The least count, up to a greatest one, at which the mean of some distribution functions reaches a share.
    /// </summary>
    public static double Quantile(IReadOnlyList<FailureCount> mixed, double share, double greatest)
    {
        double below = -1, reached = greatest;
        while (reached - below > Math.Max(1, 1e-15 * reached))
        {
            double middle = Math.Floor((below + reached) / 2);
            (below, reached) = mixed.Average(each => each.AtMost(middle)) >= share
                ? (below, middle)
                : (middle, reached);
        }

        return reached;
    }

    public double AtMost(double count)
    {
        if (cumulative is not null)
        {
            return count < first ? 0 : count - first >= cumulative.Length ? 1 : cumulative[(int)(count - first)];
        }

        double z = (count + 0.5 - mean) / Math.Sqrt(variance), skew = third / Math.Pow(variance, 1.5);
        double density = Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI);
        return Math.Clamp(Quantiles.NormalUpperTail(-z) + (skew * (1 - (z * z)) * density / 6), 0, 1);
    }

    private static bool IsWorthKeeping(double chance) => chance > Negligible;

    /// <summary>
    /// The chances that are not negligible, worked out from the likeliest count, and the least such count.
    /// </summary>
    private static (double Least, List<double> Chances) Binomial(double count, double chance)
    {
        double likeliest = Math.Min(count, Math.Floor((count + 1) * chance)), odds = chance / (1 - chance);
        List<double> chances = [1];
        double least = likeliest;
        for (; least > 0 && chances[^1] > Negligible; least--)
        {
            chances.Add(chances[^1] * least / (count - least + 1) / odds);
        }

        chances.Reverse();
        for (double failed = likeliest; failed < count && chances[^1] > Negligible; failed++)
        {
            chances.Add(chances[^1] * (count - failed) / (failed + 1) * odds);
        }

        double total = chances.Sum();
        return (least, chances.ConvertAll(each => each / total));
    }
}

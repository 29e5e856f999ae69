using System.Numerics.Tensors;
using Reliability.Core.Numerics;

namespace Reliability.Core.Spares;

/// <summary>
/// A count of withdrawals of varying size, by Panjer's recursion. Large sizes are counted in grains of several parts.
/// Where the withdrawals are many, a gamma distribution with the same mean and variance takes over.
/// </summary>
internal sealed class LumpyDemand : LeadTimeDemand
{
    private const int MostSizes = 256;
    private const int MostGrains = 20_000;
    private const double MostWithdrawals = 100;
    private const double Negligible = 1e-9;

    private readonly double grain;
    private readonly Total atOrder;
    private readonly Total aheadOfPart;

    /// <param name="sizes">The chance of each number of grains.</param>
    /// <param name="order">In grains.</param>
    private LumpyDemand(DemandCount count, double[] sizes, double grain, int order, long usualOrder)
    {
        (this.grain, UsualOrder) = (grain, usualOrder);
        double any = sizes.Skip(1).Sum();
        count = count.Thinned(any);
        sizes = [0, .. sizes.Skip(1).Select(chance => chance / any)];
        var size = Moments(sizes);
        double mean = count.Mean * size.Mean;
        double variance = (count.Mean * size.Variance) + (count.Variance * size.Mean * size.Mean);
        bool isSmall = count.Mean <= MostWithdrawals && mean + (8 * Math.Sqrt(variance)) <= MostGrains;
        double[]? demand = isSmall ? Compound(count, sizes) : null;
        Total With(double[] undershoot)
        {
            var more = Moments(undershoot);
            double[]? chances = demand is null ? null : Convolution.Of(demand, undershoot);
            return new(mean + more.Mean, variance + more.Variance, chances);
        }

        aheadOfPart = With(Undershoot(sizes, sizes.Length));
        atOrder = order >= sizes.Length - 1 ? aheadOfPart : With(Undershoot(sizes, order));
    }

    public override double Mean => grain * atOrder.Mean;

    public override double Variance => grain * grain * atOrder.Variance;

    public override long UsualOrder { get; }

    /// <param name="seen">Each is as likely as any other, and so is one that is larger than them all.</param>
    public static LumpyDemand OfSizes(DemandCount count, double[] seen, long? orderSize)
    {
        double mean = seen.Average(), usualOrder = Math.Ceiling(seen.Max());
        double deviation = seen.Length > 1
            ? Math.Sqrt(seen.Sum(size => (size - mean) * (size - mean)) / (seen.Length - 1))
            : Math.Max(0, mean - 1) / 2;
        seen = [.. seen, seen.Max() + deviation];
        double largest = Math.Ceiling(seen[^1]), grain = Math.Ceiling(largest / MostSizes);
        double[] sizes = new double[(int)(largest / grain) + 2];
        foreach (double size in seen)
        {
            // A size between two whole grains is shared between them, which keeps the mean.
            int below = (int)(size / grain);
            double rest = (size / grain) - below;
            sizes[below] += (1 - rest) / seen.Length;
            sizes[below + 1] += rest / seen.Length;
        }

        int order = (int)Math.Clamp((orderSize ?? usualOrder) / grain, 1, sizes.Length);
        return new(count, sizes, grain, order, (long)usualOrder);
    }

    public static LumpyDemand OfGeometricSizes(DemandCount count, double meanSize)
    {
        // In grains the sizes are geometric again, and the count is scaled so that mean and variance stay as they are.
        const double LargestMean = 12;
        double grain = Math.Ceiling(meanSize / LargestMean), mean = ((((2 * meanSize) - 1) / grain) + 1) / 2;
        double[] sizes = new double[MostSizes];
        for (int size = 1; size < sizes.Length; size++)
        {
            sizes[size] = Math.Pow(1 - (1 / mean), size - 1) / mean;
        }

        return new(count.Thinned(meanSize / (grain * mean)), sizes, grain, MostSizes, 1);
    }

    // A total of n grains stands for any number of parts from n grains to just under n + 1.
    public override double ChanceOfAtMost(long parts) => atOrder.AtMost(Math.Floor((parts + 1) / grain) - 1);

    protected override double Beyond(long parts) => grain * aheadOfPart.Beyond((parts - ((grain - 1) / 2)) / grain);

    private static (double Mean, double Variance) Moments(double[] chances)
    {
        double mean = chances.Select((chance, value) => chance * value).Sum();
        return (mean, chances.Select((chance, value) => chance * (value - mean) * (value - mean)).Sum());
    }

    /// <summary>
    /// How far below the point a withdrawal takes the stock: u as often as a size lies in (u, u + order].
    /// </summary>
    private static double[] Undershoot(double[] sizes, int order)
    {
        double[] weights = new double[sizes.Length];
        for (int below = 0; below + 1 < sizes.Length; below++)
        {
            weights[below] = TensorPrimitives.Sum<double>(
                sizes.AsSpan(below + 1, Math.Min(order, sizes.Length - below - 1)));
        }

        TensorPrimitives.Divide(weights, weights.Sum(), weights);
        return weights;
    }

    private static double[] Compound(DemandCount count, double[] sizes)
    {
        var (a, b) = count.Ratios;
        int largest = sizes.Length - 1;
        double[] reversed = [.. sizes.Skip(1).Reverse()];
        double[] weighted = [.. reversed.Select((chance, index) => chance * (largest - index))];
        double[] chances = new double[4 * largest];
        double left = 1 - (chances[0] = count.ChanceOfNone);
        int total = 1;
        for (; left > Negligible && total < 10 * MostGrains; left -= chances[total++])
        {
            if (total == chances.Length)
            {
                Array.Resize(ref chances, 2 * total);
            }

            int terms = Math.Min(total, largest);
            var before = chances.AsSpan(total - terms, terms);
            chances[total] = (a * TensorPrimitives.Dot<double>(before, reversed.AsSpan(largest - terms)))
                + (b / total * TensorPrimitives.Dot<double>(before, weighted.AsSpan(largest - terms)));
        }

        return chances[..total];
    }

    /// <summary>A number of grains. Without its chances it is a rounded gamma.</summary>
    private sealed record Total(double Mean, double Variance, double[]? Chances)
    {
        private double Shape => Mean * Mean / Variance;

        public double AtMost(double grains) => grains < 0 ? 0
            : Chances is null ? IncompleteGamma.Lower(Shape, (grains + 0.5) * Shape / Mean)
            : grains >= Chances.Length - 1 ? 1
            : Math.Min(1, TensorPrimitives.Sum<double>(Chances.AsSpan(0, (int)grains + 1)));

        public double Beyond(double grains) => grains <= 0 ? Mean - grains
            : Chances is null
            ? (Mean * IncompleteGamma.Upper(Shape + 1, grains * Shape / Mean))
                - (grains * IncompleteGamma.Upper(Shape, grains * Shape / Mean))
            : Chances.Select((chance, value) => chance * Math.Max(0, value - grains)).Sum();
    }
}

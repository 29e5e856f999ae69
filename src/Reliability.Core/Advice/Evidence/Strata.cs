using Reliability.Core.Numerics;

namespace Reliability.Core.Advice;

/// <summary>Variates that cover their distribution evenly, so that a few do the work of many random ones.</summary>
internal static class Strata
{
    private const double GoldenStep = 0.6180339887498949;

    /// <summary>The middles of equally likely slices of the standard normal. Neighbours lie far apart.</summary>
    public static double[] Normals(int count, SeededRandom random, double step = GoldenStep)
    {
        double offset = random.NextDouble();
        double[] normals = new double[count];
        var order = Enumerable.Range(0, count).OrderBy(index => (offset + (index * step)) % 1);
        foreach (var (rank, index) in order.Index())
        {
            normals[index] = Quantiles.Normal((rank + 0.5) / count);
        }

        return normals;
    }

    /// <summary>A gamma variate of mean 1 from a standard normal one, by Wilson and Hilferty's cube.</summary>
    public static double Gamma(double shape, double normal) =>
        Math.Pow(Math.Max(0.1, 1 - (1 / (9 * shape)) + (normal / (3 * Math.Sqrt(shape)))), 3);

    /// <summary>The least value at or below which a share of the weight lies.</summary>
    public static double Quantile(IEnumerable<(double Value, double Weight)> sample, double share)
    {
        (double Value, double Weight)[] all = [.. sample];
        double[] values = Array.ConvertAll(all, each => each.Value);
        double[] weights = Array.ConvertAll(all, each => each.Weight);
        Array.Sort(values, weights);

        // Equal weights reach a share exactly, and rounding must not decide on which side.
        double left = (share - 1e-9) * weights.Sum();
        int at = 0;
        while (at + 1 < values.Length && (left -= weights[at]) > 0)
        {
            at++;
        }

        return values[at];
    }
}

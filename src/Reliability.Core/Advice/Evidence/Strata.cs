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
        double[] indices = new double[count];
        for (int index = 0; index < count; index++)
        {
            (normals[index], indices[index]) = ((offset + (index * step)) % 1, index);
        }

        Array.Sort(normals, indices);
        for (int rank = 0; rank < count; rank++)
        {
            normals[(int)indices[rank]] = Quantiles.Normal((rank + 0.5) / count);
        }

        return normals;
    }

    public static void Shuffle<T>(T[] items, SeededRandom random)
    {
        for (int at = items.Length - 1; at > 0; at--)
        {
            int other = random.Next(at + 1);
            (items[at], items[other]) = (items[other], items[at]);
        }
    }

    /// <summary>A gamma variate of mean 1 from a standard normal one, by Wilson and Hilferty's cube.</summary>
    public static double Gamma(double shape, double normal) =>
        Math.Pow(Math.Max(0.1, 1 - (1 / (9 * shape)) + (normal / (3 * Math.Sqrt(shape)))), 3);

    /// <summary>The least value at or below which a share of the weight lies.</summary>
    public static double Quantile(IEnumerable<double> sample, IEnumerable<double> sampleWeights, double share)
    {
        double[] values = [.. sample], weights = [.. sampleWeights];
        Array.Sort(values, weights);

        // Equal weights reach a share exactly, and rounding must not decide on which side.
        double left = (share - 1e-9) * Spans.Survey(weights).Sum;
        int at = 0;
        while (at + 1 < values.Length && (left -= weights[at]) > 0)
        {
            at++;
        }

        return values[at];
    }
}

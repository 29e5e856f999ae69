using MathNet.Numerics.Distributions;
using Reliability.Core.Numerics;

namespace Reliability.Core.Repairable;

/// <summary>Where in one system's windows a failure falls, given the shape. Ages are on the scale of <see cref="Exposure"/>.</summary>
internal sealed class FailureAgeDistribution
{
    // So many factors of at least 2^−53 cannot underflow.
    private const int MostFactors = 16;

    // With a smaller share, the factors are so near 1 that their product loses digits.
    private const double LeastShareForProducts = 1e-3;

    private readonly Exposure exposure;
    private readonly double beta;
    private readonly double[] massUpTo;

    // The share of Exposure.Depth if there is one window, or else 0.
    private readonly double onlyShare;

    public FailureAgeDistribution(Exposure exposure, double beta)
    {
        (this.exposure, this.beta) = (exposure, beta);
        massUpTo = new double[exposure.Windows.Length];
        double mass = 0;
        for (int i = 0; i < massUpTo.Length; i++)
        {
            var (high, width, _) = exposure.Windows[i];
            massUpTo[i] = mass += Math.Exp(beta * high) * Exposure.Depth(beta * width).Share;
        }

        onlyShare = massUpTo.Length == 1 ? mass : 0;
    }

    /// <summary>The share of the observed intensity that lies before an age, which is uniform if the shape is right.</summary>
    public double Share(int window, double logAge)
    {
        double high = exposure.Windows[window].High;
        return (massUpTo[window] + (Math.Exp(beta * high) * Elementary.ExpM1(beta * (logAge - high)))) / massUpTo[^1];
    }

    public (int Window, double LogAge) Draw(SeededRandom random)
    {
        int window = massUpTo.Length == 1 ? 0 : random.NextIndex(massUpTo);
        var (high, width, _) = exposure.Windows[window];
        double share = onlyShare > 0 ? onlyShare : Exposure.Depth(beta * width).Share;
        return (window, high + (Elementary.Log1P(-share * random.NextDouble()) / beta));
    }

    /// <summary>The sum of the log ages of so many failures, which is all that a fit needs of them.</summary>
    public double DrawSum(SeededRandom random, int count)
    {
        if (exposure.IsFromZero && count > 0)
        {
            return -Gamma.Sample(random, count, beta);
        }

        if (onlyShare >= LeastShareForProducts && count <= MostFactors)
        {
            double product = 1;
            for (int i = 0; i < count; i++)
            {
                product *= 1 - (onlyShare * random.NextDouble());
            }

            return Math.Log(product) / beta;
        }

        double sum = 0;
        for (int i = 0; i < count; i++)
        {
            sum += Draw(random).LogAge;
        }

        return sum;
    }
}

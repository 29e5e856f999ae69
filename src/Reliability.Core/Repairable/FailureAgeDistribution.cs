using MathNet.Numerics.Distributions;
using Reliability.Core.Numerics;

namespace Reliability.Core.Repairable;

/// <summary>Where in one system's windows a failure falls, given the shape. Ages are on the scale of <see cref="Exposure"/>.</summary>
internal readonly struct FailureAgeDistribution
{
    private readonly Exposure exposure;
    private readonly double beta;
    private readonly double mass;

    // Null for one window.
    private readonly double[]? massUpTo;

    public FailureAgeDistribution(Exposure exposure, double beta)
    {
        (this.exposure, this.beta) = (exposure, beta);
        if (exposure.OnlyWidth > 0)
        {
            mass = Exposure.Depth(beta * exposure.OnlyWidth).Share;
            return;
        }

        massUpTo = new double[exposure.Windows.Length];
        for (int i = 0; i < massUpTo.Length; i++)
        {
            var (high, width, _) = exposure.Windows[i];
            massUpTo[i] = mass += Math.Exp(beta * high) * Exposure.Depth(beta * width).Share;
        }
    }

    /// <summary>The share of the observed intensity that lies before an age, which is uniform if the shape is right.</summary>
    public double Share(int window, double logAge)
    {
        double high = exposure.Windows[window].High, after = Exposure.Depth(beta * (high - logAge)).Share;
        return (massUpTo is null ? mass - after : massUpTo[window] - (Math.Exp(beta * high) * after)) / mass;
    }

    public (int Window, double LogAge) Draw(SeededRandom random)
    {
        int window = massUpTo is null ? 0 : random.NextIndex(massUpTo);
        var (high, width, _) = exposure.Windows[window];
        double share = massUpTo is null ? mass : Exposure.Depth(beta * width).Share;
        return (window, high + (Elementary.Log1P(-share * random.NextDouble()) / beta));
    }

    /// <summary>The sum of the log ages of so many failures, which is all that a fit needs of them.</summary>
    public double DrawSum(SeededRandom random, int count)
    {
        if (exposure.IsFromZero && count > 0)
        {
            return -Gamma.Sample(random, count, beta);
        }

        double sum = 0;
        for (int i = 0; i < count; i++)
        {
            sum += Draw(random).LogAge;
        }

        return sum;
    }
}

using MathNet.Numerics.Distributions;

namespace Reliability.Core.Numerics;

/// <summary>A multinomial draw, in a time that grows with the log of the total. Math.NET places each item.</summary>
internal static class RandomCounts
{
    private const int MostDrawnSingly = 16;

    public static int[] Draw(SeededRandom random, int total, double[] weights)
    {
        double[] upTo = new double[weights.Length];
        double sum = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            upTo[i] = sum += weights[i];
        }

        int[] counts = new int[weights.Length];
        for (int i = weights.Length - 1; i >= 0 && total > 0; i--)
        {
            counts[i] = i == 0 ? total : Binomial(random, total, weights[i] / upTo[i]);
            total -= counts[i];
        }

        return counts;
    }

    // The middle one of n sorted uniforms has a beta distribution, and settles half of them at once.
    private static int Binomial(SeededRandom random, int trials, double chance)
    {
        int successes = 0;
        while (trials > MostDrawnSingly)
        {
            int rank = (trials + 1) / 2;
            double middle = Beta.Sample(random, rank, trials + 1 - rank);
            if (middle <= chance)
            {
                successes += rank;
                (trials, chance) = (trials - rank, (chance - middle) / (1 - middle));
            }
            else
            {
                (trials, chance) = (rank - 1, chance / middle);
            }
        }

        for (; trials > 0; trials--)
        {
            successes += random.NextDouble() < chance ? 1 : 0;
        }

        return successes;
    }
}

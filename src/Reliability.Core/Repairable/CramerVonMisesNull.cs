using System.Runtime.CompilerServices;
using Reliability.Core.Numerics;
using Reliability.Core.Numerics.Vectors;

namespace Reliability.Core.Repairable;

/// <summary>
/// The null distribution of C² for observation from age 0, where it is free of β and θ: the −ln u are exponential, and
/// Rényi's sums give them already sorted. Every small analysis waits for it, so a vector holds one draw in each lane.
/// </summary>
internal static class CramerVonMisesNull
{
    /// <returns>The draws in rising order.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Simulate(int failures, int count, ulong seed, CancellationToken cancellationToken)
    {
        int lanes = Lanes256.Count;
        var random = new SeededRandom(seed);
        double[] depths = new double[failures * lanes], draws = new double[count + lanes];
        for (int done = 0; done < count; done += lanes)
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (int i = 0; i < depths.Length; i++)
            {
                depths[i] = random.NextDouble();
            }

            Lanes256 depth = 0, total = 0, statistic = 1.0 / (12 * failures);
            for (int rank = failures - 1; rank >= 0; rank--)
            {
                var logUniform = LaneMath.Log(Lanes256.Load(in depths[0], rank * lanes));
                total += logUniform;
                (depth += logUniform * (1.0 / (rank + 1))).Store(ref depths[0], rank * lanes);
            }

            var scale = (1 - failures) / total;
            for (int rank = 0; rank < failures; rank++)
            {
                var miss = LaneMath.Exp(scale * Lanes256.Load(in depths[0], rank * lanes)) - ((rank + 0.5) / failures);
                statistic += miss * miss;
            }

            statistic.Store(ref draws[0], done);
        }

        draws = draws[..count];
        Sorting.Sort(draws);
        return draws;
    }
}

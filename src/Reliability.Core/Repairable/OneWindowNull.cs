using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Reliability.Core.Numerics;
using Reliability.Core.Numerics.Vectors;

namespace Reliability.Core.Repairable;

/// <summary>
/// The bootstrap of C² for systems with one window each, with a sample in each lane. A failure's share falls as its
/// uniform number rises, and every bootstrap has the same seed, so systems of one count share their sorted numbers.
/// </summary>
internal sealed class OneWindowNull(int count, ulong seed)
{
    // The numbers that are kept take at most 13 MB.
    private const int MostFailures = 40;
    private const int MostDraws = 2000;

    // In a narrower window, e^x − 1 and ln(1 + x) would lose too many digits as they are written here.
    private const double LeastWidth = 1e-3;

    private readonly ConcurrentDictionary<int, double[]> uniforms = new();

    public bool Serves(Exposure exposure, int failures) =>
        exposure.OnlyWidth >= LeastWidth && failures <= MostFailures && count <= MostDraws;

    /// <returns>The draws in rising order.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Simulate(double width, int failures, double beta)
    {
        int lanes = Lanes256.Count;
        double[] sorted = uniforms.GetOrAdd(failures, SortedUniforms);
        double[] logs = new double[failures * lanes], draws = new double[count + lanes];
        double fall = -Exposure.Depth(beta * width).Share, perSpan = 1 / (beta * width), step = 1.0 / failures;
        for (int done = 0; done < count; done += lanes)
        {
            Lanes256 total = 0, statistic = step / 12;
            for (int rank = 0; rank < failures; rank++)
            {
                var uniform = Lanes256.Load(in sorted[0], (done * failures) + (rank * lanes));
                var log = LaneMath.Log(Lanes256.MultiplyAdd(uniform, fall, 1));
                log.Store(ref logs[0], rank * lanes);
                total += log;
            }

            var unbiased = WindowLanes.LikeliestSpan(total * (-perSpan * step), width, steps: 2) * (1 - step);
            Lanes256 scale = unbiased * perSpan, perMass = 1 / WindowLanes.Depth(unbiased).Share;
            for (int rank = 0; rank < failures; rank++)
            {
                var after = (1 - LaneMath.Exp(scale * Lanes256.Load(in logs[0], rank * lanes))) * perMass;
                var miss = after - ((rank + 0.5) * step);
                statistic += miss * miss;
            }

            statistic.Store(ref draws[0], done);
        }

        draws = draws[..count];
        Sorting.Sort(draws);
        return draws;
    }

    // For each vector of samples, their first numbers, then their second, and so on.
    private double[] SortedUniforms(int failures)
    {
        int lanes = Lanes256.Count, samples = (count + lanes - 1) / lanes * lanes;
        var random = new SeededRandom(seed);
        double[] all = new double[samples * failures], own = new double[failures];
        for (int sample = 0; sample < samples; sample++)
        {
            for (int rank = 0; rank < failures; rank++)
            {
                own[rank] = random.NextDouble();
            }

            Array.Sort(own);
            for (int rank = 0, lane = sample % lanes; rank < failures; rank++)
            {
                all[((sample - lane) * failures) + (rank * lanes) + lane] = own[rank];
            }
        }

        return all;
    }
}

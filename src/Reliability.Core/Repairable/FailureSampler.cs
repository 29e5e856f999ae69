using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reliability.Core.Numerics;
using Reliability.Core.Numerics.Vectors;

namespace Reliability.Core.Repairable;

/// <summary>
/// Draws systems' failures anew under a shape, each in the form of its record: as ages, or as counts. Those with one
/// late window only take their places in the stream of random numbers, and are then drawn with a system in each lane.
/// </summary>
internal sealed class FailureSampler
{
    // So many factors of at least 2^−53 cannot underflow.
    private const int MostFactors = 16;

    // With a smaller share, the factors are so near 1 that their product loses digits.
    private const double LeastShare = 1e-3;

    private readonly SystemHistory[] systems;
    private readonly double beta;
    private readonly FailureAgeDistribution[] ages;
    private readonly double[]?[] periodShares;

    // For each system, and then up to a whole vector. Shares and sizes are 0 for those that are drawn singly.
    private readonly double[] shares, sizes, sums;
    private readonly ulong[] places;
    private readonly bool usesLanes;

    public FailureSampler(SystemHistory[] systems, double beta)
    {
        (this.systems, this.beta) = (systems, beta);
        (ages, periodShares) = (new FailureAgeDistribution[systems.Length], new double[systems.Length][]);
        int length = systems.Length + Lanes256.Count;
        (shares, sizes, sums, places) = (new double[length], new double[length], new double[length], new ulong[length]);
        for (int i = 0; i < systems.Length; i++)
        {
            var (exposure, periods) = (systems[i].Exposure, systems[i].Periods);
            (ages[i], periodShares[i]) = (new(exposure, beta), periods?.Shares(beta));
            if (systems.Length >= WindowLanes.LeastWindows && periods is null && double.IsFinite(exposure.OnlyWidth)
                && Exposure.Depth(beta * exposure.OnlyWidth).Share is >= LeastShare and var share)
            {
                (shares[i], usesLanes) = (share, true);
            }
        }
    }

    /// <param name="groups">Begins with one for each system, whose count is kept and whose ages are new.</param>
    public void Redraw(SeededRandom random, Span<FailureGroup> groups)
    {
        for (int i = 0; i < systems.Length; i++)
        {
            ref var group = ref groups[i];
            if (shares[i] > 0)
            {
                places[i] = random.Skip(group.Count);
                sizes[i] = group.Count;
            }
            else if (periodShares[i] is { } own)
            {
                group = systems[i].Periods!.Group(group.Exposure, RandomCounts.Draw(random, group.Count, own));
            }
            else
            {
                group.SumOfLogs = ages[i].DrawSum(random, group.Count);
            }
        }

        if (usesLanes)
        {
            DrawInLanes(groups);
        }
    }

    // A failure's log age is ln(1 − share × uniform)/β, so one logarithm of a product serves for many.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawInLanes(Span<FailureGroup> groups)
    {
        for (int i = 0; i < systems.Length; i += Lanes256.Count)
        {
            var place = Vector256.LoadUnsafe(in places[0], (nuint)i);
            Lanes256 fall = 0 - Lanes256.Load(in shares[0], i), left = Lanes256.Load(in sizes[0], i), sum = 0;
            while (Lanes256.Above(left, 0).Any)
            {
                Lanes256 product = 1;
                for (int factor = 0; factor < MostFactors && Lanes256.Above(left, 0).Any; factor++, left -= 1)
                {
                    product *= Lanes256.MultiplyAdd(SeededRandom.Next(ref place, 1), fall & Lanes256.Above(left, 0), 1);
                }

                sum += LaneMath.Log(product);
            }

            (sum / beta).Store(ref sums[0], i);
        }

        for (int i = 0; i < systems.Length; i++)
        {
            if (shares[i] > 0)
            {
                groups[i].SumOfLogs = sums[i];
            }
        }
    }
}

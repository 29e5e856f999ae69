using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reliability.Core.Numerics;
using Reliability.Core.Numerics.Vectors;

namespace Reliability.Core.Repairable;

/// <summary>The events of a Poisson process of rate 1: running sums of exponentials.</summary>
internal static class ArrivalTimes
{
    // With fewer, compiling the vector loop would take longer than it saves.
    private const int LeastForLanes = 1000;

    /// <returns>The last of them.</returns>
    public static double Fill(SeededRandom random, double[] times)
    {
        int done = times.Length >= LeastForLanes ? FillWholeVectors(random, times) : 0;
        double total = done > 0 ? times[done - 1] : 0;
        for (; done < times.Length; done++)
        {
            times[done] = total += random.NextExponential();
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FillWholeVectors(SeededRandom random, double[] times)
    {
        var whole = times.AsSpan(0, times.Length - (times.Length % Lanes256.Count));
        var places = Vector256.Create(random.Skip(1), random.Skip(1), random.Skip(1), random.Skip(whole.Length - 3));
        for (int i = 0; i < whole.Length; i += Lanes256.Count)
        {
            LaneMath.Log(SeededRandom.Next(ref places, Lanes256.Count)).Store(ref whole[0], i);
        }

        double total = 0;
        foreach (ref double time in whole)
        {
            time = total -= time;
        }

        return whole.Length;
    }
}

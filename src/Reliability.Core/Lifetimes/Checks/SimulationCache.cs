using System.Collections.Concurrent;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// For complete lives a null distribution depends on the sample size alone, and the components of a fleet share a few
/// sizes. Each entry is a pure function of its key, so the cache changes no answer. It holds at most 20 MB.
/// </summary>
internal static class SimulationCache
{
    private const int MostEntries = 256;
    private const int MostDraws = 10_000;

    private static readonly ConcurrentDictionary<(string, StandardLife, int, int, ulong), double[]> Entries = new();

    public static double[] Get((string Statistic, StandardLife Standard, int Size, int Draws, ulong Seed) key, Func<double[]> simulate)
    {
        if (Entries.TryGetValue(key, out double[]? known))
        {
            return known;
        }

        if (Entries.Count >= MostEntries)
        {
            Entries.Clear();
        }

        return key.Draws > MostDraws ? simulate() : Entries[key] = simulate();
    }
}

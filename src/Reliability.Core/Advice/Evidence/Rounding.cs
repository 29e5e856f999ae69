using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Repairable;

namespace Reliability.Core.Advice;

/// <summary>
/// Undoes coarse rounding of failure ages. Taken as exact, they would show spikes of hazard to replace just before, and
/// ties that pass for repeat orders.
/// </summary>
internal static class Rounding
{
    // A step under this share of the oldest age is lost within the free form's bands.
    private const double FineShare = 0.01;

    /// <summary>The step to which the failure ages are rounded; 0 if it is too fine to matter.</summary>
    public static double StepOf(LifeSample sample)
    {
        HashSet<double> distinct = [];
        foreach (double age in sample.Failures.Values)
        {
            if (distinct.Add(age) && distinct.Count > 1 / FineShare)
            {
                return 0;
            }
        }

        return Step(distinct, sample.Failures.Total) is var step && step > FineShare * sample.GreatestAge ? step : 0;
    }

    /// <summary>The fleet with each failure moved at random within its step, if that is coarse.</summary>
    public static Fleet Dithered(Fleet fleet, ulong seed)
    {
        double[] ages = [.. fleet.ByName.SelectMany(system => system.Ages)];
        double step = Step([.. ages], ages.Length);
        double meanGap = fleet.ByName.Sum(system => system.Windows.Sum(each => each.End - each.Start)) / ages.Length;
        if (step <= FineShare * Math.Min(fleet.GreatestAge, 5 * meanGap))
        {
            return fleet;
        }

        var random = new SeededRandom(seed);
        SystemHistory Dither(SystemHistory system)
        {
            double Moved(double age)
            {
                var (start, end) = system.Windows[system.WindowOf(age)];
                double from = Math.Max(start, age - (step / 2)), to = Math.Min(end, age + (step / 2));
                return Math.Clamp(double.Lerp(from, to, random.NextDouble()), Math.BitIncrement(start), end);
            }

            var windows = system.Windows.Select(window => new ObservationWindow(window.Start, window.End));
            return system.Ages.Length == 0
                ? system
                : new SystemHistory(system.Name, system.Ages.Select(Moved), windows).With(system.Overhauls, []);
        }

        return new(fleet.ByName.Select(Dither));
    }

    // Ties show rounding, and its step is at most the least difference between ages.
    private static double Step(HashSet<double> distinct, double failures)
    {
        if (distinct.Count < 2 || distinct.Count > 0.9 * failures)
        {
            return 0;
        }

        double[] ages = [.. distinct];
        Array.Sort(ages);
        return ages.Select((age, at) => age - (at == 0 ? 0 : ages[at - 1])).Min();
    }
}

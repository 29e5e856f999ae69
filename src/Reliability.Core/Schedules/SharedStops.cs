using Reliability.Core.Numerics;

namespace Reliability.Core.Schedules;

/// <summary>
/// The time T between a machine's stops with the least cost S/T + Σ cost(kT), where each task takes its best multiple
/// k. That cost has many dips, so T is scanned from the longest that could serve down to where the stops alone cost
/// too much, and the lowest dips are refined.
/// </summary>
/// <param name="loads">Each duty, and the parts or sets that it covers.</param>
internal sealed class SharedStops(IReadOnlyList<(Duty Duty, double Units)> loads, double stopCost, Work work)
{
    private const double Step = 0.004;
    private const int DipsRefined = 10;
    private const int MostFractions = 100;

    // Stops that are so much closer than any task wants give it all the choice that it can use.
    private const double FinestShare = 1.0 / 64;

    // A multiple that should meet a limit may be a rounding above it.
    private const double Slack = 1 + 1e-12;

    private const int StepsForEachTask = 20;

    /// <summary>The best way to do a duty at stops that are so far apart.</summary>
    public static Timing At(Duty duty, double days)
    {
        var best = duty.IsRequired ? Timing.Impossible(duty.Idle) : Timing.Of(duty.Idle);
        foreach (var remedy in duty.Remedies)
        {
            var timing = At(remedy, days);
            best = timing.Cost < best.Cost ? timing : best;
        }

        return best;
    }

    /// <summary>Whether a duty can wait for stops that are so far apart.</summary>
    public static bool CanWait(Duty duty, double days) => double.IsFinite(At(duty, days).Cost);

    /// <summary>The best way to do a duty with stops of its own. Their cost is shared among its units.</summary>
    public static Timing Apart(Duty duty, double units, double stopCost) => duty.Cheapest(remedy =>
    {
        double Cost(double days) => (stopCost / units / days) + remedy.Cost(days);
        double best = remedy.Burden is null
            ? Valleys.Dips(Cost, remedy.Dips.Min(), remedy.Reach).Append(remedy.Best).MinBy(Cost)
            : remedy.Best;
        return new(remedy, best, Cost(best));
    });

    /// <summary>The best time between stops, or nothing when none pays, and the cost a day.</summary>
    /// <param name="step">
    /// What that time must be a multiple of. The cost is infinite if a duty cannot wait so long.
    /// </param>
    public (double? Days, double Cost) Best(double? step)
    {
        (double? Days, double Cost) best =
            (null, loads.Sum(load => load.Units * load.Duty.Cheapest(Timing.Impossible).Cost));
        Remedy[] remedies = [.. loads.SelectMany(load => load.Duty.Remedies)];
        if (remedies.Length == 0)
        {
            return best;
        }

        double Try(double days)
        {
            double cost = Cost(days);
            best = cost * Slack < best.Cost ? (days, cost) : best;
            return cost;
        }

        double Below(double days) => step is { } unit ? unit * Math.Max(1, Math.Floor(days / unit * Slack)) : days;

        double longest = loads.Where(load => load.Duty.IsRequired)
            .Select(load => load.Duty.Remedies.Max(remedy => remedy.Longest))
            .Append(remedies.Max(remedy => remedy.Reach) + (step ?? 0)).Min();
        double shortest = step ?? FinestShare * Math.Min(longest, remedies.Min(remedy => remedy.Dips.Min()));
        double floor = loads.Sum(load => load.Units * Least(load.Duty));
        bool MayPay(double days) => days * Slack >= shortest && (stopCost / days) + floor < best.Cost;

        List<double> times = [], costs = [];
        for (double days = Below(longest); times.Count == 0 || (days < times[^1] && MayPay(times[^1]));)
        {
            times.Add(days);
            costs.Add(Try(days));
            days = Below(days * (1 - Step));
        }

        foreach (int node in Valleys.Lows(costs).OrderBy(node => costs[node]).Take(DipsRefined))
        {
            double bottom = Valleys.Bottom(Cost, times, node);
            Try(Below(bottom));
            Try(Below(bottom) + (step ?? 0));
        }

        // A corner lies where a task just meets its limit, or a whole fraction of a warning time.
        var corners = remedies.SelectMany(remedy => new[] { remedy.Corner ?? 0, remedy.Longest })
            .Where(time => time > 0 && double.IsFinite(time)).Distinct()
            .SelectMany(time => Enumerable.Range(1, MostFractions).Select(parts => Below(time / parts)));
        double Nearby(double days) => costs[Math.Min(~times.BinarySearch(days, Falling.Order), costs.Count - 1)];
        var promising = corners.Where(days => days <= longest && MayPay(days)).OrderBy(Nearby).Take(MostFractions);
        foreach (double days in promising)
        {
            Try(days);
        }

        return best;
    }

    private static Timing At(Remedy remedy, double days)
    {
        double most = Math.Floor(remedy.Longest / days * Slack), best = 0, least = double.PositiveInfinity;
        foreach (double dip in most < 1 ? [] : remedy.Dips)
        {
            double below = Math.Clamp(Math.Floor(dip / days), 1, most);
            double last = below * days < dip ? Math.Min(below + 1, most) : below;
            foreach (double multiple in last > below ? [below, last] : (ReadOnlySpan<double>)[below])
            {
                double burden = remedy.BurdenAt(multiple * days);
                (best, least) = burden < least ? (multiple, burden) : (best, least);
            }
        }

        return best == 0
            ? Timing.Impossible(remedy)
            : new(remedy, best * days, remedy.Burden is null ? least : remedy.Cost(best * days), best);
    }

    // No interval costs less. Where the cost does not choose the interval, only 0 is sure.
    private static double Least(Duty duty) =>
        Array.Exists(duty.Remedies, remedy => remedy.Burden is not null) ? 0 : duty.Alone.Cost;

    private double Cost(double days)
    {
        work.Spend(StepsForEachTask * loads.Count);
        double cost = stopCost / days;
        for (int index = 0; index < loads.Count; index++)
        {
            cost += loads[index].Units * At(loads[index].Duty, days).Cost;
        }

        return cost;
    }

    // It never finds two times equal, so that a search gives the first node below a time.
    private sealed class Falling : IComparer<double>
    {
        public static Falling Order { get; } = new();

        public int Compare(double x, double y) => x > y ? -1 : 1;
    }
}

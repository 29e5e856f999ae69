namespace Reliability.Core.Numerics;

/// <summary>The dips of a cost over an interval of time. It may have corners, and be infinite in places.</summary>
internal static class Valleys
{
    private const double Step = 0.02;
    private const int MostNodes = 1000;
    private const double GoldenSection = 0.3819660112501051;

    /// <summary>Every dip from one time to another, an end included where the cost falls towards it.</summary>
    public static double[] Dips(Func<double, double> cost, double from, double to)
    {
        if (!(from < to))
        {
            return [to];
        }

        int steps = (int)Math.Clamp(Math.Log(to / from) / Step, 2, MostNodes);
        double[] times = [.. Enumerable.Range(0, steps).Select(i => from * Math.Pow(to / from, 1.0 * i / steps)), to];
        double[] costs = Array.ConvertAll(times, time => cost(time));
        return [.. Lows(costs).Select(node => Bottom(cost, times, node))];
    }

    /// <summary>The nodes that are lower than the one before, and no higher than the next.</summary>
    public static IEnumerable<int> Lows(IReadOnlyList<double> costs) => Enumerable.Range(0, costs.Count).Where(node =>
        (node == 0 || costs[node] < costs[node - 1]) && (node == costs.Count - 1 || costs[node] <= costs[node + 1]));

    /// <summary>The lowest point between a node's neighbours, by golden sections.</summary>
    public static double Bottom(Func<double, double> cost, IReadOnlyList<double> times, int node)
    {
        double left = times[Math.Max(0, node - 1)], right = times[Math.Min(times.Count - 1, node + 1)];
        double best = times[node], least = cost(best);
        while (Math.Abs(right - left) > 1e-9 * best)
        {
            bool goesRight = Math.Abs(right - best) > Math.Abs(left - best);
            double next = double.Lerp(best, goesRight ? right : left, GoldenSection), value = cost(next);
            if (value < least)
            {
                (left, right) = goesRight ? (best, right) : (left, best);
                (best, least) = (next, value);
            }
            else
            {
                (left, right) = goesRight ? (left, next) : (next, right);
            }
        }

        return best;
    }
}

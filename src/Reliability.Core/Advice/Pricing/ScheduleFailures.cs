using Reliability.Core.Numerics;
using Reliability.Core.Processes;

namespace Reliability.Core.Advice;

/// <summary>
/// The mean failures under overhauls at each interval of a grid. An overhaul moves a system back along its curve of
/// failures without overhauls. That is exact under minimal repair, and an approximation when repairs restore too.
/// </summary>
internal static class ScheduleFailures
{
    /// <summary>By this many overhauls the wear is taken to have settled.</summary>
    public const int MostOverhauls = 30;

    /// <returns>For each number of overhauls, the failures up to the end of the interval after the last.</returns>
    public static double[][] Of(Ages ages, double[] failures, in Restoration restoration)
    {
        double[] logs = new double[ages.Count];
        Spans.Log(failures, logs);
        double first = ages.Logs[0], step = ages.Logs[1] - first;
        double By(double age)
        {
            double place = (Math.Log(age) - first) / step;
            int node = (int)Math.Clamp(place, 0, logs.Length - 2);
            return age == 0 ? 0 : Math.Exp(Math.Min(300, double.Lerp(logs[node], logs[node + 1], place - node)));
        }

        double[][] totals = [.. Enumerable.Range(0, MostOverhauls + 1).Select(_ => new double[ages.Count])];
        foreach (var (at, interval) in ages.Values.Index())
        {
            Wear wear = default;
            double total = 0;
            foreach (double[] row in totals)
            {
                row[at] = total += Math.Max(0, By(wear.Age + interval) - By(wear.Age));
                wear = restoration.Overhauled(wear.After(interval));
            }
        }

        return totals;
    }
}

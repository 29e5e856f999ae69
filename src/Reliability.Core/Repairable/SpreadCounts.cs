namespace Reliability.Core.Repairable;

/// <summary>A picture of a fleet whose periods do not line up: each count is spread evenly over its period.</summary>
internal static class SpreadCounts
{
    /// <summary>The mean cumulative failures of a system, at each failure and at the end of each period.</summary>
    public static List<(double Age, double Mean)> MeanCumulative(Fleet fleet)
    {
        List<(double Age, double Mean)> points = [];
        double mean = 0, rate = 0, previous = 0;
        int atRisk = 0;
        foreach (var atAge in fleet.ByName.SelectMany(Changes).GroupBy(each => each.Age).OrderBy(each => each.Key))
        {
            if (atRisk > 0)
            {
                double failures = (Math.Max(rate, 0) * (atAge.Key - previous)) + atAge.Sum(change => change.Failures);
                mean += failures / atRisk;
                points.Add((atAge.Key, mean));
            }

            rate += atAge.Sum(change => change.Rate);
            atRisk += atAge.Sum(change => change.AtRisk);
            previous = atAge.Key;
        }

        return points;
    }

    private static IEnumerable<Change> Changes(SystemHistory system)
    {
        static double Rate(PeriodCount period) => period.Count / (period.Upper - period.Lower);

        return
        [
            .. system.Ages.Select(age => new Change(age, Failures: 1)),
            .. system.Windows.Select(window => new Change(window.Start, AtRisk: 1)),
            .. system.Windows.Select(window => new Change(window.End, AtRisk: -1)),
            .. system.PeriodCounts.Select(period => new Change(period.Lower, Rate: Rate(period))),
            .. system.PeriodCounts.Select(period => new Change(period.Upper, Rate: -Rate(period))),
        ];
    }

    private readonly record struct Change(double Age, int Failures = 0, int AtRisk = 0, double Rate = 0);
}

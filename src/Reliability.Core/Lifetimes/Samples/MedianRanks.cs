namespace Reliability.Core.Lifetimes;

internal readonly record struct RankedPoint(double Age, double Probability, double Weight);

/// <summary>Bernard's median ranks (i − 0.3)/(n + 0.4), with Johnson's adjustment of i for suspensions.</summary>
internal static class MedianRanks
{
    /// <summary>
    /// A point for each failure, in rising order. Deep inside a tie of hundreds, two weighted points (a Gauss rule)
    /// stand for each block of ranks, so that a count of a billion costs thousands of points.
    /// </summary>
    public static List<RankedPoint> Of(LifeSample sample)
    {
        var points = new List<RankedPoint>(sample.Failures.Length);
        double parts = sample.Count, rank = 0;
        foreach (var row in sample.RiskTable.FailureRows)
        {
            double increment = (parts + 1 - rank) / (1 + row.AtRisk);
            for (double done = 0, block; done < row.Failures; done += block)
            {
                block = Math.Max(1, Math.Floor(Math.Min(done, row.Failures - done) / 100));
                double middle = done + ((block + 1) / 2), offset = Math.Sqrt(((block * block) - 1) / 12);
                if (block == 1)
                {
                    points.Add(new(row.Age, Probability(middle), 1));
                }
                else
                {
                    points.Add(new(row.Age, Probability(middle - offset), block / 2));
                    points.Add(new(row.Age, Probability(middle + offset), block / 2));
                }
            }

            rank += row.Failures * increment;

            double Probability(double place) => (rank + (place * increment) - 0.3) / (parts + 0.4);
        }

        return points;
    }
}

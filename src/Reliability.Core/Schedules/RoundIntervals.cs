using Reliability.Core.Spares;

namespace Reliability.Core.Schedules;

/// <summary>The intervals that people keep to.</summary>
internal static class RoundIntervals
{
    private const double MostExtra = 0.02;
    private const double Week = 7;
    private const double Month = Amounts.DaysInYear / 12;

    private static readonly double[] Usual =
    [
        1, Week, 2 * Week, 3 * Week, 6 * Week,
        Month, 2 * Month, 3 * Month, 4 * Month, 6 * Month, 9 * Month, 18 * Month,
    ];

    /// <summary>
    /// The roundest interval whose burden is under 2% above that of the remedy's own, or else that one.
    /// </summary>
    public static double For(Remedy remedy)
    {
        double best = remedy.Best, most = (1 + MostExtra) * remedy.BurdenAt(best);
        double[] Around(double unit) => [unit * Math.Floor(best / unit), unit * Math.Ceiling(best / unit)];

        // Where the cost is nearly flat, a far interval would no longer be the advice.
        bool Serves(double days) =>
            days > best / 1.5 && days < 1.5 * best && days <= remedy.Longest && remedy.BurdenAt(days) < most;

        double[][] byRoundness = [[.. Usual, .. Around(Amounts.DaysInYear)], Around(Month), Around(Week), Around(1)];
        return byRoundness.SelectMany(alike => alike.Where(Serves).OrderBy(remedy.BurdenAt)).FirstOrDefault(best);
    }
}

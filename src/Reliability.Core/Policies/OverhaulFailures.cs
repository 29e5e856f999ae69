using Reliability.Core.Numerics;
using Reliability.Core.Processes;

namespace Reliability.Core.Policies;

/// <summary>
/// The failures expected in each interval of a schedule of overhauls: by formula under minimal repair, and otherwise
/// by a simulation that has the same draws for every interval and number.
/// </summary>
internal sealed class OverhaulFailures(RepairProcess process, ulong seed, Work work)
{
    // The intervals that show the long run, once as many before them have let the wear settle.
    private const int Settled = OverhaulSchedule.MostOverhauls / 2;
    private const int MostFailures = 5000;
    private const double StepsInDraw = 8;

    public bool IsSimulated => !process.IsMinimal;

    /// <summary>Whether the wear stays bounded under overhauls alone, so that they can go on for ever.</summary>
    public bool CanGoOn => process.Restoration switch
    {
        { Rho: 1 } => true,
        { Overhaul: OverhaulModel.Recent } => false,
        { Rho: var rho } when process.IsMinimal => rho > 0,
        { Repair: RepairModel.Kijima1, Rho: var rho } => rho >= 0.05,
        { Q: var q, Rho: var rho } => q <= 0.95 || rho >= 0.05,
    };

    /// <summary>
    /// The mean failures of an interval, for each number of overhauls up to a last, and then for ever.
    /// </summary>
    public (double Mean, double StandardError)[] ForEachNumber(double interval, int last, int paths)
    {
        double[] sums = new double[last + 2], squares = new double[last + 2], path = new double[last + 2];
        var seeds = new SeededRandom(seed);
        paths = IsSimulated ? paths : 1;
        for (int count = 0; count < paths; count++)
        {
            Follow(interval, last, new(BitConverter.DoubleToUInt64Bits(seeds.NextDouble())), path);
            for (int number = 0; number < path.Length; number++)
            {
                sums[number] += path[number];
                squares[number] += path[number] * path[number];
            }

            // Every number is past the cap on failures, and more paths would only take time.
            last = Math.Min(last, Array.FindLastIndex(sums, last, double.IsFinite));
            if (last < 0)
            {
                break;
            }
        }

        return [.. sums.Zip(squares, (sum, square) => double.IsFinite(sum)
            ? (sum / paths, Math.Sqrt(Math.Max(0, square - (sum * sum / paths))) / paths)
            : (double.PositiveInfinity, 0))];
    }

    private void Follow(double interval, int last, SeededRandom random, double[] means)
    {
        var (intensity, restoration, _) = process;
        double frailty = IsSimulated ? process.DrawFrailty(random) : 1, total = 0, early = 0;
        int failures = 0;
        Wear wear = default;
        Array.Fill(means, double.PositiveInfinity);
        for (int number = 0; number <= last && failures < MostFailures; number++)
        {
            if (IsSimulated)
            {
                var run = process.Run(ref wear, interval, frailty, random, MostFailures - failures);
                failures += run.Failures;
                total += run.Hazard;
            }
            else
            {
                total += intensity.Over(wear.Age, interval);
                wear = wear.After(interval);
            }

            wear = restoration.Overhauled(wear);
            means[number] = total / (number + 1);
            early = number == Settled ? total : early;
            means[^1] = number == 2 * Settled && CanGoOn ? (total - early) / Settled : means[^1];
        }

        if (!IsSimulated && CanGoOn)
        {
            means[^1] = intensity.Over((interval / restoration.Rho) - interval, interval);
        }

        work.Spend(StepsInDraw * (failures + last + 1));
    }
}

using MathNet.Numerics.Distributions;
using Reliability.Core.Numerics;
using Reliability.Core.Repairable;

namespace Reliability.Core.Processes;

/// <summary>A system as it is now.</summary>
/// <param name="Failures">
/// Those that it has had, and the <paramref name="Hazard"/> behind them, show its frailty.
/// </param>
internal sealed record SystemState(RepairProcess Process, Wear Wear, int Failures = 0, double Hazard = 0)
{
    public double MeanFrailty =>
        (1 + (Failures * Process.FrailtyVariance)) / (1 + (Hazard * Process.FrailtyVariance));

    public double DrawFrailty(SeededRandom random) => Process.HasFrailty
        ? Gamma.Sample(random, (1 / Process.FrailtyVariance) + Failures, (1 / Process.FrailtyVariance) + Hazard)
        : 1;
}

/// <summary>The failures to come under any repair process, with no overhauls and no replacements.</summary>
internal static class ProcessForecast
{
    private const int MostFailures = 100_000;
    private const double UsualDraws = 4e6;

    /// <summary>The forecast for one new or used system.</summary>
    /// <param name="ageAfterRepair">Under Kijima I, its virtual age just after its last repair.</param>
    public static FailureForecast Of(
        RepairProcess process, double age, double? ageAfterRepair, double period, Work work)
    {
        if (ageAfterRepair is not null && process.Restoration.Repair != RepairModel.Kijima1)
        {
            throw new InvalidInputException(nameof(ageAfterRepair), "is only for Kijima I");
        }

        Require.NonNegative(age);
        var wear = new Wear(age, Require.InRange(ageAfterRepair ?? age, 0, age, nameof(ageAfterRepair)), 0);
        return Of([new(process, wear)], Require.Positive(period), nameof(period), 1, work).Total;
    }

    /// <summary>The forecast for some systems together, and the mean of each.</summary>
    public static (FailureForecast Total, double[] Means) Of(
        SystemState[] systems, double period, string field, ulong seed, Work work)
    {
        double[] means = Array.ConvertAll(
            systems, each => each.MeanFrailty * each.Process.Intensity.Over(each.Wear.Age, period));
        var process = systems[0].Process;
        if (process is { IsMinimal: true, HasFrailty: false })
        {
            return (FailureForecast.OfMean(means.Sum(), period, field), means);
        }

        var random = new SeededRandom(seed);
        double[] sums = new double[systems.Length];
        List<int> counts = [];
        double squares = 0;
        for (double drawn = 0; counts.Count < 1000 || (drawn < UsualDraws && counts.Count < 100_000);)
        {
            int count = 0;
            double hazard = 0;
            for (int index = 0; index < systems.Length; index++)
            {
                var (own, wear, _, _) = systems[index];
                int most = MostFailures + (10 * systems.Length) - count;
                var run = own.Run(ref wear, period, systems[index].DrawFrailty(random), random, most);
                count += run.Failures < most
                    ? run.Failures
                    : throw Require.Refusal(field, "short enough to simulate, with under 100,000 failures", period);
                hazard += run.Hazard;
                sums[index] += run.Hazard;
            }

            work.Spend(8.0 * (count + systems.Length));
            drawn += count + systems.Length;
            squares += hazard * hazard;
            counts.Add(count);
        }

        double paths = counts.Count, mean = sums.Sum() / paths;
        means = process.IsMinimal ? means : Array.ConvertAll(sums, sum => sum / paths);
        double error = process.IsMinimal ? 0 : Math.Sqrt(Math.Max(0, (squares / paths) - (mean * mean)) / paths);
        counts.Sort();
        double[] chances = new double[counts[^1] - counts[0] + 1];
        counts.ForEach(count => chances[count - counts[0]] += 1 / paths);
        long upper = counts[(int)Math.Ceiling(0.95 * paths) - 1];
        var total = new FailureForecast(period, means.Sum(), ChanceOfAny(systems, period), upper, counts[0], chances);
        return (total with { StandardError = error }, means);
    }

    // No repair comes before the first failure, so this needs no simulation.
    private static double ChanceOfAny(SystemState[] systems, double period) => -Elementary.ExpM1(-systems.Sum(each =>
    {
        double hazard = each.Process.Intensity.Over(each.Wear.Age, period), prior = 1 / each.Process.FrailtyVariance;
        return each.Process.HasFrailty
            ? (prior + each.Failures) * Elementary.Log1P(hazard / (prior + each.Hazard))
            : hazard;
    }));
}

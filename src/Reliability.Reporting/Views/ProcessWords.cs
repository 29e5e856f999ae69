using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Views;

/// <summary>A repair process in an engineer's words.</summary>
internal static class ProcessWords
{
    /// <param name="left">The interval of q, the share of the wear that is left.</param>
    public static string Repair(RepairProcess process, Interval? left = null)
    {
        string range = left is null
            ? ""
            : $" (the data allow roughly {Share(1 - left.Upper)} to {Share(1 - left.Lower)})";
        string wear = process.RepairModel == RepairModel.Kijima1
            ? "the wear since the last one"
            : "all the wear so far";
        return process switch
        {
            _ when left is { Lower: 0, Upper: 1 } => "The data do not show how much of the wear a repair takes back.",
            { RepairModel: RepairModel.Perfect } or { HasQ: true, Q: 0, HasRho: false } =>
                $"A repair makes a system as good as new{Effect(range)}.",
            { HasQ: false } or { Q: 1 } => $"A repair leaves a system as old as it was{Effect(range)}.",
            _ => $"A repair takes back about {Share(1 - process.Q)} of {wear}{range}.",
        };

        static string Effect(string range) => range.Replace(")", " of the wear taken back)", StringComparison.Ordinal);
    }

    public static string? Overhaul(RepairProcess process, Interval? takenBack = null)
    {
        bool isRecent = process.OverhaulModel != OverhaulModel.Whole
            && process.RepairModel is not (RepairModel.Perfect or RepairModel.Kijima2);
        string wear = isRecent ? "the wear since the last overhaul" : "all the wear so far";
        string range = takenBack is null
            ? ""
            : $" (the data allow {Share(takenBack.Lower)} to {Share(takenBack.Upper)})";
        return process.HasRho ? $"An overhaul takes back about {Share(process.Rho)} of {wear}{range}." : null;
    }

    /// <summary>What a report takes for granted of a process.</summary>
    public static IEnumerable<string> Assumptions(RepairProcess process)
    {
        yield return $"{Repair(process)} A replacement makes it as good as new.";
        if (Overhaul(process) is { } overhaul)
        {
            yield return overhaul;
        }

        yield return process.Intensity switch
        {
            Intensity.LogLinear => "The failure rate changes by a fixed share with each unit of wear.",
            Intensity.Bathtub => "The failure rate is the sum of two power laws of the wear, of which one rises.",
            _ => "The failure rate is a power of the wear.",
        };
        if (process.FrailtyVariance > 0)
        {
            yield return "Each unit has a rate of its own, and a replacement brings a new unit with a new one. "
                + "If the cause lies in the position instead, replacing a bad actor will not help.";
        }
    }

    // Near either end a whole percent would read as all or nothing.
    private static string Share(double share) =>
        share is (> 0 and < 0.01) or (> 0.99 and < 1) ? Percent(share) : Percent(Math.Round(share, 2));
}

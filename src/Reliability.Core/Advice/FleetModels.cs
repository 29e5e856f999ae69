using Reliability.Core.Processes;

namespace Reliability.Core.Advice;

/// <summary>The models that are weighed for repairable systems, with their priors.</summary>
internal static class FleetModels
{
    private const string Plateau = "Wear that levels off";
    private const string KijimaOne = "Partial repair, Kijima I";
    private const string KijimaTwo = "Partial repair, Kijima II";

    // Each share has a uniform prior, in cells that are narrow where a small change matters.
    private static readonly double[] KijimaOneCells = [0, 0.03, 0.08, 0.16, 0.3, 0.55, 1];
    private static readonly double[] KijimaTwoCells = [0, 0.15, 0.3, 0.43, 0.55, 0.67, 0.78, 0.88, 0.95, 1];
    private static readonly double[] OverhaulCells = [0, 0.2, 0.4, 0.55, 0.7, 0.8, 0.9, 0.97, 1];

    /// <summary>The models that gain weight when overhauls go unrecorded.</summary>
    public static string[] SignsOfOverhauls { get; } = [Plateau, KijimaOne, KijimaTwo, Weighing.FreeFormName];

    /// <param name="differ">Whether the systems are said to differ; null if that is open.</param>
    public static FrailtyLevel[] Frailties(int[] counts, bool? differ)
    {
        double[] variances = counts.Length == 1 || differ == false ? [] : [0.1, 0.3, 0.9];
        var levels = variances.Select(variance => FrailtyLevel.Of(variance, differ == true ? 1.0 / 3 : 0.1, counts));
        return variances.Length == 0 ? [FrailtyLevel.None]
            : differ == true ? [.. levels]
            : [FrailtyLevel.None with { Prior = 0.7 }, .. levels];
    }

    /// <param name="overhauls">What the recorded overhauls may act on. Empty when there are none.</param>
    /// <returns>Also the records under the likeliest effect of overhauls, and minimal repair.</returns>
    public static (Weighing Weighing, BandedRecords Records) Weigh(
        FleetViews fleet, FrailtyLevel[] frailties, OverhaulModel[] overhauls, bool mayRestore, Work work)
    {
        var weighing = new Weighing(fleet.Groups, frailties, BandedRecords.PowerFor(fleet.Counts.Sum()), work);
        RecordsView[] Tabulated(IEnumerable<Func<RecordsView>> views) =>
            Work.Map([.. views], view => view(), work.Cancellation, fleet.Counts.Length);

        IEnumerable<Func<RecordsView>> Views(RepairModel repair, double q, double prior)
        {
            var restoration = new Restoration(repair, q);
            OverhaulModel[] kinds = Restoration.AllowsRecent(repair) ? overhauls : [OverhaulModel.Whole];
            return overhauls.Length == 0
                ? [() => fleet.Under(restoration, prior)]
                : from kind in kinds
                  from cell in Cells(OverhaulCells)
                  let effect = restoration with { Overhaul = kind, Rho = cell.Middle }
                  select new Func<RecordsView>(() => fleet.Under(effect, prior * cell.Width / kinds.Length));
        }

        var minimal = Tabulated(Views(RepairModel.Minimal, 1, 1));
        weighing.Add("Constant rate", 0.15, RateShape.Constant, minimal);
        weighing.Add("Power law", 0.6, RateShape.Power, minimal);
        var likeliest = weighing.Likeliest ?? minimal[0];
        weighing.Add("Early failures, then wear", 0.05, RateShape.Bathtub, minimal);
        weighing.Add(Plateau, 0.05, RateShape.Plateau, minimal);
        weighing.Add("Exponential growth", 0.03, RateShape.LogLinear, minimal);

        // Wear that sets in only as the records end could never be ruled out, and later records will show it.
        weighing.Add("Constant, then wear", 0.03, RateShape.Onset(z => 0.8 * RateShape.Uniform(z)), minimal);
        weighing.AddFreeForm(likeliest);
        if (mayRestore)
        {
            RecordsView[] Partial(RepairModel repair, double[] cells) =>
                Tabulated(Cells(cells).SelectMany(cell => Views(repair, cell.Middle, cell.Width)));
            weighing.Add("Repairs renew", 0.05, RateShape.SteppedPower, Tabulated(Views(RepairModel.Perfect, 0, 1)));
            weighing.Add(KijimaOne, 0.05, RateShape.SteppedPower, Partial(RepairModel.Kijima1, KijimaOneCells));
            weighing.Add(KijimaTwo, 0.05, RateShape.SteppedPower, Partial(RepairModel.Kijima2, KijimaTwoCells));
        }

        return (weighing, likeliest.Records);
    }

    private static IEnumerable<(double Middle, double Width)> Cells(double[] edges) =>
        edges.Zip(edges[1..], (lower, upper) => ((lower + upper) / 2, upper - lower));
}

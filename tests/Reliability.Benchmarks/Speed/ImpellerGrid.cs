using Reliability.Core.Grids;

namespace Reliability.Benchmarks.Speed;

/// <summary>The grid that the benchmarks of sweeps share: the impellers' costs, at ages up to 30,000 hours.</summary>
internal static class ImpellerGrid
{
    public const double Beta = 1.431, Theta = 1736.315, Repair = 1_250_000, Planned = 208_333.333, LastAge = 30_000;

    public static Sweep Sweep(long ages, int limits) => new(
        new PowerLawKernel(new(Beta, Theta), new(1, limits), new(Repair, Planned)),
        AgeAxis.EvenlySpaced(LastAge / ages, LastAge / ages, ages));

    public static V1.SweepRequest Request(long ages, int limits) => new()
    {
        PowerLawGrid = new()
        {
            PowerLaw = new() { Beta = Beta, Theta = Theta },
            FailureLimits = new() { First = 1, Last = limits },
        },
        Costs = new() { Repair = Repair, PlannedReplacement = Planned },
        AgeRange = new() { First = LastAge / ages, Step = LastAge / ages, Count = ages },
    };

    /// <summary>The tool's arguments for so many cells, at 100 failure limits.</summary>
    public static string[] Command(long cells, string path) =>
    [
        "sweep", "--beta", $"{Beta}", "--theta", $"{Theta}", "--repair-cost", $"{Repair}",
        "--planned-cost", $"{Planned}", "--ages", $"{100 * LastAge / cells}:{LastAge}:{100 * LastAge / cells}",
        "--failure-limits", "1:100", "--out", path,
    ];
}

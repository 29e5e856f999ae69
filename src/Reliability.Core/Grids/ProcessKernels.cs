using Reliability.Core.Policies;
using Reliability.Core.Processes;

namespace Reliability.Core.Grids;

/// <summary>Chooses the quickest kernel for a repair process.</summary>
internal static class ProcessKernels
{
    // A quadrature for one cell takes about as long as so many steps of the account.
    private const double StepsInCell = 100;

    /// <summary>A sweep whose work has been declared, as far as it is known before its tables are made.</summary>
    /// <param name="passes">The most times that a cell will be computed.</param>
    public static Sweep Sweep(
        RepairProcess process,
        FailureLimitRange limits,
        AgeAxis ages,
        GridSlice? slice,
        (GridMetric Metric, Costs? Costs, Durations? Durations) cells,
        Work work,
        int passes = 1)
    {
        var (metric, costs, durations) = cells;
        costs?.RequireRepairUpTo(limits.Last);
        bool isPlain = process is { IsMinimal: true, HasFrailty: false };
        costs?.RequireDiscountable(isPlain, process.AsPowerLaw is not null, durations, "costs.discountRate");
        var prepaid = work.Prepaid(double.PositiveInfinity);
        GridKernel kernel = process switch
        {
            { AsPowerLaw: { } plain } => new PowerLawKernel(plain, limits, costs, durations, metric),
            { IsMinimal: true } =>
                new CycleKernel(new MinimalCycles(process, prepaid).WithLimit, limits, costs, durations, metric),
            _ => new MeshKernel(process, limits, ages, costs, durations, metric, work),
        };
        var sweep = new Sweep(kernel, ages, slice) { Remarks = [.. ProcessPolicies.NoticesOnOverhauls(process)] };

        // Each tile lays the panels of each row's quadrature again.
        double cellsWorth = sweep.CellCount + (100.0 * sweep.TileCount * sweep.RowCount);
        work.Spend(kernel is CycleKernel ? passes * (StepsInCell + Math.Sqrt(limits.Last)) * cellsWorth : 0);
        return sweep;
    }
}

using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Reliability.Core.Cycles;
using Reliability.Core.Policies;
using Reliability.Core.Processes;

namespace Reliability.Core.Grids;

/// <summary>
/// The grid of an imperfect repair. One table serves all the limits and the upper seven eighths of the ages, the next
/// the upper part of the rest, and so on. The tables follow from the whole grid, so every slice has the same cells.
/// </summary>
internal sealed class MeshKernel : GridKernel
{
    private const int LevelsAhead = 6;

    private readonly RepairProcess process;
    private readonly Weights charges;
    private readonly Weights downtime;
    private readonly Work work;
    private readonly (double Least, double Greatest) ages;
    private readonly ConcurrentDictionary<int, Lazy<MeshTable>> tables = new();
    private double horizon;

    public MeshKernel(
        RepairProcess process,
        FailureLimitRange limits,
        AgeAxis ages,
        Costs? costs,
        Durations? durations,
        GridMetric metric,
        Work work)
        : base(metric, costs, durations)
    {
        costs?.RequireRepairUpTo(limits.Last);
        (this.process, FailureLimits, this.ages, this.work) = (process, limits, ages.Range, work);
        (charges, downtime) = (costs?.Weights ?? default, durations?.Weights ?? default);
    }

    public override FailureLimitRange FailureLimits { get; }

    internal override IEnumerable<Notice> Notices =>
        ProcessPolicies.NoticesOnError(tables.Values.Select(table => table.Value.Error).DefaultIfEmpty().Max());

    internal override void Prepare()
    {
        horizon = Horizon();
        work.InParallel(Math.Min(LevelsAhead, LevelOf(ages.Least) + 1), level => Table(level));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void Fill(
        ReadOnlySpan<double> ages, int firstRow, int rowCount, Span<double> values, CancellationToken cancellationToken)
    {
        MeshTable? table = null;
        double[] line = [];
        int firstLimit = FailureLimits.First + firstRow;
        for (int i = 0; i < ages.Length; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double age = Math.Min(ages[i], horizon);
            if (table is null || age > table.Horizon || age <= table.Horizon * MeshTable.EarliestShare)
            {
                table = Table(LevelOf(age));
                line = line.Length == 2 * table.Rows ? line : new double[2 * table.Rows];
            }

            table.Interpolate(age, line);
            for (int row = 0; row < rowCount; row++)
            {
                var cycle = MeshTable.Read(line, age, firstLimit + row);
                values[(row * ages.Length) + i] = CycleKernel.Value(Metric, cycle, charges, downtime);
            }
        }
    }

    // Once every cycle has ended at its last limit, later ages have the same cells, and need no mesh.
    private double Horizon()
    {
        int last = FailureLimits.Last;
        if (MeshTable.Demand(process, ages.Greatest, last).Gaps < (4 * Math.Min(last, 50)) + 40)
        {
            return ages.Greatest;
        }

        for (double age = process.Intensity.Scale; ; age *= 2)
        {
            age = Math.Min(age, ages.Greatest);
            if (!MeshTable.CanReach(process, age, last, MeshGrade.Exact))
            {
                throw ProcessPolicies.OutOfReach("ages", age / 2);
            }

            if (age == ages.Greatest || new MeshTable(process, age, last, MeshGrade.Scout, work).HasEnded(last, 1e-9))
            {
                return age;
            }
        }
    }

    private int LevelOf(double age)
    {
        int level = 0;
        for (double end = horizon * MeshTable.EarliestShare; age <= end; end *= MeshTable.EarliestShare)
        {
            level++;
        }

        return level;
    }

    private MeshTable Table(int level) => tables.GetOrAdd(level, _ => new(() => new(
        process, horizon * Math.Pow(MeshTable.EarliestShare, level), FailureLimits.Last, MeshGrade.Exact, work))).Value;
}

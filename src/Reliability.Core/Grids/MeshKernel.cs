using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reliability.Core.Cycles;
using Reliability.Core.Numerics.Vectors;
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

    internal override void Fill(
        ReadOnlySpan<double> ages, int firstRow, int rowCount, Span<double> values, CancellationToken cancellationToken)
    {
        int firstLimit = FailureLimits.First + firstRow;
        for (int from = 0, to = 0; from < ages.Length; from = to)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var table = Table(LevelOf(ages[from]));
            double earliest = table.Horizon * MeshTable.EarliestShare;
            while (to < ages.Length && ages[to] > earliest && Math.Min(ages[to], horizon) <= table.Horizon)
            {
                to++;
            }

            if (Vector256.IsHardwareAccelerated)
            {
                Fill<Lanes256>(table, ages[from..to], firstLimit, rowCount, values[from..], ages.Length);
            }
            else
            {
                Fill<Lanes128>(table, ages[from..to], firstLimit, rowCount, values[from..], ages.Length);
            }
        }
    }

    // The lanes are failure limits. A line's failures for one limit are the repairs for the next.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill<T>(
        MeshTable table, ReadOnlySpan<double> ages, int firstLimit, int rowCount, Span<double> values, int stride)
        where T : struct, ILanes<T>
    {
        var metric = new AnyMetric<T>(Metric, charges, downtime);
        int rows = table.Rows;
        double[] line = new double[1 + (2 * rows)], cells = new double[rows + T.Count];
        for (int i = 0; i < ages.Length; i++)
        {
            double age = Math.Min(ages[i], horizon);
            table.Interpolate(age, line.AsSpan(1));
            for (int row = 0; row < rows; row += T.Count)
            {
                T repairs = T.Max(T.Load(in line[0], row), 0);
                T atFailure = T.Min(T.Max(T.Load(in line[1], row) - repairs, 0), 1);
                metric.Of(repairs, 1 - atFailure, atFailure, T.Load(in line[1], rows + row)).Store(ref cells[0], row);
            }

            // Limits past the table's are never reached.
            metric.Of(T.Max(line[rows], 0), 1, 0, age).Store(ref cells[0], rows);
            for (int row = 0; row < rowCount; row++)
            {
                values[(row * stride) + i] = cells[Math.Min(firstLimit - 1 + row, rows)];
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
        process, Math.ScaleB(horizon, -3 * level), FailureLimits.Last, MeshGrade.Exact, work))).Value;
}

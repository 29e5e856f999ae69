using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>Parts that failed somewhere in the cells from one index up to, but not including, another.</summary>
internal readonly record struct CellRun(int From, int To, double Weight);

/// <summary>
/// Maximizes Σ weight·ln(1 − exp(−Σx over a run)) − Σ outlived·x over x ≥ 0, the rises of the cumulative hazard. It is
/// concave. Convex-minorant steps find the cells that rise, and Newton steps among those finish. Each costs one pass.
/// </summary>
internal sealed class HazardRises
{
    private const int MostRounds = 500;
    private const double Tolerance = 1e-10;

    private readonly double[] outlived;
    private readonly CellRun[] runs;

    // For each run: the slope of its term, and minus its curvature.
    private double[] pulls;
    private double[] bends;
    private double[] rises;
    private double value = double.NegativeInfinity;

    private HazardRises(double[] outlived, CellRun[] runs)
    {
        (this.outlived, this.runs) = (outlived, runs);
        (pulls, bends) = (new double[runs.Length], new double[runs.Length]);
        rises = OverCells([.. runs.Select(run => run.Weight / (run.To - run.From))]);
        Take([.. rises.Zip(outlived, (failed, survived) => Elementary.Log1P(Math.Max(0, failed) / survived))]);
    }

    /// <summary>A cell that no part outlived rises without bound, and settles every run that holds it.</summary>
    public static double[] Of(double[] outlived, List<CellRun> runs, CancellationToken cancellationToken)
    {
        int[] openBefore = new int[outlived.Length + 1], starting = new int[outlived.Length + 1];
        runs.ForEach(run => (starting[run.From], starting[run.To]) = (starting[run.From] + 1, starting[run.To] - 1));
        double[] rises = new double[outlived.Length];
        for (int cell = 0, covering = 0; cell < outlived.Length; cell++)
        {
            covering += starting[cell];
            rises[cell] = outlived[cell] == 0 && covering > 0 ? double.PositiveInfinity : 0;
            openBefore[cell + 1] = openBefore[cell] + (outlived[cell] > 0 ? 1 : 0);
        }

        CellRun[] open =
        [
            .. from run in runs
               where openBefore[run.To] - openBefore[run.From] == run.To - run.From
               group run.Weight by (From: openBefore[run.From], To: openBefore[run.To]) into alike
               select new CellRun(alike.Key.From, alike.Key.To, alike.Sum()),
        ];
        double[] solved = new HazardRises(Array.FindAll(outlived, parts => parts > 0), open).Solve(cancellationToken);
        return [.. rises.Select((rise, cell) => outlived[cell] > 0 ? solved[openBefore[cell]] : rise)];
    }

    private double[] Solve(CancellationToken cancellationToken)
    {
        for (int round = 0; round < MostRounds && runs.Length > 0 && !IsAtMaximum(); round++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            bool moved = MoveTowards(Minorant());
            if (!MoveTowards(NewtonPoint()) && !moved)
            {
                break;
            }
        }

        return runs.Length > 0 ? rises : new double[rises.Length];
    }

    private bool IsAtMaximum() => Slopes().Index().All(
        each => (rises[each.Index] > 0 ? Math.Abs(each.Item) : each.Item) <= Tolerance * outlived[each.Index]);

    private double[] Slopes()
    {
        double[] slopes = OverCells(pulls);
        TensorPrimitives.Subtract(slopes, outlived, slopes);
        return slopes;
    }

    /// <summary>A Newton step for each cumulative hazard on its own, with neighbours pooled until none falls.</summary>
    private double[] Minorant()
    {
        double[] slopes = [.. Slopes(), 0], weights = new double[rises.Length + 1];
        for (int run = 0; run < runs.Length; run++)
        {
            weights[runs[run].From] += bends[run];
            weights[runs[run].To] += bends[run];
        }

        List<(int First, double Level, double Weight)> pools = [];
        double total = 0;
        for (int cell = 0; cell < rises.Length; cell++)
        {
            total += rises[cell];
            double weight = weights[cell + 1] + (1e-6 * outlived[cell]);
            var pool = (First: cell, Level: total + ((slopes[cell] - slopes[cell + 1]) / weight), Weight: weight);
            for (; pools.Count > 0 && pools[^1].Level >= pool.Level; pools.RemoveAt(pools.Count - 1))
            {
                double joint = pools[^1].Weight + pool.Weight;
                pool = (pools[^1].First, double.Lerp(pools[^1].Level, pool.Level, pool.Weight / joint), joint);
            }

            pools.Add(pool);
        }

        double[] target = new double[rises.Length];
        double level = 0;
        foreach (var pool in pools.Where(pool => pool.Level > 0))
        {
            (target[pool.First], level) = (pool.Level - level, pool.Level);
        }

        return target;
    }

    /// <summary>The Newton step in the cells that rise. Each run is a spring between two cumulative hazards.</summary>
    private double[] NewtonPoint()
    {
        int[] rising = [.. Enumerable.Range(0, rises.Length).Where(cell => rises[cell] > 0)];
        int[] before = new int[rises.Length + 1];
        for (int cell = 0; cell < rises.Length; cell++)
        {
            before[cell + 1] = before[cell] + (rises[cell] > 0 ? 1 : 0);
        }

        double[] slopes = Slopes(), forces = new double[rising.Length + 1];
        var springs = new SpringChain(rising.Length + 1);
        foreach (var (node, cell) in rising.Index())
        {
            forces[node] -= slopes[cell];
            forces[node + 1] += slopes[cell];
            springs.Add(node, node + 1, 1e-6 * outlived[cell]);
        }

        for (int run = 0; run < runs.Length; run++)
        {
            springs.Add(before[runs[run].From], before[runs[run].To], bends[run]);
        }

        double[] moves = springs.Moves(forces), point = [.. rises];
        foreach (var (node, cell) in rising.Index())
        {
            point[cell] += moves[node + 1] - moves[node];
        }

        return point;
    }

    private bool MoveTowards(double[] target)
    {
        for (double share = 1; share > 1e-9; share /= 3)
        {
            if (Take([.. rises.Zip(target, (from, to) => Math.Max(0, from + (share * (to - from))))]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Moves to a point unless it is lower. Near the top, rounding hides a gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Take(double[] point)
    {
        double[] newPulls = new double[runs.Length], newBends = new double[runs.Length];
        OverRuns(point, newPulls);
        double sum = point.Length == 0 ? 0 : -TensorPrimitives.Dot(point, outlived);
        for (int run = 0; run < runs.Length; run++)
        {
            double failed = -Elementary.ExpM1(-newPulls[run]), weight = runs[run].Weight;
            sum += weight * Math.Log(failed);
            newPulls[run] = weight * (1 - failed) / failed;
            newBends[run] = newPulls[run] / failed;
        }

        if (!(sum >= value - (1e-13 * Math.Abs(value))))
        {
            return false;
        }

        (rises, value, pulls, bends) = (point, sum, newPulls, newBends);
        return true;
    }

    /// <summary>For each run, the sum of its cells' values. A short one is added up, which keeps its digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OverRuns(double[] cells, double[] sums)
    {
        double[] totals = new double[cells.Length + 1];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            totals[cell + 1] = totals[cell] + cells[cell];
        }

        for (int run = 0; run < runs.Length; run++)
        {
            var (from, to, _) = runs[run];
            sums[run] = to - from == 1 ? cells[from] : totals[to] - totals[from];
        }
    }

    /// <summary>For each cell, the sum of the values of the runs that hold it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] OverCells(double[] values)
    {
        double[] changes = new double[outlived.Length + 1], sums = new double[outlived.Length];
        for (int run = 0; run < runs.Length; run++)
        {
            var (from, to, _) = runs[run];
            if (to - from == 1)
            {
                sums[from] += values[run];
                continue;
            }

            changes[from] += values[run];
            changes[to] -= values[run];
        }

        double total = 0;
        for (int cell = 0; cell < sums.Length; cell++)
        {
            total += changes[cell];
            sums[cell] += total;
        }

        return sums;
    }
}

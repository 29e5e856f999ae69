using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reliability.Core.Numerics;
using Reliability.Core.Numerics.Vectors;

namespace Reliability.Core.Processes;

/// <summary>
/// The means of a cycle at each age of one mesh. A line holds the failures in a cycle for each limit from 1, and then
/// the running time for each.
/// </summary>
internal sealed class MeshSheet(int steps, int rows, double[] cells)
{
    /// <summary>Counts of rows are multiples of this, the widest vector.</summary>
    public const int RowBlock = 8;

    // So many cells of a recursion take about as long as one step of the account.
    private const double CellsInStep = 20;

    // A sheet, its extrapolations and scratch, and the coarser sheets and tables that are held beside it.
    private const double BytesInCell = 110;

    public int Steps => steps;

    public int Rows => rows;

    public int Width => 2 * rows;

    private double[] Cells => cells;

    /// <summary>Solves the recursion for each frailty, and averages the chances.</summary>
    public static MeshSheet Solve(
        RepairProcess process,
        (double Ratio, double Weight)[] frailties,
        double horizon,
        int steps,
        int rows,
        Work work)
    {
        work.Spend(frailties.Length * (steps / 2.0) * steps * (rows + RowBlock) / CellsInStep);
        int size = (steps + 1) * rows;
        work.Reserve?.Invoke(BytesInCell * size);
        using var mean = new Scratch(size);
        if (frailties.Length == 1)
        {
            Recur(process, horizon / steps, steps, rows, mean.Cells, work);
            return Summed(mean.Cells, horizon / steps, steps, rows);
        }

        // A few at a time, which bounds the memory and keeps the order of the sum.
        foreach (var batch in frailties.Chunk(4))
        {
            var each = Array.ConvertAll(batch, _ => new Scratch(size));
            work.InParallel(batch.Length, node =>
            {
                var own = process with { Intensity = process.Intensity.Times(batch[node].Ratio) };
                Recur(own, horizon / steps, steps, rows, each[node].Cells, work);
            });
            foreach (var (chances, (_, weight)) in each.Zip(batch))
            {
                var sum = mean.Cells;
                TensorPrimitives.MultiplyAdd(chances.Cells, weight, sum, sum);
                chances.Dispose();
            }
        }

        return Summed(mean.Cells, horizon / steps, steps, rows);
    }

    public ReadOnlySpan<double> Line(int node) => cells.AsSpan(node * Width, Width);

    /// <summary>A whole line between the nodes.</summary>
    public void Interpolate(double position, Span<double> line) => Interpolate(cells, steps, position, line);

    /// <summary>One column between the nodes, given the stencil.</summary>
    public double Interpolate(int firstNode, ReadOnlySpan<double> weights, int column)
    {
        double sum = 0;
        for (int point = 0; point < Stencil.Points; point++)
        {
            sum += cells[((firstNode + point) * Width) + column] * weights[point];
        }

        return sum;
    }

    /// <summary>Richardson's step, given the sheet of half as many steps and the power of h in the error.</summary>
    public MeshSheet Extrapolated(MeshSheet coarse, double order)
    {
        using var differences = new Scratch(coarse.Cells.Length);
        double[] better = GC.AllocateUninitializedArray<double>(cells.Length);
        for (int node = 0; node <= coarse.Steps; node++)
        {
            TensorPrimitives.Subtract(Line(2 * node), coarse.Line(node), differences.Cells.Slice(node * Width, Width));
        }

        for (int node = 0; node <= steps; node++)
        {
            Interpolate(differences.Cells, coarse.Steps, node / 2.0, better.AsSpan(node * Width, Width));
        }

        TensorPrimitives.MultiplyAdd(better, 1 / (Math.Pow(2, order) - 1), cells, better);
        return new(steps, rows, better);
    }

    /// <summary>The greatest relative difference from the sheet of half as many steps, over the later ages.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Distance(MeshSheet coarse, double earliestShare)
    {
        // Between its nodes the coarse sheet also errs by interpolation, 64 times as much as this one does.
        const double BetweenNodes = 1.0 / 32;
        double[] other = new double[Width];
        var greatest = Vector<double>.Zero;
        for (int node = (int)(earliestShare * steps); node <= steps; node++)
        {
            coarse.Interpolate(node / 2.0, other);
            for (int column = 0; column < Width; column += Vector<double>.Count)
            {
                var own = new Vector<double>(Cells, (node * Width) + column);
                var size = Vector.Abs(own) + new Vector<double>(column < rows ? 1e-4 : 0);
                var difference = Vector.Abs(own - new Vector<double>(other, column)) / size;
                greatest = Vector.Max(greatest, difference * (node % 2 == 0 ? 1 : BetweenNodes));
            }
        }

        greatest.CopyTo(other);
        return TensorPrimitives.Max(other.AsSpan(0, Vector<double>.Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Interpolate(ReadOnlySpan<double> cells, int steps, double position, Span<double> line)
    {
        int width = line.Length;
        if (position == (int)position)
        {
            cells.Slice((int)position * width, width).CopyTo(line);
            return;
        }

        Span<double> weights = stackalloc double[Stencil.Points];
        var lines = cells.Slice(Stencil.Around(position, steps, weights) * width, Stencil.Points * width);
        Vector<double> a = new(weights[0]), b = new(weights[1]), c = new(weights[2]);
        Vector<double> d = new(weights[3]), e = new(weights[4]), f = new(weights[5]);
        nuint next = (nuint)width;
        for (int column = 0; column < width; column += Vector<double>.Count)
        {
            ref readonly double first = ref lines[column];
            var low = (Vector.LoadUnsafe(in first) * a) + (Vector.LoadUnsafe(in first, next) * b);
            var middle = (Vector.LoadUnsafe(in first, 2 * next) * c) + (Vector.LoadUnsafe(in first, 3 * next) * d);
            var high = (Vector.LoadUnsafe(in first, 4 * next) * e) + (Vector.LoadUnsafe(in first, 5 * next) * f);
            (low + middle + high).StoreUnsafe(ref line[column]);
        }
    }

    private static void Recur(RepairProcess process, double step, int steps, int rows, Span<double> chances, Work work)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Recur<Lanes512>(process, step, steps, rows, chances, work);
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            Recur<Lanes256>(process, step, steps, rows, chances, work);
        }
        else
        {
            Recur<Lanes128>(process, step, steps, rows, chances, work);
        }
    }

    private static void Recur<T>(
        RepairProcess process, double step, int steps, int rows, Span<double> chances, Work work)
        where T : struct, ILanes<T>
    {
        if (process.Restoration is { Repair: RepairModel.Kijima2, Q: > 0 })
        {
            KijimaTwo<T>.Solve(process.Intensity, process.Restoration.Q, step, steps, rows, chances, work);
        }
        else
        {
            KijimaOne<T>.Solve(process.Intensity, process.Restoration.Q, step, steps, rows, chances, work);
        }
    }

    // The failures in a cycle are Σ G_j, and the running time is ∫(1 − G_N) by the trapezoid rule.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static MeshSheet Summed(Span<double> chances, double step, int steps, int rows)
    {
        double[] cells = new double[(steps + 1) * 2 * rows];
        for (int node = 1; node <= steps; node++)
        {
            double failures = 0;
            int line = node * 2 * rows;
            for (int row = 0; row < rows; row++)
            {
                double chance = chances[(node * rows) + row], before = chances[((node - 1) * rows) + row];
                cells[line + row] = failures += chance;
                cells[line + rows + row] = cells[line - rows + row] + (step * (1 - ((chance + before) * 0.5)));
            }
        }

        return new(steps, rows, cells);
    }
}

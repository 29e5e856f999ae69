using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reliability.Core.Numerics.Vectors;

namespace Reliability.Core.Grids;

/// <summary>A grid, or a slice of one, computed tile by tile so that it is never held whole.</summary>
public sealed class Sweep
{
    // Tiles of a sixth this size are no quicker for .NET clients, and under half as quick for Python's.
    private const int CellsPerTile = 65_536;
    private const int StepsPerTile = 1 << 24;
    private const int WidestVector = 8;

    private readonly GridKernel kernel;
    private readonly AgeAxis ages;
    private readonly long ageOffset;
    private readonly int rowOffset;
    private readonly int agesPerTile;

    public Sweep(GridKernel kernel, AgeAxis ages, GridSlice? slice = null)
    {
        (this.kernel, this.ages) = (kernel, ages);
        slice ??= new();
        int rows = kernel.FailureLimits?.Count ?? 1;
        ageOffset = Require.InRange(slice.AgeOffset, 0, ages.Count - 1, "slice.ageOffset");
        AgeCount = Require.InRange(slice.AgeCount ?? ages.Count - ageOffset, 1, ages.Count - ageOffset, "slice.ageCount");
        rowOffset = Require.InRange(slice.RowOffset, 0, rows - 1, "slice.rowOffset");
        RowCount = Require.InRange(slice.RowCount ?? rows - rowOffset, 1, rows - rowOffset, "slice.rowCount");
        LastFailureLimit = kernel.FailureLimits?.First + rowOffset + RowCount - 1;

        // A few rows of high limits still climb through all the lower ones, so such a tile takes fewer ages.
        int fitting = Math.Max(1, Math.Min(CellsPerTile / RowCount, StepsPerTile / (LastFailureLimit ?? 1)));

        // An odd number of cache lines in a row keeps the rows of a block from competing for the same cache sets.
        agesPerTile = fitting < 2 * WidestVector ? fitting : (((fitting / WidestVector) - 1) | 1) * WidestVector;
    }

    public long AgeCount { get; }

    public int RowCount { get; }

    public long CellCount => AgeCount * RowCount;

    /// <summary>The failure limit of the last row, if the grid has such limits. The work grows with it, even for one row.</summary>
    public int? LastFailureLimit { get; }

    /// <summary>What is to be said of the grid, besides what its kernel finds.</summary>
    internal IReadOnlyList<Notice> Remarks { get; init; } = [];

    internal IEnumerable<Notice> Notices => Remarks.Concat(kernel.Notices);

    internal long TileCount => (AgeCount + agesPerTile - 1) / agesPerTile;

    internal int FullTileCells => agesPerTile * RowCount;

    /// <summary>
    /// About what a cell costs, in cells of the vector kernel.
    /// A discounted row that is not kept is made anew for each tile.
    /// </summary>
    internal int CellCost =>
        !kernel.IsDiscounted ? 1 : rowOffset + RowCount <= CycleKernel.MostRowsKept ? 100 : 100_000;

    /// <summary>The memory of the tables that discounted rows keep from tile to tile.</summary>
    internal long KeptBytes => kernel.IsDiscounted ? 20_000 * Math.Min(RowCount, CycleKernel.MostRowsKept) : 0;

    internal int BufferBytes => (FullTileCells * sizeof(double)) + CacheLine.Bytes;

    /// <summary>
    /// The tiles in order of age. At most <paramref name="parallelism"/> are computed ahead of the reader, so a slow
    /// reader slows the work and memory stays constant. The values do not depend on the parallelism.
    /// </summary>
    public IAsyncEnumerable<GridTile> TilesAsync(int parallelism, CancellationToken cancellationToken = default) =>
        TilesAsync(parallelism, TaskScheduler.Default, cancellationToken);

    /// <summary>The same tiles, computed on a scheduler that several sweeps may share.</summary>
    public async IAsyncEnumerable<GridTile> TilesAsync(int parallelism, TaskScheduler scheduler, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(parallelism, 1);
        kernel.Prepare();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var ahead = new Queue<(byte[] Buffer, Task<GridTile> Tile)>();
        void Begin(long index, byte[] buffer) => ahead.Enqueue((buffer, Task.Factory.StartNew(
            () => Compute(index, buffer, stop.Token), stop.Token, TaskCreationOptions.DenyChildAttach, scheduler)));

        try
        {
            long begun = 0;
            while (begun < Math.Min(TileCount, parallelism + 1L))
            {
                Begin(begun++, ArrayPool<byte>.Shared.Rent(BufferBytes));
            }

            GridCell? best = null;
            while (ahead.TryPeek(out var next))
            {
                var tile = await next.Tile.ConfigureAwait(false);
                cancellationToken.ThrowIfCancellationRequested();
                best = best is null || IsBetter(tile.BestSoFar!.Value, best.Value) ? tile.BestSoFar : best;
                yield return tile with { BestSoFar = best };
                ahead.Dequeue();
                if (begun < TileCount)
                {
                    Begin(begun++, next.Buffer);
                }
                else
                {
                    ArrayPool<byte>.Shared.Return(next.Buffer);
                }
            }
        }
        finally
        {
            // A buffer may go back to the pool only when nothing writes to it any more.
            await stop.CancelAsync().ConfigureAwait(false);
            foreach (var (buffer, tile) in ahead)
            {
                await ((Task)tile).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                ArrayPool<byte>.Shared.Return(buffer);
            }
        }
    }

    /// <summary>Writes one tile's values and returns how many ages it has.</summary>
    internal int Fill(long index, Span<double> values, CancellationToken cancellationToken)
    {
        int count = (int)Math.Min(agesPerTile, AgeCount - (index * agesPerTile));
        double[] tileAges = ArrayPool<double>.Shared.Rent(count);
        ages.CopyTo(ageOffset + (index * agesPerTile), tileAges.AsSpan(0, count));
        kernel.Fill(tileAges.AsSpan(0, count), rowOffset, RowCount, values, cancellationToken);
        ArrayPool<double>.Shared.Return(tileAges);
        return count;
    }

    // The least of the values times a sign, or NaN if any is not finite. TensorPrimitives.Min tests every vector for NaN and
    // for the sign of zero, and so took as long as computing the tile.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Least(ReadOnlySpan<double> values, double sign)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        Vector<double> least = new(double.PositiveInfinity), sum = default;
        int done = 0;
        for (; done + 1 < vectors.Length; done += 2)
        {
            Vector<double> first = vectors[done] * sign, second = vectors[done + 1] * sign;
            least = Vector.MinNative(least, Vector.MinNative(first, second));
            sum += first + second;
        }

        double result = Vector.Sum(sum) * 0 == 0 ? double.PositiveInfinity : double.NaN;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            result = Math.Min(result, least[lane]);
        }

        foreach (double value in values[(done * Vector<double>.Count)..])
        {
            result = double.IsFinite(value) ? Math.Min(result, value * sign) : double.NaN;
        }

        return result;
    }

    private GridTile Compute(long index, byte[] buffer, CancellationToken cancellationToken)
    {
        var bytes = buffer.AsMemory(CacheLine.Padding(buffer));
        var values = MemoryMarshal.Cast<byte, double>(bytes.Span);
        int count = Fill(index, values, cancellationToken), cells = count * RowCount;
        long offset = ageOffset + (index * agesPerTile);
        return new(offset, count, rowOffset, RowCount, bytes[..(cells * sizeof(double))], BestOf(values[..cells], offset, count));
    }

    private bool IsBetter(double value, double than) => kernel.Metric == GridMetric.CostRate ? value < than : value > than;

    // Among equal cells the first age wins, then the first row, so that the answer does not depend on the tiling.
    private GridCell? BestOf(ReadOnlySpan<double> values, long offset, int count)
    {
        double best = kernel.Metric == GridMetric.CostRate ? Least(values, 1) : -Least(values, -1);
        if (!double.IsFinite(best))
        {
            throw new OverflowException("A cell of the grid is beyond the range of a double.");
        }

        if (kernel.Metric is not (GridMetric.CostRate or GridMetric.Availability))
        {
            return null;
        }

        var bits = MemoryMarshal.Cast<double, long>(values);
        int bestAge = count, bestRow = 0;
        for (int row = 0; row < RowCount; row++)
        {
            int found = bits.Slice(row * count, bestAge).IndexOf(BitConverter.DoubleToInt64Bits(best));
            (bestAge, bestRow) = found < 0 ? (bestAge, bestRow) : (found, row);
        }

        return new(offset + bestAge, ages[offset + bestAge], kernel.FailureLimits?.First + rowOffset + bestRow, best);
    }
}

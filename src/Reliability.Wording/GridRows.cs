using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Google.Protobuf;
using Reliability.V1;

namespace Reliability.Wording;

/// <summary>A reusable batch of a grid's cells as the rows of a table, by age and then by failure limit.</summary>
internal sealed class GridRows(GridLayout layout, int capacity)
{
    private readonly byte[] ages = new byte[capacity * sizeof(double)];
    private readonly byte[] limits = new byte[capacity * sizeof(int)];
    private readonly byte[] values = new byte[capacity * layout.ValueBytes];

    public int Count { get; private set; }

    public bool IsFull => Count == capacity;

    /// <summary>As float64.</summary>
    public ReadOnlyMemory<byte> Ages => ages.AsMemory(0, Count * sizeof(double));

    /// <summary>As int32. They mean nothing in a grid that has no failure limit.</summary>
    public ReadOnlyMemory<byte> FailureLimits => limits.AsMemory(0, Count * sizeof(int));

    /// <summary>As float64 or float32, by the layout.</summary>
    public ReadOnlyMemory<byte> Values => values.AsMemory(0, Count * layout.ValueBytes);

    public static int CellsIn(SweepResponse message) => message.Tile is { } tile
        ? tile.AgeCount * tile.RowCount
        : message.Cells.Ages.Length / sizeof(double);

    /// <summary>Takes a message's cells from the given one on, until the message ends or the batch is full.</summary>
    /// <returns>How many it took.</returns>
    public int Take(SweepResponse message, int firstCell)
    {
        int taken = Math.Min(CellsIn(message) - firstCell, capacity - Count);
        void Copy(ByteString column, byte[] to, int size) =>
            column.Span.Slice(firstCell * size, taken * size).CopyTo(to.AsSpan(Count * size));

        if (message.Cells is { } kept)
        {
            Copy(kept.Ages, ages, sizeof(double));
            Copy(layout.IsFloat32 ? kept.Float32Values : kept.Values, values, layout.ValueBytes);
            if (layout.FirstFailureLimit is not null)
            {
                Copy(kept.FailureLimits, limits, sizeof(int));
            }
        }
        else if (layout.IsFloat32)
        {
            Transpose<float>(message.Tile, message.Tile.Float32Values, firstCell, taken);
        }
        else
        {
            Transpose<double>(message.Tile, message.Tile.Values, firstCell, taken);
        }

        Count += taken;
        return taken;
    }

    public void Clear() => Count = 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transpose<T>(GridTile tile, ByteString tileValues, int firstCell, int count)
        where T : struct
    {
        var cells = MemoryMarshal.Cast<byte, T>(tileValues.Span);
        var toAges = MemoryMarshal.Cast<byte, double>(ages.AsSpan()).Slice(Count, count);
        var toLimits = MemoryMarshal.Cast<byte, int>(limits.AsSpan()).Slice(Count, count);
        var toValues = MemoryMarshal.Cast<byte, T>(values.AsSpan()).Slice(Count, count);
        int firstLimit = layout.FirstFailureLimit.GetValueOrDefault() + tile.RowOffset, stride = tile.AgeCount;
        var (column, row) = Math.DivRem(firstCell, tile.RowCount);
        for (int done = 0; done < count; column++, row = 0)
        {
            double age = layout.Age(tile.AgeOffset + column);
            int end = Math.Min(count, done + tile.RowCount - row);
            for (int cell = (row * stride) + column, limit = firstLimit + row; done < end; done++, cell += stride)
            {
                toAges[done] = age;
                toLimits[done] = limit++;
                toValues[done] = cells[cell];
            }
        }
    }
}

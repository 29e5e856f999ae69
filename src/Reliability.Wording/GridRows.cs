using System.Runtime.InteropServices;
using Reliability.V1;

namespace Reliability.Wording;

/// <summary>A reusable batch of a grid's cells as the rows of a table, by age and then by failure limit.</summary>
internal sealed class GridRows(GridLayout layout, int capacity)
{
    private readonly double[] ages = new double[capacity];
    private readonly int[] limits = new int[capacity];
    private readonly double[] values = new double[capacity];

    public int Count { get; private set; }

    public bool IsFull => Count == capacity;

    public ReadOnlyMemory<double> Ages => ages.AsMemory(0, Count);

    /// <summary>They mean nothing in a grid that has no failure limit.</summary>
    public ReadOnlyMemory<int> FailureLimits => limits.AsMemory(0, Count);

    public ReadOnlyMemory<double> Values => values.AsMemory(0, Count);

    /// <summary>Takes a tile's cells from the given one on, until the tile ends or the batch is full.</summary>
    /// <returns>How many it took.</returns>
    public int Take(GridTile tile, int firstCell)
    {
        var cells = MemoryMarshal.Cast<byte, double>(tile.Values.Span);
        int taken = Math.Min(cells.Length - firstCell, capacity - Count);
        int firstLimit = layout.FirstFailureLimit.GetValueOrDefault() + tile.RowOffset;
        var (column, row) = Math.DivRem(firstCell, tile.RowCount);
        for (int end = Count + taken; Count < end; column++, row = 0)
        {
            double age = layout.Age(tile.AgeOffset + column);
            for (; row < tile.RowCount && Count < end; row++, Count++)
            {
                (ages[Count], limits[Count], values[Count]) = (age, firstLimit + row, cells[(row * tile.AgeCount) + column]);
            }
        }

        return taken;
    }

    public void Clear() => Count = 0;
}

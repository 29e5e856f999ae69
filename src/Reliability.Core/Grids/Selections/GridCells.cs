using System.Runtime.InteropServices;

namespace Reliability.Core.Grids;

/// <summary>The cells that are kept of a run of ages. They are valid only until the next run is asked for.</summary>
/// <param name="AgeCount">0 while the search goes on and no further age is settled.</param>
/// <param name="BestSoFar">The best cell that has been searched.</param>
/// <param name="Progress">The share of the work that is done.</param>
internal sealed record GridCells(long AgeOffset, long AgeCount, CellColumns Kept, GridCell BestSoFar, double Progress);

/// <summary>Cells as three columns of bytes. In a grid that has no failure limits, that column means nothing.</summary>
internal readonly record struct CellColumns(Memory<byte> AgeBytes, Memory<byte> LimitBytes, Memory<byte> ValueBytes)
{
    public const int BytesInCell = sizeof(double) + sizeof(int) + sizeof(double);

    public int Count => LimitBytes.Length / sizeof(int);

    public Span<double> Ages => MemoryMarshal.Cast<byte, double>(AgeBytes.Span);

    public Span<int> Limits => MemoryMarshal.Cast<byte, int>(LimitBytes.Span);

    public Span<double> Values => MemoryMarshal.Cast<byte, double>(ValueBytes.Span);

    public static CellColumns In(Memory<byte> buffer, int count) => new(
        buffer[..(count * sizeof(double))],
        buffer.Slice(2 * count * sizeof(double), count * sizeof(int)),
        buffer.Slice(count * sizeof(double), count * sizeof(double)));

    public CellColumns Slice(int start, int count) => new(
        AgeBytes.Slice(start * sizeof(double), count * sizeof(double)),
        LimitBytes.Slice(start * sizeof(int), count * sizeof(int)),
        ValueBytes.Slice(start * sizeof(double), count * sizeof(double)));

    /// <summary>Takes the cells of earlier ages, place by place, wherever its own is no better.</summary>
    public void Merge(CellColumns earlier, Ranking ranking)
    {
        Span<double> ages = Ages, values = Values, earlierAges = earlier.Ages, earlierValues = earlier.Values;
        Span<int> limits = Limits, earlierLimits = earlier.Limits;
        for (int i = 0; i < earlierValues.Length; i++)
        {
            if (!ranking.IsBetter(values[i], earlierValues[i]))
            {
                (ages[i], limits[i], values[i]) = (earlierAges[i], earlierLimits[i], earlierValues[i]);
            }
        }
    }

    public void CopyTo(CellColumns other)
    {
        AgeBytes.CopyTo(other.AgeBytes);
        LimitBytes.CopyTo(other.LimitBytes);
        ValueBytes.CopyTo(other.ValueBytes);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Google.Protobuf;
using Reliability.Core;
using Reliability.Core.Grids;
using static Google.Protobuf.UnsafeByteOperations;

namespace Reliability.Server.Mapping;

/// <summary>Makes a sweep's messages. They share buffers, so each must be written before the next is made.</summary>
internal sealed class SweepMessages(SweepOrder order)
{
    // Below this a float32 has fewer digits.
    private const float LeastNormal = 1.17549435e-38f;

    private byte[] floats = [];
    private GridCell? best;

    /// <summary>The cells in the messages so far.</summary>
    public long CellCount { get; private set; }

    public V1.SweepResponse Of(GridTile tile)
    {
        var message = new V1.GridTile
        {
            AgeOffset = tile.AgeOffset,
            AgeCount = tile.AgeCount,
            RowOffset = tile.RowOffset,
            RowCount = tile.RowCount,
            BestSoFar = (best = tile.BestSoFar)?.ToMessage(),
        };
        (message.Values, message.Float32Values) = Take(tile.Values);
        return new() { Tile = message };
    }

    public V1.SweepResponse Of(GridCells cells)
    {
        var message = new V1.GridCells
        {
            AgeOffset = cells.AgeOffset,
            AgeCount = cells.AgeCount,
            Ages = UnsafeWrap(cells.Kept.AgeBytes),
            FailureLimits = order.Grid.LastFailureLimit is null ? ByteString.Empty : UnsafeWrap(cells.Kept.LimitBytes),
            BestSoFar = (best = cells.BestSoFar).ToMessage(),
            Progress = cells.Progress,
        };
        (message.Values, message.Float32Values) = Take(cells.Kept.ValueBytes);
        return new() { Cells = message };
    }

    public V1.SweepResponse Summary()
    {
        var summary = new V1.SweepSummary { CellCount = CellCount, Best = best?.ToMessage() };
        summary.Notices.AddRange(order.Grid.Notices.ToMessages());
        if (order.Selector is not null)
        {
            summary.SearchedCellCount = order.Grid.CellCount;
        }

        return new() { Summary = summary };
    }

    // Rounding to infinity or to 0 would be a wrong value, and not just a shorter one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Narrow(ReadOnlySpan<double> values, Span<float> narrow)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        int done = 0;
        for (; done + 1 < vectors.Length; done += 2)
        {
            if (Vector.AnyWhereAllBitsSet(Misfits(vectors[done]) | Misfits(vectors[done + 1])))
            {
                break;
            }

            Vector.Narrow(vectors[done], vectors[done + 1]).CopyTo(narrow[(done * Vector<double>.Count)..]);
        }

        for (int i = done * Vector<double>.Count; i < values.Length; i++)
        {
            narrow[i] = values[i] == 0 || float.IsNormal((float)values[i])
                ? (float)values[i]
                : throw new InvalidInputException(
                    "float32",
                    FormattableString.Invariant($"cannot hold the value {values[i]:G3}; leave it out"));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Misfits(Vector<double> values)
    {
        var sizes = Vector.Abs(values);
        var tiny = Vector.LessThan(sizes, new(LeastNormal)) & Vector.GreaterThan(sizes, Vector<double>.Zero);
        return tiny | Vector.GreaterThan(sizes, new(float.MaxValue));
    }

    private (ByteString Values, ByteString Float32Values) Take(ReadOnlyMemory<byte> values)
    {
        CellCount += values.Length / sizeof(double);
        if (!order.IsFloat32)
        {
            return (UnsafeWrap(values), ByteString.Empty);
        }

        int length = values.Length / 2;
        floats = floats.Length < length ? new byte[BitOperations.RoundUpToPowerOf2((uint)length)] : floats;
        Narrow(MemoryMarshal.Cast<byte, double>(values.Span), MemoryMarshal.Cast<byte, float>(floats.AsSpan()));
        return (ByteString.Empty, UnsafeWrap(floats.AsMemory(0, length)));
    }
}

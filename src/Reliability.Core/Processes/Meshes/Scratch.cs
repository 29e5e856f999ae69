using System.Buffers;
using System.Runtime.InteropServices;
using Reliability.Core.Numerics.Vectors;

namespace Reliability.Core.Processes;

/// <summary>
/// Zeros from the shared pool, starting on a cache line. A mesh's arrays are large, and new ones would cost more than
/// its sums.
/// </summary>
internal readonly struct Scratch : IDisposable
{
    private readonly byte[] buffer;
    private readonly int padding;
    private readonly int bytes;

    public Scratch(int length)
    {
        bytes = length * sizeof(double);
        buffer = ArrayPool<byte>.Shared.Rent(bytes + CacheLine.Bytes);
        padding = CacheLine.Padding(buffer);
        Cells.Clear();
    }

    public Span<double> Cells => MemoryMarshal.Cast<byte, double>(buffer.AsSpan(padding, bytes));

    public void Dispose() => ArrayPool<byte>.Shared.Return(buffer);
}

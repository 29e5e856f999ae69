using System.Buffers;
using System.Runtime.InteropServices;
using Reliability.Core.Numerics.Vectors;

namespace Reliability.Core.Processes;

/// <summary>
/// Zeros from the shared pool, starting on a cache line. A mesh's arrays are large, and new ones would cost more than
/// its sums. The very largest are new all the same, since the pool would hold their memory long after the work.
/// </summary>
internal readonly struct Scratch : IDisposable
{
    private const int LargestPooled = 2 << 20;

    private readonly byte[] buffer;
    private readonly int padding;
    private readonly int bytes;

    public Scratch(int length)
    {
        bytes = length * sizeof(double);
        int size = bytes + CacheLine.Bytes;
        buffer = size <= LargestPooled ? ArrayPool<byte>.Shared.Rent(size) : GC.AllocateUninitializedArray<byte>(size);
        padding = CacheLine.Padding(buffer);
        Cells.Clear();
    }

    public Span<double> Cells => MemoryMarshal.Cast<byte, double>(buffer.AsSpan(padding, bytes));

    public void Dispose()
    {
        if (buffer.Length <= LargestPooled)
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Reliability.Core.Numerics.Vectors;

/// <summary>The runtime aligns memory to 8 bytes only, and a vector stored across two cache lines costs two stores.</summary>
internal static class CacheLine
{
    public const int Bytes = 64;

    /// <summary>How many bytes to pass over to reach the start of a line. If the collector moves the memory, only speed suffers.</summary>
    public static int Padding(ReadOnlySpan<byte> memory) =>
        (int)(-Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref MemoryMarshal.GetReference(memory)) & (Bytes - 1));
}

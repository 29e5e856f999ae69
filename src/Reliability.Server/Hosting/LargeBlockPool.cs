using System.Buffers;
using Microsoft.AspNetCore.Connections;

namespace Reliability.Server.Hosting;

/// <summary>
/// Buffers for Kestrel's pipes. Its own blocks are 4 KB, so a tile would cross each pipe, and reach the socket, in over a
/// hundred pieces.
/// </summary>
internal sealed class LargeBlockPool : MemoryPool<byte>, IMemoryPoolFactory<byte>
{
    private const int BlockBytes = 64 << 10;

    private readonly ArrayPool<byte> blocks = ArrayPool<byte>.Create(BlockBytes, maxArraysPerBucket: 512);

    public override int MaxBufferSize => BlockBytes;

    public MemoryPool<byte> Create(MemoryPoolOptions? options = null) => this;

    public override IMemoryOwner<byte> Rent(int minBufferSize = -1) => new Block(blocks);

    protected override void Dispose(bool disposing)
    {
        // The blocks are managed arrays, which the collector frees.
    }

    private sealed class Block(ArrayPool<byte> pool) : IMemoryOwner<byte>
    {
        private byte[]? bytes = pool.Rent(BlockBytes);

        public Memory<byte> Memory => bytes;

        public void Dispose()
        {
            if (Interlocked.Exchange(ref bytes, null) is { } returned)
            {
                pool.Return(returned);
            }
        }
    }
}

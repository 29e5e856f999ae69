using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reliability.Core.Grids;
using Reliability.Server.Services;

namespace Reliability.Benchmarks.Serving;

/// <summary>Tiles of a sweep's own sizes that cost nothing to compute: the most that the transport can carry.</summary>
internal sealed class ConstantTiles : TileSource
{
    public override async IAsyncEnumerable<GridTile> Of(Sweep sweep, [EnumeratorCancellation] CancellationToken cancellation)
    {
        byte[] ones = new byte[sweep.FullTileCells * sizeof(double)];
        MemoryMarshal.Cast<byte, double>(ones.AsSpan()).Fill(1);
        int agesPerTile = sweep.FullTileCells / sweep.RowCount;
        for (long done = 0; done < sweep.AgeCount; done += agesPerTile)
        {
            cancellation.ThrowIfCancellationRequested();
            int ages = (int)Math.Min(agesPerTile, sweep.AgeCount - done);
            yield return new(done, ages, 0, sweep.RowCount, ones.AsMemory(0, ages * sweep.RowCount * sizeof(double)), new(0, 1, 1, 1));
        }
    }
}

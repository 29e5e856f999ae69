using System.Buffers;
using Reliability.Wording;

namespace Reliability.Cli.Grids;

/// <summary>A format of grid files, bound to the stream that it writes.</summary>
internal interface IGridFormat
{
    int BatchRows { get; }

    void Begin();

    /// <summary>Encodes a batch, perhaps while others are encoded too.</summary>
    /// <param name="room">Empty, and the batch's own until it is written.</param>
    /// <returns>What writes it. These are called one at a time, in order.</returns>
    Action Encode(GridRows batch, ArrayBufferWriter<byte> room);

    void End();
}

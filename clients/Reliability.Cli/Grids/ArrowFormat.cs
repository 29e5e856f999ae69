using System.Buffers;
using Apache.Arrow.Ipc;
using Reliability.Wording;

namespace Reliability.Cli.Grids;

/// <summary>Arrow IPC, in the file format or the streaming one. It is not compressed, so readers can map it.</summary>
internal sealed class ArrowFormat(Stream output, GridLayout layout, bool asStream) : IGridFormat
{
    private readonly GridBatches batches = new(layout, layout.Metadata());

    public int BatchRows => 1 << 16;

    private ArrowStreamWriter Writer => field ??= asStream
        ? new ArrowStreamWriter(output, batches.Schema, leaveOpen: true)
        : new ArrowFileWriter(output, batches.Schema, leaveOpen: true);

    public void Begin() => Writer.WriteStart();

    public Action Encode(GridRows batch, ArrayBufferWriter<byte> room) => () =>
    {
        using var columns = batches.Of(batch);
        Writer.WriteRecordBatch(columns);
    };

    public void End()
    {
        Writer.WriteEnd();
        Writer.Dispose();
    }
}

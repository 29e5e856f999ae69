using System.Runtime.InteropServices;
using Apache.Arrow;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;
using Reliability.Wording;

namespace Reliability.Cli.Grids;

/// <summary>Writes a grid as Arrow IPC, in the file format or the streaming one. It is not compressed, so readers can map it.</summary>
internal sealed class ArrowGridWriter(Stream output, GridLayout layout, bool asStream) : GridWriter(layout, BatchSize)
{
    private const int BatchSize = 1 << 16;

    private readonly Schema schema = new(
        [
            new(GridLayout.AgeColumn, DoubleType.Default, nullable: false),
            new(GridLayout.FailureLimitColumn, Int32Type.Default, nullable: layout.FirstFailureLimit is null),
            new(layout.ValueColumn, DoubleType.Default, nullable: false),
        ],
        layout.Metadata());

    private readonly byte[] ages = new byte[BatchSize * sizeof(double)];
    private readonly byte[] limits = new byte[BatchSize * sizeof(int)];
    private readonly byte[] values = new byte[BatchSize * sizeof(double)];
    private readonly byte[] noneValid = new byte[BatchSize / 8];
    private ArrowStreamWriter? writer;

    protected override async Task WriteAsync(GridRows batch, CancellationToken cancellation)
    {
        writer ??= asStream ? new ArrowStreamWriter(output, schema, leaveOpen: true) : new ArrowFileWriter(output, schema, leaveOpen: true);
        int count = batch.Count, nulls = Layout.FirstFailureLimit is null ? count : 0;
        using var columns = new RecordBatch(
            schema,
            [
                new DoubleArray(Copy(batch.Ages.Span, ages), ArrowBuffer.Empty, count, 0, 0),
                new Int32Array(Copy(batch.FailureLimits.Span, limits), nulls == 0 ? ArrowBuffer.Empty : new(noneValid), count, nulls, 0),
                new DoubleArray(Copy(batch.Values.Span, values), ArrowBuffer.Empty, count, 0, 0),
            ],
            count);
        await writer.WriteRecordBatchAsync(columns, cancellation);
    }

    protected override async Task EndAsync(CancellationToken cancellation)
    {
        await writer!.WriteEndAsync(cancellation);
        writer.Dispose();
    }

    private static ArrowBuffer Copy<T>(ReadOnlySpan<T> column, byte[] buffer)
        where T : struct
    {
        var bytes = MemoryMarshal.AsBytes(column);
        bytes.CopyTo(buffer);
        return new(buffer.AsMemory(0, bytes.Length));
    }
}

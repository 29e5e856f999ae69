using System.Runtime.InteropServices;
using Apache.Arrow;
using Apache.Arrow.Flight.Server;
using Apache.Arrow.Types;
using Google.Protobuf;
using Grpc.Core;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Server.Flight;

/// <summary>Sends a sweep's tiles as the table that its Arrow file holds. The last batch bears the summary.</summary>
internal sealed class BatchWriter(SweepRequest request, FlightServerRecordBatchStreamWriter stream)
    : IServerStreamWriter<SweepResponse>
{
    // The library copies each batch anew. At 20 bytes a row, that copy stays off the heap of large objects.
    private const int BatchRows = 4096;

    private static readonly ArrowBuffer NoneValid = new(new byte[BatchRows / 8]);

    private readonly Schema schema = SchemaOf(request);
    private readonly GridRows rows = new(LayoutOf(request), BatchRows);

    public WriteOptions? WriteOptions { get; set; }

    public static Schema SchemaOf(SweepRequest request)
    {
        var layout = LayoutOf(request);
        return new Schema.Builder()
            .Field(new Field(GridLayout.AgeColumn, DoubleType.Default, nullable: false))
            .Field(new Field(GridLayout.FailureLimitColumn, Int32Type.Default, layout.FirstFailureLimit is null))
            .Field(new Field(layout.ValueColumn, DoubleType.Default, nullable: false))
            .Build();
    }

    public Task WriteAsync(SweepResponse message) => WriteAsync(message, CancellationToken.None);

    public async Task WriteAsync(SweepResponse message, CancellationToken cancellationToken)
    {
        if (message.Tile is not { } tile)
        {
            await FlushAsync(ByteString.CopyFromUtf8(JsonFormatter.Default.Format(message.Summary)));
            return;
        }

        // A full batch waits for a further cell, so that the one with the summary is never empty.
        for (int cell = 0; cell < tile.AgeCount * tile.RowCount; cell += rows.Take(tile, cell))
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (rows.IsFull)
            {
                await FlushAsync(null);
            }
        }
    }

    // The unit goes only into a file's metadata.
    private static GridLayout LayoutOf(SweepRequest request) => new(request, TimeUnit.Hour);

    private static ArrowBuffer Buffer<T>(ReadOnlyMemory<T> column)
        where T : struct => new(MemoryMarshal.AsBytes(column.Span).ToArray());

    private async Task FlushAsync(ByteString? metadata)
    {
        int count = rows.Count;
        bool hasLimits = !schema[GridLayout.FailureLimitColumn].IsNullable;
        var (valid, nulls) = hasLimits ? (ArrowBuffer.Empty, 0) : (NoneValid, count);
        IArrowArray[] columns =
        [
            new DoubleArray(Buffer(rows.Ages), ArrowBuffer.Empty, count, 0, 0),
            new Int32Array(Buffer(rows.FailureLimits), valid, count, nulls, 0),
            new DoubleArray(Buffer(rows.Values), ArrowBuffer.Empty, count, 0, 0),
        ];
        using var batch = new RecordBatch(schema, columns, count);
        await stream.WriteAsync(batch, metadata);
        rows.Clear();
    }
}

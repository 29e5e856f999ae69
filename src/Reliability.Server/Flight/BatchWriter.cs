using Apache.Arrow;
using Apache.Arrow.Flight.Server;
using Google.Protobuf;
using Grpc.Core;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Server.Flight;

/// <summary>Sends a sweep's cells as the table that its Arrow file holds. The last batch bears the summary.</summary>
internal sealed class BatchWriter(SweepRequest request, FlightServerRecordBatchStreamWriter stream)
    : IServerStreamWriter<SweepResponse>
{
    // The library copies each batch anew. At 20 bytes a row, that copy stays off the heap of large objects.
    private const int BatchRows = 4096;

    private readonly GridBatches batches = new(LayoutOf(request));
    private readonly GridRows rows = new(LayoutOf(request), BatchRows);

    public WriteOptions? WriteOptions { get; set; }

    public static Schema SchemaOf(SweepRequest request) => new GridBatches(LayoutOf(request)).Schema;

    public Task WriteAsync(SweepResponse message) => WriteAsync(message, CancellationToken.None);

    public async Task WriteAsync(SweepResponse message, CancellationToken cancellationToken)
    {
        if (message.Summary is { } summary)
        {
            await FlushAsync(ByteString.CopyFromUtf8(JsonFormatter.Default.Format(summary)));
            return;
        }

        // A full batch waits for a further cell, so that the one with the summary is empty only if all are.
        for (int cell = 0; cell < GridRows.CellsIn(message); cell += rows.Take(message, cell))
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

    private async Task FlushAsync(ByteString? metadata)
    {
        using var batch = batches.Of(rows);
        await stream.WriteAsync(batch, metadata);
        rows.Clear();
    }
}

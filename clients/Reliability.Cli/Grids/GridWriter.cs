using System.Buffers;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Cli.Grids;

/// <summary>
/// Writes a sweep as a table with a row for each cell. While one batch of rows is filled, a few others are encoded and
/// written, so memory does not grow with the grid.
/// </summary>
internal sealed class GridWriter(IGridFormat format, GridLayout layout)
{
    private static readonly int MostBatches = Math.Min(Environment.ProcessorCount, 6) + 2;

    private readonly Queue<(Batch Batch, Task Written)> underWay = [];
    private Batch filling = new(new(layout, format.BatchRows), new());
    private Task? lastWritten;

    /// <summary>The writer of the format that a file's extension names, or null. Each format's library loads only if it is chosen.</summary>
    public static Func<Stream, GridLayout, GridWriter>? For(string extension) => extension.ToLowerInvariant() switch
    {
        ".csv" => (output, layout) => new(new CsvFormat(output, layout), layout),
        ".parquet" => (output, layout) => new(new ParquetFormat(output, layout), layout),
        ".arrow" or ".feather" or ".ipc" => (output, layout) => new(new ArrowFormat(output, layout, false), layout),
        ".arrows" => (output, layout) => new(new ArrowFormat(output, layout, asStream: true), layout),
        _ => null,
    };

    /// <param name="message">A tile, or kept cells.</param>
    public async Task WriteAsync(SweepResponse message, CancellationToken cancellation)
    {
        for (int cell = 0; cell < GridRows.CellsIn(message);)
        {
            cell += filling.Rows.Take(message, cell);
            if (filling.Rows.IsFull)
            {
                underWay.Enqueue((filling, Send(filling)));
                filling = await NextBatchAsync(cancellation);
            }
        }
    }

    /// <summary>Writes the last rows, and whatever ends a file of this format.</summary>
    public async Task CompleteAsync(CancellationToken cancellation)
    {
        await (filling.Rows.Count > 0 ? Send(filling) : lastWritten ?? Task.Run(format.Begin, cancellation))
            .WaitAsync(cancellation);
        format.End();
    }

    // A fault passes down the chain, so nothing is written after one.
    private Task Send(Batch batch)
    {
        var earlier = lastWritten ?? Task.Run(format.Begin);
        return lastWritten = Task.Run(async () =>
        {
            var write = format.Encode(batch.Rows, batch.Room);
            await earlier;
            write();
        });
    }

    private async Task<Batch> NextBatchAsync(CancellationToken cancellation)
    {
        if (underWay.Count < MostBatches)
        {
            return new(new(layout, format.BatchRows), new());
        }

        var (batch, written) = underWay.Dequeue();
        await written.WaitAsync(cancellation);
        batch.Rows.Clear();
        batch.Room.ResetWrittenCount();
        return batch;
    }

    private sealed record Batch(GridRows Rows, ArrayBufferWriter<byte> Room);
}

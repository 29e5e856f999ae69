using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Cli.Grids;

/// <summary>Writes tiles as a table with a row for each cell. It holds one batch of rows, whatever the size of the grid.</summary>
internal abstract class GridWriter(GridLayout layout, int batchSize)
{
    private readonly GridRows rows = new(layout, batchSize);

    protected GridLayout Layout { get; } = layout;

    /// <summary>The writer of the format that a file's extension names, or null. Each format's library loads only if it is chosen.</summary>
    public static Func<Stream, GridLayout, GridWriter>? For(string extension) => extension.ToLowerInvariant() switch
    {
        ".csv" => (output, layout) => new CsvGridWriter(output, layout),
        ".parquet" => (output, layout) => new ParquetGridWriter(output, layout),
        ".arrow" or ".feather" or ".ipc" => (output, layout) => new ArrowGridWriter(output, layout, asStream: false),
        ".arrows" => (output, layout) => new ArrowGridWriter(output, layout, asStream: true),
        _ => null,
    };

    public async Task WriteAsync(GridTile tile, CancellationToken cancellation)
    {
        for (int cell = 0; cell < tile.AgeCount * tile.RowCount;)
        {
            cell += rows.Take(tile, cell);
            if (rows.IsFull)
            {
                await FlushAsync(cancellation);
            }
        }
    }

    /// <summary>Writes the last rows, and whatever ends a file of this format.</summary>
    public async Task CompleteAsync(CancellationToken cancellation)
    {
        if (rows.Count > 0)
        {
            await FlushAsync(cancellation);
        }

        await EndAsync(cancellation);
    }

    protected abstract Task WriteAsync(GridRows batch, CancellationToken cancellation);

    protected virtual Task EndAsync(CancellationToken cancellation) => Task.CompletedTask;

    private async Task FlushAsync(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        await WriteAsync(rows, cancellation);
        rows.Clear();
    }
}

using Parquet;
using Parquet.Schema;
using Reliability.Wording;

namespace Reliability.Cli.Grids;

/// <summary>Writes a grid as Parquet, a row group for each batch, with Snappy compression, which every reader has.</summary>
internal sealed class ParquetGridWriter(Stream output, GridLayout layout) : GridWriter(layout, BatchSize)
{
    private const int BatchSize = 1 << 17;

    private readonly DataField age = new DataField<double>(GridLayout.AgeColumn);
    private readonly DataField limit = new(GridLayout.FailureLimitColumn, typeof(int), isNullable: layout.FirstFailureLimit is null);
    private readonly DataField value = new DataField<double>(layout.ValueColumn);
    private readonly int?[]? noLimits = layout.FirstFailureLimit is null ? new int?[BatchSize] : null;
    private ParquetWriter? writer;

    protected override async Task WriteAsync(GridRows batch, CancellationToken cancellation)
    {
        writer ??= await ParquetWriter.CreateAsync(new(age, limit, value), output, new() { CompressionMethod = CompressionMethod.Snappy }, cancellationToken: cancellation);
        var group = writer.CreateRowGroup();
        await group.WriteAsync(age, batch.Ages, cancellationToken: cancellation);
        await (noLimits is null
            ? group.WriteAsync(limit, batch.FailureLimits, cancellationToken: cancellation)
            : group.WriteAsync<int>(limit, new ReadOnlyMemory<int?>(noLimits, 0, batch.Count), cancellationToken: cancellation));
        await group.WriteAsync(value, batch.Values, cancellationToken: cancellation);

        // Disposing completes a group or a file, so after a failure it is left undone.
        group.Dispose();
    }

    protected override async Task EndAsync(CancellationToken cancellation)
    {
        writer!.CustomMetadata = Layout.Metadata();
        await writer.DisposeAsync();
    }
}

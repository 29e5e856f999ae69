using System.Buffers;
using Reliability.Wording;

namespace Reliability.Cli.Grids;

/// <summary>
/// Parquet, with a row group for each batch, in the plain encoding and Snappy compression that every reader has. It is
/// written here because Parquet.Net encodes on one thread, and ParquetSharp brings a native library for each platform.
/// </summary>
internal sealed class ParquetFormat(Stream output, GridLayout layout) : IGridFormat
{
    private readonly ParquetColumn[] columns =
    [
        new(GridLayout.AgeColumn, ParquetType.Double),
        new(GridLayout.FailureLimitColumn, ParquetType.Int32, isAllNull: layout.FirstFailureLimit is null),
        new(layout.ValueColumn, layout.IsFloat32 ? ParquetType.Float : ParquetType.Double),
    ];

    private readonly List<Thrift> groups = [];
    private long rowCount;
    private long position;

    public int BatchRows => 1 << 17;

    private static ReadOnlySpan<byte> Magic => "PAR1"u8;

    public void Begin() => Write(Magic);

    public Action Encode(GridRows batch, ArrayBufferWriter<byte> room)
    {
        ReadOnlyMemory<byte>[] values = [batch.Ages, batch.FailureLimits, batch.Values];
        var pages = columns.Select((column, index) => column.Encode(values[index].Span, batch.Count, room)).ToList();
        return () => WriteGroup(pages, room);
    }

    public void End()
    {
        var root = new Thrift().Text(4, "root").Int(5, columns.Length);
        byte[] footer = new Thrift()
            .Int(1, 1)
            .Structs(2, [root, .. columns.Select(column => column.Schema())])
            .Long(3, rowCount)
            .Structs(4, groups)
            .Structs(5, [.. layout.Metadata().Select(pair => new Thrift().Text(1, pair.Key).Text(2, pair.Value))])
            .Text(6, $"reliability version {Product.Version}")

            // Each column is ordered as its type is, without which a reader may not trust the statistics.
            .Structs(7, [.. columns.Select(_ => new Thrift().Struct(1, new()))])
            .ToArray();
        Write(footer);
        Write([.. BitConverter.GetBytes(footer.Length), .. Magic]);
    }

    private void WriteGroup(List<ParquetColumn.Page> pages, ArrayBufferWriter<byte> room)
    {
        List<Thrift> chunks = [];
        foreach (var page in pages)
        {
            long start = position;
            Write(page.Header);
            Write(room.WrittenSpan[page.Body]);
            chunks.Add(page.Column.Chunk(page, start, position - start));
        }

        rowCount += pages[0].Count;
        groups.Add(new Thrift().Structs(1, chunks).Long(2, pages.Sum(page => page.PlainSize)).Long(3, pages[0].Count));
    }

    // A pipe cannot tell its position.
    private void Write(ReadOnlySpan<byte> bytes)
    {
        output.Write(bytes);
        position += bytes.Length;
    }
}

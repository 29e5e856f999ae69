using System.Buffers;
using System.Text.Unicode;
using Reliability.Client;
using Reliability.V1;

namespace Reliability.Cli.Grids;

/// <summary>Writes a grid as CSV, a row for each cell, by age and then by failure limit. Numbers keep all their digits.</summary>
internal sealed class CsvGridWriter(Stream output, SweepRequest request)
{
    private const int LongestRow = 80;

    private readonly ArrayBufferWriter<byte> buffer = new();

    public async Task WriteAsync(GridTile tile, CancellationToken cancellation)
    {
        buffer.ResetWrittenCount();
        if (tile.AgeOffset == 0)
        {
            string metric = request.Metric switch
            {
                GridMetric.Availability => "availability",
                GridMetric.ExpectedFailures => "expected_failures",
                GridMetric.CycleLength => "cycle_length",
                _ => "cost_rate",
            };
            buffer.Write(System.Text.Encoding.UTF8.GetBytes($"age,failure_limit,{metric}\n"));
        }

        Format(tile);
        await output.WriteAsync(buffer.WrittenMemory, cancellation);
    }

    private void Format(GridTile tile)
    {
        var values = tile.AsDoubles();
        for (int column = 0; column < tile.AgeCount; column++)
        {
            long index = tile.AgeOffset + column;
            double age = request.AgeList?.Ages[(int)index] ?? request.AgeRange.First + (index * request.AgeRange.Step);
            for (int row = 0; row < tile.RowCount; row++)
            {
                int? limit = request.PowerLawGrid?.FailureLimits.First + tile.RowOffset + row;
                Utf8.TryWrite(buffer.GetSpan(LongestRow), System.Globalization.CultureInfo.InvariantCulture, $"{age},{limit},{values[(row * tile.AgeCount) + column]}\n", out int written);
                buffer.Advance(written);
            }
        }
    }
}

using System.Globalization;
using System.Text;
using Reliability.Wording;

namespace Reliability.Cli.Grids;

/// <summary>Writes a grid as CSV. Each number has the fewest digits that read back as the same double.</summary>
internal sealed class CsvGridWriter(Stream output, GridLayout layout) : GridWriter(layout, BatchSize)
{
    private const int BatchSize = 1 << 13;
    private const int LongestRow = 64;

    private readonly byte[] text = new byte[(BatchSize + 1) * LongestRow];
    private bool hasHeader;

    protected override Task WriteAsync(GridRows batch, CancellationToken cancellation)
    {
        int end = hasHeader ? 0 : Encoding.UTF8.GetBytes($"{GridLayout.AgeColumn},{GridLayout.FailureLimitColumn},{Layout.ValueColumn}\n", text);
        hasHeader = true;
        ReadOnlySpan<double> ages = batch.Ages.Span, values = batch.Values.Span;
        var limits = batch.FailureLimits.Span;
        Span<byte> age = [];
        for (int row = 0; row < batch.Count; row++)
        {
            // Formatting is most of the work, and an age repeats for each failure limit.
            if (row > 0 && ages[row] == ages[row - 1])
            {
                age.CopyTo(text.AsSpan(end));
            }
            else
            {
                age = text.AsSpan(end, Format(ages[row], end));
            }

            end += age.Length;
            text[end++] = (byte)',';
            end += Layout.FirstFailureLimit is null ? 0 : Format(limits[row], end);
            text[end++] = (byte)',';
            end += Format(values[row], end);
            text[end++] = (byte)'\n';
        }

        return output.WriteAsync(text, 0, end, cancellation);
    }

    private int Format<T>(T number, int start)
        where T : IUtf8SpanFormattable
    {
        number.TryFormat(text.AsSpan(start), out int written, default, CultureInfo.InvariantCulture);
        return written;
    }
}

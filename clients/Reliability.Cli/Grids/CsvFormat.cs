using System.Buffers;
using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Reliability.Wording;

namespace Reliability.Cli.Grids;

/// <summary>CSV, in which each number has the fewest digits that read back as the same number.</summary>
internal sealed class CsvFormat(Stream output, GridLayout layout) : IGridFormat
{
    private const int LongestRow = 64;

    public int BatchRows => 1 << 14;

    public void Begin() => output.Write(
        Encoding.UTF8.GetBytes($"{GridLayout.AgeColumn},{GridLayout.FailureLimitColumn},{layout.ValueColumn}\n"));

    public Action Encode(GridRows batch, ArrayBufferWriter<byte> room)
    {
        var text = room.GetSpan((batch.Count + 1) * LongestRow);
        room.Advance(layout.IsFloat32 ? Format<float>(batch, text) : Format<double>(batch, text));
        return () => output.Write(room.WrittenSpan);
    }

    public void End() => output.Flush();

    // Formatting is most of the work. An age repeats for each limit, and a value past the limits that are reached.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Put<T>(
        ReadOnlySpan<T> column, int row, Span<byte> text, int end, ref (int Start, int Length) last)
        where T : struct, IEquatable<T>
    {
        if (row > 0 && column[row].Equals(column[row - 1]))
        {
            text.Slice(last.Start, last.Length).CopyTo(text[end..]);
            return last.Length;
        }

        int length = column[row] is float narrow
            ? ShortestDigits.Write(narrow, text[end..])
            : ShortestDigits.Write((double)(object)column[row], text[end..]);
        last = (end, length);
        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Format<T>(GridRows batch, Span<byte> text)
        where T : struct, IEquatable<T>
    {
        var ages = MemoryMarshal.Cast<byte, double>(batch.Ages.Span);
        var limits = MemoryMarshal.Cast<byte, int>(batch.FailureLimits.Span);
        var values = MemoryMarshal.Cast<byte, T>(batch.Values.Span);
        bool hasLimits = layout.FirstFailureLimit is not null;
        (int, int) lastAge = default, lastValue = default;
        int end = 0;
        for (int row = 0; row < ages.Length; row++)
        {
            end += Put(ages, row, text, end, ref lastAge);
            text[end++] = (byte)',';
            end += hasLimits && Utf8Formatter.TryFormat(limits[row], text[end..], out int digits) ? digits : 0;
            text[end++] = (byte)',';
            end += Put(values, row, text, end, ref lastValue);
            text[end++] = (byte)'\n';
        }

        return end;
    }
}

using Reliability.Wording;

namespace Reliability.Import.Studies;

/// <summary>Writes the clean layout as CSV.</summary>
internal static class CleanCsv
{
    public static ReadOnlyMemory<byte> Of(CleanTable table, CancellationToken cancellation)
    {
        using var content = new MemoryStream();
        using var output = new StreamWriter(content, bufferSize: 1 << 16) { NewLine = "\n" };
        output.WriteLine(string.Join(',', table.Header.Select(SafeText.ForCsv)));
        foreach (object?[] row in table.Rows)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < row.Length; i++)
            {
                output.Write(row[i] is string text ? SafeText.ForCsv(text) : (row[i] as CleanNumber)?.Digits);
                output.Write(i + 1 < row.Length ? ',' : '\n');
            }
        }

        output.Flush();
        return content.GetBuffer().AsMemory(0, (int)content.Length);
    }
}

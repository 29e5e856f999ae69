using System.IO.Compression;
using Reliability.V1;

namespace Reliability.Import.Files;

/// <summary>What reading a file will take, judged from its bytes without parsing them.</summary>
internal static class ReadingCost
{
    // Beside its bytes, a text is held as characters, in one repaired copy and in cells.
    private const int ForEachByte = 6;
    private const int ForEachUnpackedByte = 3;
    private const int ForEachCell = 12;

    // A row may be a system of its own.
    private const int ForEachRow = 900;
    private const int XmlBytesInCell = 20;
    private const int XmlBytesInRow = 60;

    /// <summary>The bytes of memory. Whatever is past a limit is refused before it takes any.</summary>
    public static long Memory(InputFile file, InputLimits limits)
    {
        var content = file.Content.Span;
        if (!FileContent.IsWorkbook(file))
        {
            long rows = 1 + Math.Max(content.Count((byte)'\n'), content.Count((byte)'\r'));
            long cells = rows + content.CountAny(",;\t|"u8);
            return ((long)ForEachByte * content.Length) + OfTable(rows, cells, limits);
        }

        long unpacked = UnpackedBytes(file) is var size && size <= limits.UnpackedBytes ? (long)size : 0;
        long table = OfTable(unpacked / XmlBytesInRow, unpacked / XmlBytesInCell, limits);
        return content.Length + (ForEachUnpackedByte * unpacked) + table;
    }

    private static long OfTable(long rows, long cells, InputLimits limits) =>
        (ForEachRow * Math.Min(rows, limits.Rows)) + (ForEachCell * Math.Min(cells, limits.Cells));

    private static double UnpackedBytes(InputFile file)
    {
        try
        {
            using var archive = new ZipArchive(Workbook.Open(FileContent.Bytes(file)));
            return WorkbookArchive.UnpackedBytes(archive);
        }
        catch (Exception error) when (error is InvalidDataException or ArgumentException or IOException)
        {
            // The reading will say that it is damaged.
            return 0;
        }
    }
}

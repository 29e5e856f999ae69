using System.IO.Compression;
using Reliability.Cli.Import.Cells;

namespace Reliability.Cli.Import.Files;

/// <summary>Checks a workbook's ZIP container before it is parsed.</summary>
internal static class WorkbookArchive
{
    private static readonly uint[] CrcTable = [.. Enumerable.Range(0, 256).Select(CrcOfByte)];

    public static void Check(ZipArchive archive, string source, InputLimits limits, CancellationToken cancellation)
    {
        // An entry's stream stops at its declared length, so a false length cannot get past this.
        if (archive.Entries.Sum(entry => (double)(ulong)entry.Length) > limits.UnpackedBytes)
        {
            throw new BadInputException(
                $"{source}: the workbook unpacks to more than the limit of {Words.Number(limits.UnpackedBytes / InputLimits.Megabyte)} MB. Save the sheet as CSV.");
        }

        // ZipArchive does not verify checksums, and a damaged byte can turn one digit into another.
        var buffer = new byte[1 << 16];
        foreach (var entry in archive.Entries)
        {
            using var content = entry.Open();
            var crc = uint.MaxValue;
            for (int count; (count = content.Read(buffer)) > 0;)
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (var value in buffer.AsSpan(0, count))
                {
                    crc = CrcTable[(byte)(crc ^ value)] ^ (crc >> 8);
                }
            }

            if (~crc != entry.Crc32)
            {
                throw new InvalidDataException("A checksum does not match.");
            }
        }
    }

    private static uint CrcOfByte(int value)
    {
        var crc = (uint)value;
        for (var bit = 0; bit < 8; bit++)
        {
            crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
        }

        return crc;
    }
}

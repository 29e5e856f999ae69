using System.IO.Compression;
using System.IO.Hashing;

namespace Reliability.Import.Files;

/// <summary>Checks a workbook's ZIP container before it is parsed.</summary>
internal static class WorkbookArchive
{
    /// <summary>An entry's stream stops at its declared length, so a false length cannot get past this.</summary>
    public static double UnpackedBytes(ZipArchive archive) => archive.Entries.Sum(entry => (double)(ulong)entry.Length);

    public static void Check(ZipArchive archive, string source, InputLimits limits, CancellationToken cancellation)
    {
        if (UnpackedBytes(archive) > limits.UnpackedBytes)
        {
            throw ImportException.OverLimit(nameof(limits.UnpackedBytes), new(source),
                $"the workbook unpacks to more than the limit of {InputLimits.InMegabytes(limits.UnpackedBytes)}. "
                + "Save the sheet as CSV.");
        }

        // ZipArchive does not verify checksums, and a damaged byte can turn one digit into another.
        var buffer = new byte[1 << 16];
        foreach (var entry in archive.Entries)
        {
            using var content = entry.Open();
            var crc = new Crc32();
            for (int count; (count = content.Read(buffer)) > 0;)
            {
                cancellation.ThrowIfCancellationRequested();
                crc.Append(buffer.AsSpan(0, count));
            }

            if (crc.GetCurrentHashAsUInt32() != entry.Crc32)
            {
                throw new InvalidDataException("A checksum does not match.");
            }
        }
    }
}

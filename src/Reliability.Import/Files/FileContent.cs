using System.Runtime.InteropServices;
using Reliability.V1;

namespace Reliability.Import.Files;

/// <summary>Tells a workbook from text by its content, and reads either into cells.</summary>
internal static class FileContent
{
    /// <param name="isColumnName">Recognizes a header's cell, the best evidence of the delimiter.</param>
    public static Grid Read(
        InputFile file, FileSettings settings, Func<string, bool> isColumnName, CancellationToken cancellation)
    {
        var place = new Place(file.Name);
        CheckSize(place, file.Content.Length, settings.Limits);
        if (file.Content.Span is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new ImportException("UNREADABLE_FILE", place,
                "this is an old .xls workbook or one with a password. Save it as .xlsx without a password, or as CSV.");
        }

        if (IsWorkbook(file))
        {
            return settings.Encoding is null && settings.Delimiter is null
                ? Workbook.Read(Bytes(file), file.Name, settings, cancellation)
                : throw new ImportException("SETTING_HAS_NO_USE", place,
                    $"{settings.Mark("encoding")} and {settings.Mark("delimiter")} are for text files, "
                    + "and this is a workbook.");
        }

        if (settings.Sheet is not null)
        {
            throw new ImportException(
                "SETTING_HAS_NO_USE", place, $"{settings.Mark("sheet")} is for workbooks, and this is a text file.");
        }

        if (DelimitedText.ReadLarge(Bytes(file), file.Name, settings, isColumnName, cancellation) is { } large)
        {
            return large;
        }

        var decoded = DecodedText.From(file.Content.Span, file.Name, settings);
        var grid = DelimitedText.Read(decoded.Text, file.Name, settings, isColumnName, cancellation);
        grid.Form.AddRange(decoded.EncodingName is null ? [] : [decoded.EncodingName]);
        grid.Notices.AddRange(decoded.Notice is null ? [] : [("CODE_PAGE_ASSUMED", decoded.Notice)]);
        return grid;
    }

    public static void CheckSize(Place place, long bytes, InputLimits limits)
    {
        if (bytes > limits.Bytes)
        {
            throw ImportException.OverLimit(nameof(limits.Bytes), place,
                $"the file is over the limit of {InputLimits.InMegabytes(limits.Bytes)}. "
                + "Remove the columns that are not needed, or split it.");
        }
    }

    public static bool IsWorkbook(InputFile file) => file.Content.Span is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    public static ArraySegment<byte> Bytes(InputFile file) =>
        MemoryMarshal.TryGetArray(file.Content.Memory, out var bytes) ? bytes : file.Content.ToByteArray();
}

using Reliability.Cli.Import.Cells;

namespace Reliability.Cli.Import.Files;

/// <summary>Opens a file or standard input, and tells a workbook from text by its content.</summary>
internal static class InputFile
{
    public const string StandardInput = "-";

    /// <param name="isColumnName">Recognizes a header's cell, which is the best evidence of the delimiter.</param>
    public static Grid Read(string path, FileSettings settings, Func<string, bool> isColumnName, Func<Stream> standardInput, CancellationToken cancellation)
    {
        var source = path == StandardInput ? "standard input" : Path.GetFileName(path) is { Length: > 0 } name ? name : path;
        var bytes = ReadBytes(path, source, settings.Limits, standardInput, cancellation);
        if (bytes.AsSpan() is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new BadInputException($"{source}: this is an old .xls workbook or one with a password. Save it as .xlsx without a password, or as CSV.");
        }

        if (bytes.AsSpan() is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..])
        {
            return settings.Encoding is null && settings.Delimiter is null
                ? Workbook.Read(bytes, source, settings, cancellation)
                : throw new BadInputException($"{source}: {settings.OptionPrefix}encoding and {settings.OptionPrefix}delimiter are for text files, and this is a workbook.");
        }

        if (settings.Sheet is not null)
        {
            throw new BadInputException($"{source}: {settings.OptionPrefix}sheet is for workbooks, and this is a text file.");
        }

        var decoded = DecodedText.From(bytes, source, settings);
        var grid = DelimitedText.Read(decoded.Text, source, settings, isColumnName, cancellation);
        grid.Form.AddRange(decoded.EncodingName is null ? [] : [decoded.EncodingName]);
        grid.Notices.AddRange(decoded.Notice is null ? [] : [decoded.Notice]);
        return grid;
    }

    private static ArraySegment<byte> ReadBytes(string path, string source, InputLimits limits, Func<Stream> standardInput, CancellationToken cancellation)
    {
        try
        {
            // Excel keeps a file open for writing while it shows it.
            using var file = path == StandardInput ? null : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            var stream = file ?? standardInput();
            var size = stream.CanSeek ? stream.Length : 0;
            var bytes = new MemoryStream(size <= limits.Bytes ? (int)size : throw TooLarge());
            var buffer = new byte[1 << 16];
            for (int count; (count = stream.Read(buffer)) > 0;)
            {
                cancellation.ThrowIfCancellationRequested();
                bytes.Write(buffer, 0, bytes.Length + count <= limits.Bytes ? count : throw TooLarge());
            }

            return new ArraySegment<byte>(bytes.GetBuffer(), 0, (int)bytes.Length);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                path.Length == 0 ? "The file's name is empty."
                : Directory.Exists(path) ? $"{path}: this is a folder. Name a file in it."
                : error is FileNotFoundException or DirectoryNotFoundException ? $"{path}: there is no such file."
                : $"{path}: the file cannot be read. {error.Message}");
        }

        BadInputException TooLarge() =>
            new($"{source}: the file is over the limit of {Words.Number(limits.Bytes / InputLimits.Megabyte)} MB. Remove the columns that are not needed, or split it.");
    }
}

using Google.Protobuf;
using Reliability.Server.Hosting.InProcess;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>Takes the bytes of a file or of standard input. What they mean is for the server to say.</summary>
internal static class LocalFile
{
    public const string StandardInput = "-";

    /// <returns>Null for no path.</returns>
    public static InputFile? Read(string? path, Func<Stream> standardInput, CancellationToken cancellation)
    {
        if (path is null)
        {
            return null;
        }

        var source = path == StandardInput ? "standard input" : Path.GetFileName(path) is { Length: > 0 } name ? name : path;
        try
        {
            // Excel keeps a file open for writing while it shows it.
            using var file = path == StandardInput ? null : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            return new() { Name = source, Content = Content(file ?? standardInput(), cancellation) };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                path.Length == 0 ? "The file's name is empty."
                : Directory.Exists(path) ? $"{path}: this is a folder. Name a file in it."
                : error is FileNotFoundException or DirectoryNotFoundException ? $"{path}: there is no such file."
                : $"{path}: the file cannot be read. {error.Message}");
        }
    }

    // Just past the server's limit is enough for it to refuse the file.
    private static ByteString Content(Stream stream, CancellationToken cancellation)
    {
        var buffer = new byte[1 << 16];
        long enough = InProcessServer.FileBytes + buffer.Length;
        var bytes = new MemoryStream(stream.CanSeek ? (int)Math.Min(stream.Length, enough) : 0);
        while (bytes.Length <= InProcessServer.FileBytes && stream.Read(buffer) is > 0 and var count)
        {
            cancellation.ThrowIfCancellationRequested();
            bytes.Write(buffer, 0, count);
        }

        return UnsafeByteOperations.UnsafeWrap(bytes.GetBuffer().AsMemory(0, (int)bytes.Length));
    }
}

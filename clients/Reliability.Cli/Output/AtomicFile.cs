using System.Runtime.InteropServices;

namespace Reliability.Cli.Output;

/// <summary>A file that appears whole or not at all: it is written under another name, and moved into place on commit.</summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string path;
    private readonly string temporary;
    private readonly FileStream stream;
    private readonly PosixSignalRegistration hangUp;

    public AtomicFile(string path, string option)
    {
        this.path = Path.GetFullPath(path);
        temporary = $"{this.path}.{Path.GetRandomFileName()}.part";
        try
        {
            stream = Directory.Exists(path) ? throw new BadInputException($"{option}: {path} is a folder.") : new(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, 0);
        }
        catch (Exception exception) when (exception is DirectoryNotFoundException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{option}: cannot write {path}: its folder {(exception is DirectoryNotFoundException ? "does not exist" : "is not writable")}.");
        }

        // Ctrl-C and SIGTERM cancel the command, which disposes of this. These two cover a closed terminal and a command that is slow to stop.
        hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => File.Delete(temporary));
        AppDomain.CurrentDomain.ProcessExit += Discard;
    }

    /// <summary>Writes the whole file and commits.</summary>
    public void Write(ReadOnlySpan<byte> content)
    {
        try
        {
            stream.Write(content);
            Commit();
        }
        catch (IOException failure)
        {
            throw Explained(failure);
        }
    }

    /// <summary>Runs the writing and commits.</summary>
    public async Task<T> WriteAsync<T>(Func<Stream, Task<T>> write)
    {
        try
        {
            var result = await write(stream);
            Commit();
            return result;
        }
        catch (IOException failure) when (failure.Message.Contains(temporary, StringComparison.Ordinal))
        {
            throw Explained(failure);
        }
    }

    private void Commit()
    {
        stream.Dispose();
        File.Move(temporary, path, overwrite: true);
    }

    /// <summary>Refuses to write over a file that the command reads.</summary>
    public static void RefuseInput(string path, string option, IEnumerable<string?> inputs)
    {
        static string Resolved(string path) =>
            (File.Exists(path) ? new FileInfo(path).ResolveLinkTarget(returnFinalTarget: true)?.FullName : null)
            ?? Path.GetFullPath(path);
        bool IsSame(string? input) => !string.IsNullOrWhiteSpace(input)
            && Resolved(input).Equals(Resolved(path), StringComparison.OrdinalIgnoreCase);
        if (string.IsNullOrWhiteSpace(path) || inputs.Any(IsSame))
        {
            throw new BadInputException(string.IsNullOrWhiteSpace(path)
                ? $"{option}: the file's name is empty."
                : $"{option}: {path} is also an input, and would be overwritten. Choose another name.");
        }
    }

    public void Dispose()
    {
        stream.Dispose();
        File.Delete(temporary);
        hangUp.Dispose();
        AppDomain.CurrentDomain.ProcessExit -= Discard;
    }

    // A failure, such as a full disk, names the file that was asked for.
    private IOException Explained(IOException failure) =>
        new($"Cannot write {path}: {failure.Message.Replace($" : '{temporary}'", "", StringComparison.Ordinal).TrimEnd('.')}. No part of it was kept.", failure);

    private void Discard(object? sender, EventArgs arguments) => File.Delete(temporary);
}

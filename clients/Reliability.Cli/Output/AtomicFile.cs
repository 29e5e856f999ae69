using System.Runtime.InteropServices;

namespace Reliability.Cli.Output;

/// <summary>
/// A file that appears whole or not at all: it is written under another name, and moved into place on commit. A link
/// is followed, and an older file's mode is kept. A pipe or a device is written directly.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string path;
    private readonly string target;
    private readonly string? temporary;
    private readonly FileStream stream;
    private readonly PosixSignalRegistration hangUp;

    public AtomicFile(string path, string option)
    {
        (this.path, target) = (Path.GetFullPath(path), OutputTarget.Resolved(path));
        if (Directory.Exists(path))
        {
            throw new BadInputException($"{option}: {path} is a folder.");
        }

        try
        {
            stream = OutputTarget.OpenIfSpecial(path)
                ?? CreateLike(target, temporary = $"{target}.{Path.GetRandomFileName()}.part");
        }
        catch (Exception exception) when (exception is DirectoryNotFoundException or UnauthorizedAccessException)
        {
            string cause = exception is DirectoryNotFoundException ? "its folder does not exist"
                : temporary is null ? "it is not writable"
                : "its folder is not writable";
            throw new BadInputException($"{option}: cannot write {path}: {cause}.");
        }

        // Ctrl-C and SIGTERM cancel the command, which disposes of this. These two cover a closed terminal and a command that is slow to stop.
        hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => Discard(null, EventArgs.Empty));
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
        catch (IOException failure) when (failure.Message.Contains(stream.Name, StringComparison.Ordinal))
        {
            throw Explained(failure);
        }
    }

    private void Commit()
    {
        stream.Dispose();
        if (temporary is not null)
        {
            File.Move(temporary, target, overwrite: true);
        }
    }

    /// <summary>Refuses to write over a file that the command reads.</summary>
    public static void RefuseInput(string path, string option, IEnumerable<string?> inputs)
    {
        bool IsSame(string? input) => !string.IsNullOrWhiteSpace(input)
            && OutputTarget.Resolved(input).Equals(OutputTarget.Resolved(path), StringComparison.OrdinalIgnoreCase);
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
        Discard(null, EventArgs.Empty);
        hangUp.Dispose();
        AppDomain.CurrentDomain.ProcessExit -= Discard;
    }

    // The new text is never open to more readers than the old was.
    private static FileStream CreateLike(string older, string temporary)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.Delete,
            BufferSize = 0,
        };
        if (OperatingSystem.IsWindows() || !File.Exists(older))
        {
            return new(temporary, options);
        }

        var mode = File.GetUnixFileMode(older);
        options.UnixCreateMode = mode;
        var created = new FileStream(temporary, options);

        // The umask may have taken some of it away.
        if (File.GetUnixFileMode(created.SafeFileHandle) != mode)
        {
            File.SetUnixFileMode(created.SafeFileHandle, mode);
        }

        return created;
    }

    // A failure, such as a full disk, names the file that was asked for.
    private IOException Explained(IOException failure)
    {
        string cause = failure.Message.Replace($" : '{stream.Name}'", "", StringComparison.Ordinal).TrimEnd('.');
        return new($"Cannot write {path}: {cause}.{(temporary is null ? "" : " No part of it was kept.")}", failure);
    }

    private void Discard(object? sender, EventArgs arguments)
    {
        if (temporary is not null)
        {
            File.Delete(temporary);
        }
    }
}

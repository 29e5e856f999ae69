namespace Reliability.Cli.Output;

/// <summary>A file that appears whole or not at all: it is written under another name, and moved into place on commit.</summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string path;
    private readonly string temporary;
    private readonly FileStream stream;

    public AtomicFile(string path, string option)
    {
        this.path = Path.GetFullPath(path);
        temporary = $"{this.path}.{Path.GetRandomFileName()}.part";
        try
        {
            stream = Directory.Exists(path) ? throw new BadInputException($"{option}: {path} is a folder.") : new(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, 0);
        }
        catch (Exception exception) when (exception is DirectoryNotFoundException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{option}: cannot write {path}: its folder {(exception is DirectoryNotFoundException ? "does not exist" : "is not writable")}.");
        }
    }

    public Stream Stream => stream;

    public void Commit()
    {
        stream.Dispose();
        File.Move(temporary, path, overwrite: true);
    }

    public void Dispose()
    {
        stream.Dispose();
        File.Delete(temporary);
    }
}

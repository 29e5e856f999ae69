namespace Reliability.Cli.Output;

/// <summary>What the name of an output leads to.</summary>
internal static class OutputTarget
{
    // As many as Linux follows.
    private const int MostLinks = 40;

    /// <summary>The full path with every link followed, in its folders too. The file need not exist.</summary>
    public static string Resolved(string path) => Resolved(Path.GetFullPath(path), MostLinks);

    /// <summary>Opens a pipe or a device, which cannot be replaced by a file. Null for anything else.</summary>
    public static FileStream? OpenIfSpecial(string path)
    {
        bool isWindowsDevice = Path.GetFullPath(path).StartsWith(@"\\.\", StringComparison.Ordinal);
        if (!isWindowsDevice && (!File.Exists(path) || new FileInfo(Resolved(path)) is { Exists: true, Length: > 0 }))
        {
            return null;
        }

        FileStream stream;
        try
        {
            stream = new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0);
        }
        catch (FileNotFoundException)
        {
            // A link to a file that is yet to be written.
            return null;
        }

        if (!IsPlainFile(stream))
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    // .NET does not tell a file's kind, but only a plain file can be given a length.
    private static bool IsPlainFile(FileStream stream)
    {
        try
        {
            stream.SetLength(stream.Length);
            return true;
        }
        catch (Exception exception) when (exception is IOException or NotSupportedException)
        {
            return false;
        }
    }

    // A link's ".." starts from the folder that really holds the link.
    private static string Resolved(string path, int linksLeft)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        string folder = Resolved(parent, linksLeft);
        var file = new FileInfo(Path.Combine(folder, Path.GetFileName(path)));
        return file.LinkTarget is not { } target ? file.FullName
            : linksLeft > 0 ? Resolved(Path.Combine(folder, target), linksLeft - 1)
            : throw new BadInputException($"{path} is a link that leads back to itself.");
    }
}

using System.Text;

namespace Reliability.Cli.Output;

/// <summary>The standard streams. Results go to the output; notices, progress and errors go to the error stream.</summary>
internal sealed class Terminal(Func<Stream> openInput, Stream output, TextWriter error)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public Func<Stream> OpenInput { get; } = openInput;

    public Stream OutputStream { get; } = output;

    public TextWriter Output { get; } = new StreamWriter(output, Utf8) { AutoFlush = true, NewLine = "\n" };

    public TextWriter Error { get; } = error;

    /// <summary>Whether a person is watching the error stream, so that progress is worth drawing.</summary>
    public bool ShowsProgress { get; init; }

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = Utf8;
        }

        return new(Console.OpenStandardInput, Console.OpenStandardOutput(), new StreamWriter(Console.OpenStandardError(), Utf8) { AutoFlush = true })
        {
            ShowsProgress = !Console.IsErrorRedirected,
        };
    }

    /// <summary>Writes one line to the error stream.</summary>
    public void Tell(string line) => Error.WriteLine(SafeText.Of(line));
}

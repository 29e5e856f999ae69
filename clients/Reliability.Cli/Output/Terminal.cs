using System.Text;
using Reliability.Wording;

namespace Reliability.Cli.Output;

/// <summary>The standard streams. Results go to the output; notices, progress and errors go to the error stream.</summary>
internal sealed class Terminal(Func<Stream> openInput, Stream output, TextWriter error)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);


    /// <summary>It ends as soon as anything else takes one of the streams, since they may share a screen.</summary>
    public ProgressLine Progress { get; } = new(error);

    public Func<Stream> OpenInput => () => Console.IsInputRedirected ? openInput() : WithoutProgress(openInput());

    public Stream OutputStream => WithoutProgress(output);

    public TextWriter Output => WithoutProgress(field ??= new StreamWriter(output, Utf8) { AutoFlush = true, NewLine = "\n" });

    public TextWriter Error => WithoutProgress(error);

    /// <summary>Whether a person is watching the error stream, so that progress is worth drawing.</summary>
    public bool ShowsProgress { get; init; }

    /// <summary>Whether the output may hold escape codes for bold text.</summary>
    public bool IsStyled { get; init; }

    /// <summary>Whether the program that read the output has gone.</summary>
    public Func<bool> IsOutputClosed { get; init; } = () => false;

    /// <summary>Reads a line that a person types. Null when nobody is there to ask.</summary>
    public Func<string?>? ReadAnswer { get; init; }

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = Utf8;
        }

        string? kind = Environment.GetEnvironmentVariable("TERM");

        // Of the consoles of Windows, only Windows Terminal is sure to take escape codes.
        bool takesCodes = kind is not (null or "dumb") || Environment.GetEnvironmentVariable("WT_SESSION") is not null;
        return new(Console.OpenStandardInput, StandardOutput.Open(), new StreamWriter(Console.OpenStandardError(), Utf8) { AutoFlush = true })
        {
            ShowsProgress = !Console.IsErrorRedirected && kind is not "dumb",
            IsStyled = takesCodes && !Console.IsOutputRedirected && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
            IsOutputClosed = StandardOutput.IsClosed,
            ReadAnswer = Console.IsInputRedirected || Console.IsErrorRedirected ? null : Console.ReadLine,
        };
    }

    /// <summary>Writes a message to the error stream: wrapped for a person, and as one line for a log.</summary>
    public void Tell(string line) =>
        Error.WriteLine(ShowsProgress ? string.Join(Environment.NewLine + "  ", TextLines.Wrap(SafeText.Of(line), TextLines.PageWidth - 2)) : SafeText.Of(line));

    private T WithoutProgress<T>(T stream)
    {
        Progress.Stop();
        return stream;
    }
}

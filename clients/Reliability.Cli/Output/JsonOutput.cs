using Google.Protobuf;

namespace Reliability.Cli.Output;

/// <summary>Writes messages in protobuf's JSON form. A zero or false is written out; only what is absent is left out.</summary>
internal static class JsonOutput
{
    private static readonly JsonFormatter Formatter = new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true).WithIndentation());

    public static void Write(IMessage message, TextWriter output) => output.WriteLine(Formatter.Format(message));

    public static void WriteArray(IEnumerable<IMessage> messages, TextWriter output) => output.WriteLine($"[{string.Join(",\n", messages.Select(message => Formatter.Format(message)))}]");
}

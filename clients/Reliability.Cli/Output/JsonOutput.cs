using System.Text.RegularExpressions;
using Google.Protobuf;

namespace Reliability.Cli.Output;

/// <summary>Writes messages in protobuf's JSON form. A zero or false is written out; only what is absent is left out.</summary>
internal static partial class JsonOutput
{
    private static readonly JsonFormatter Formatter = new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true).WithIndentation());

    public static void Write(IMessage message, TextWriter output) => output.WriteLine(Format(message));

    public static void WriteArray(IEnumerable<IMessage> messages, TextWriter output) =>
        output.WriteLine($"[{string.Join(",\n", messages.Select(Format))}]");

    // A reader would take a double of 16 digits and no point for an exact whole number, which it is not.
    private static string Format(IMessage message) => LongWholeNumber().Replace(Formatter.Format(message), "$0.0");

    // No text holds a line break, so digits that end a line are a number.
    [GeneratedRegex(@"(?<= -?)[0-9]{16,}(?=,?\r?\n)")]
    private static partial Regex LongWholeNumber();
}

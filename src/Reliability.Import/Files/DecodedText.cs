using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Reliability.Import.Languages;

namespace Reliability.Import.Files;

/// <summary>A text file's characters. <paramref name="EncodingName"/> is null for UTF-8.</summary>
internal sealed record DecodedText(string Text, string? EncodingName = null, string? Notice = null)
{
    private const int SampleLength = 4096;

    public static DecodedText From(ReadOnlySpan<byte> bytes, string source, FileSettings settings)
    {
        var option = settings.Mark("encoding");
        var encoding = MarkedEncoding(bytes) ?? (settings.Encoding is { } name ? Named(name, option) : UnmarkedUtf16(bytes));
        encoding ??= Utf8.IsValid(bytes) ? null : CodePages.Detect(bytes, source, settings);
        var decoded = encoding is not null and not UTF8Encoding
            ? new DecodedText(encoding.GetString(bytes), encoding is UnicodeEncoding ? "UTF-16" : encoding.WebName)
            : Utf8.IsValid(bytes) ? new DecodedText(Encoding.UTF8.GetString(bytes))
            : new DecodedText(
                WithWindows1252(bytes),
                "Windows-1252",
                $"Bytes that are not UTF-8 were read as Windows-1252. If names look wrong, give the code page with {option}.");

        var controls = 0;
        var sample = decoded.Text.AsSpan(0, Math.Min(decoded.Text.Length, SampleLength));
        foreach (var character in sample)
        {
            controls += character is (> '\0' and < '\t') or (> '\r' and < '\u001A') ? 1 : 0;
        }

        return controls > 2 + (sample.Length / 100) || sample.StartsWith("%PDF")
            ? throw new ImportException("UNREADABLE_FILE", new(source),
                "this is neither a text table nor an .xlsx workbook. Save it as CSV or .xlsx.")
            : decoded with { Text = decoded.Text.TrimStart('\uFEFF').TrimEnd('\u001A') };
    }

    private static Encoding? MarkedEncoding(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static Encoding Named(string name, string option)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            var number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            return int.TryParse(number, CultureInfo.InvariantCulture, out var page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw ImportException.BadSetting($"{option}: {Words.Quote(name)} is not a known encoding. "
                + "Examples are utf-8, utf-16, windows-1251 and shift_jis.");
        }
    }

    // Byte by byte, so that a name keeps one spelling in a file that was edited under both encodings.
    private static string WithWindows1252(ReadOnlySpan<byte> bytes)
    {
        var windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        var text = new char[bytes.Length];
        var length = 0;
        while (true)
        {
            var status = Utf8.ToUtf16(bytes, text.AsSpan(length), out var read, out var written, replaceInvalidSequences: false);
            length += written;
            if (status == OperationStatus.Done)
            {
                return new string(text, 0, length);
            }

            length += windows.GetChars(bytes.Slice(read, 1), text.AsSpan(length));
            bytes = bytes[(read + 1)..];
        }
    }
}

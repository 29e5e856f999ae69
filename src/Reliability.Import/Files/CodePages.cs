using System.Text;
using Reliability.Import.Languages;

namespace Reliability.Import.Files;

/// <summary>Tells the code page of a text that is not Unicode, by the words that each would make of it.</summary>
internal static class CodePages
{
    private const int Western = 1252;
    private const int SampleBytes = 4096;

    private static readonly (int Page, string Name)[] Others =
        [(1251, "windows-1251"), (936, "gbk"), (932, "shift_jis"), (949, "ks_c_5601-1987"), (950, "big5")];

    /// <returns>Null for Windows-1252.</returns>
    public static Encoding? Detect(ReadOnlySpan<byte> bytes, string source, FileSettings settings)
    {
        byte[] sample = Sample(bytes);
        string western = Of(Western).GetString(sample);
        var readings = Others
            .Select(page => (page.Name, Encoding: Of(page.Page), Text: Of(page.Page).GetString(sample)))
            .Where(reading => !reading.Text.Contains('\uFFFD'))
            .OrderByDescending(reading => KnownWords(reading.Text))
            .ToList();
        int most = readings.Count == 0 ? 0 : KnownWords(readings[0].Text);
        bool isAlone = readings.Count < 2 || most > KnownWords(readings[1].Text);
        if (most > KnownWords(western) && isAlone)
        {
            return readings[0].Encoding;
        }

        if (readings.Count == 0 || LooksWestern(western))
        {
            return null;
        }

        Choice As(string name, string text) =>
            new($"it reads {Words.Quote(FirstForeign(text))}", recipe => settings.In(recipe).Encoding = name);
        var choices = readings.Select(each => As(each.Name, each.Text)).Append(As("windows-1252", western));
        settings.Doubts.Add(new("WHICH_ENCODING", new(source), "the text is not UTF-8, "
            + "and could be in more than one code page.", [.. choices]));
        return readings[0].Encoding;

        static Encoding Of(int page) => CodePagesEncodingProvider.Instance.GetEncoding(
            page, EncoderFallback.ReplacementFallback, new DecoderReplacementFallback("\uFFFD"))!;
    }

    // Whole lines, from the one with the first byte that is not ASCII.
    private static byte[] Sample(ReadOnlySpan<byte> bytes)
    {
        var rest = bytes[(bytes[..bytes.IndexOfAnyInRange((byte)0x80, (byte)0xFF)].LastIndexOfAny("\r\n"u8) + 1)..];
        int end = rest.Length <= SampleBytes ? rest.Length : rest[..SampleBytes].LastIndexOfAny("\r\n"u8);
        return rest[..(end > 0 ? end : SampleBytes)].ToArray();
    }

    private static IEnumerable<string> Foreign(string text) =>
        text.Split([.. "\r\n\t,;|\""], StringSplitOptions.RemoveEmptyEntries).Where(cell => !Ascii.IsValid(cell));

    private static string FirstForeign(string text) => Foreign(text).FirstOrDefault("");

    private static int KnownWords(string text) => Foreign(text).SelectMany(Phrases.Mentions).Distinct()
        .Count(key => key.Length > 1 && key.Any(letter => letter > '\u00FF') && Vocabulary.Terms(key).Length > 0);

    // Accented letters stand alone among plain ones. Other scripts make runs of them.
    private static bool LooksWestern(string text)
    {
        int foreign = text.Count(character => character > '\u007F');
        int besideAnother = text.Zip(text.Skip(1)).Count(pair => pair is ( > '\u007F', > '\u007F'));
        return 3 * besideAnother <= foreign || text.Contains("çã", StringComparison.OrdinalIgnoreCase);
    }
}

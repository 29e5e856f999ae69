using System.IO.Compression;
using static Reliability.Cli.Tests.Import.Importing;

namespace Reliability.Cli.Tests.Import;

/// <summary>A damaged file is read or refused in one line. Any other exception fails the test, and so does a hang.</summary>
public class CorruptionTests
{
    private static readonly TimeSpan Hang = TimeSpan.FromMinutes(2);
    private static readonly byte[] Troublemakers = [.. "\"\",;\t\r\n\0-.:/e9 (["u8, 0xFF, 0xC3];

    public static TheoryData<string> Files { get; } =
        [.. Directory.GetFiles(Repository.Example(""), "*.csv").Concat(Directory.GetFiles(Repository.Data("as-saved"))).Select(path => Path.GetRelativePath(Repository.Root, path))];

    private static byte[] Workbook { get; } = Workbooks.Of(
        [["system", "date", "repair (min)"], .. Enumerable.Range(1, 30).Select(object?[] (day) => ["A", new DateTime(2024, 1, 1).AddDays(day * day), day])]);

    [Theory]
    [MemberData(nameof(Files))]
    public Task A_damaged_text_file_is_read_or_refused(string path) => WithinTime(() =>
    {
        var bytes = File.ReadAllBytes(Path.Combine(Repository.Root, path));
        var results = Enumerable.Range(0, 100).Select(seed => Damage(bytes, new Random(seed)))
            .SelectMany(damaged => new[] { ReadOrRefuse(() => Histories(damaged).Text()), ReadOrRefuse(() => Lives(damaged).Text()) }).ToList();

        Assert.Contains(null, results);
    });

    [Fact]
    public Task A_damaged_workbook_is_refused_or_gives_the_same_result() => WithinTime(() =>
    {
        var expected = Lives(Workbook).Text();
        for (var seed = 0; seed < 250; seed++)
        {
            var damaged = Damage(Workbook, new Random(seed));
            Assert.Contains(ReadOrRefuse(() => Lives(damaged).Text()), new[] { expected, null });
        }
    });

    [Fact]
    public Task Damaged_xml_in_a_sound_archive_is_read_or_refused() => WithinTime(() =>
    {
        var results = Enumerable.Range(0, 250).Select(seed => DamageOnePart(new Random(seed))).Select(damaged => ReadOrRefuse(() => Lives(damaged).Text())).ToList();

        Assert.Contains(null, results);
    });

    private static Task WithinTime(Action test) => Task.Run(test).WaitAsync(Hang);

    private static string? ReadOrRefuse(Func<string> read)
    {
        try
        {
            return read();
        }
        catch (BadInputException error)
        {
            Assert.StartsWith("standard input", error.Message, StringComparison.Ordinal);
            Assert.DoesNotContain('\n', error.Message);
            return null;
        }
    }

    private static byte[] DamageOnePart(Random random)
    {
        using var original = new ZipArchive(new MemoryStream(Workbook));
        using var stream = new MemoryStream();
        using (var copy = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            var victim = original.Entries[random.Next(original.Entries.Count)];
            foreach (var entry in original.Entries)
            {
                using var content = new MemoryStream();
                using var source = entry.Open();
                source.CopyTo(content);
                using var target = copy.CreateEntry(entry.FullName).Open();
                target.Write(entry == victim ? Damage(content.ToArray(), random) : content.ToArray());
            }
        }

        return stream.ToArray();
    }

    private static byte[] Damage(byte[] original, Random random)
    {
        var bytes = original.ToList();
        for (var changes = random.Next(1, 5); changes > 0 && bytes.Count > 0; changes--)
        {
            // Headers decide the most, so the start of the file is hit as often as all the rest.
            var at = random.Next(random.Next(2) == 0 ? Math.Min(bytes.Count, 80) : bytes.Count);
            switch (random.Next(5))
            {
                case 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 1:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 2:
                    bytes.RemoveRange(at, random.Next(Math.Min(20, bytes.Count - at)));
                    break;
                default:
                    bytes.Insert(at, Dialect.Pick(random, Troublemakers));
                    break;
            }
        }

        return [.. bytes];
    }
}

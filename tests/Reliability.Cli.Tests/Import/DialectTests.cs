using System.Globalization;
using System.Text;
using static Reliability.Cli.Tests.Import.Importing;

namespace Reliability.Cli.Tests.Import;

/// <summary>A table in any dialect gives what was written, or a question whose answer then gives it.</summary>
public class DialectTests
{
    private static readonly string[] Names = ["Kazo", "P-01", "Pompe à eau", "Seal, 2\" inlet", "A;B", "=SUM(A1)", "#7", "101"];

    public static TheoryData<string> Examples { get; } = [.. Directory.GetFiles(Repository.Example(""), "*.csv").Select(path => Path.GetFileName(path))
        .Where(name => File.ReadLines(Repository.Example(name)).First().Split(',').Intersect(["time", "date"]).Any())];

    [Fact]
    public void Random_tables_of_ages_are_read_back() => ForSeeds(1000, random =>
    {
        var (scale, digits) = (Math.Pow(10, random.Next(1, 8)), random.Next(5));
        var systems = Some(random).Select(name => (Name: name, Ages: Enumerable.Range(0, random.Next(1, 9)).Select(_ => Math.Round(1 + (random.NextDouble() * scale), digits)).Order().ToList())).ToList();
        var (header, failure, end) = Dialect.Pick<(string[], string, string)>(
            random, (["system", "time", "event"], "failure", "end"), (["Mesin", "Umur (jam)", "Status"], "Rusak", "Akhir"), (["Asset ID", "Age [h]", "Censored"], "0", "1"));
        var rows = systems.SelectMany(system => system.Ages.Select(object?[] (age, index) => [system.Name, age, index + 1 < system.Ages.Count ? failure : end]));
        var expected = string.Join("; ", systems.Select(system => string.Join(' ', [$"{system.Name}:", .. system.Ages.SkipLast(1).Select(Number), $"(0,{Number(system.Ages[^1])}]"])));
        return ReadsBack(random, header, rows, expected, (bytes, options) => Seen(Histories(bytes, options)));
    });

    [Fact]
    public void Random_dated_logs_are_read_back() => ForSeeds(1000, random =>
    {
        var origin = new DateTime(2019, 12, 31);
        var assets = Some(random).Select(name => (Name: name, Days: Enumerable.Range(0, random.Next(1, 6)).Select(_ => random.Next(1, 900)).Distinct().ToList())).ToList();
        var header = Dialect.Pick<string[]>(random, ["asset", "date", "note"], ["Peralatan", "Tanggal kerusakan", "Keterangan"]);
        var rows = assets.SelectMany(asset => asset.Days.Select(object?[] (day) => [asset.Name, origin.AddDays(day), Dialect.Pick(random, null, "leak; noise", "two\nlines, \"worn\"")]));
        var expected = string.Join("; ", assets.Select(asset => $"{asset.Name}: {string.Join(' ', asset.Days.Order())}"));
        return ReadsBack(random, header, rows, expected, (bytes, options) => Seen(Histories(bytes, [.. options, "--in-service", "2019-12-31"])));
    });

    [Fact]
    public void Random_single_columns_of_lives_are_read_back() => ForSeeds(1000, random =>
    {
        var (scale, digits) = (Math.Pow(10, random.Next(1, 6)), random.Next(4));
        var lives = Enumerable.Range(0, random.Next(2, 30)).Select(_ => Math.Round(1 + (random.NextDouble() * scale), digits)).ToList();
        return ReadsBack(random, ["life"], lives.Select(object?[] (life) => [life]), $": {string.Join(' ', lives.Select(Number))}", (bytes, options) => Seen(Lives(bytes, options)));
    });

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_saved_in_other_forms_gives_the_clean_result(string name)
    {
        var path = Repository.Example(name);
        var header = File.ReadLines(path).First().Split(',');
        Result Read(byte[] bytes, string[] options) => header.Contains("system") ? Seen(Histories(bytes, options)) : Seen(Lives(bytes, options));
        var table = Table(File.ReadAllText(path));
        var rows = Enumerable.Range(0, table.RowCount).Select(row => table.Columns.Select(column => Typed(table.Text(row, column))).ToArray()).ToList();
        var clean = Read(File.ReadAllBytes(path), []).Text;

        ForSeeds(100, random => ReadsBack(random, header, rows, clean, Read));
    }

    private static object? Typed(string cell) =>
        double.TryParse(cell, CultureInfo.InvariantCulture, out var number) ? number
        : DateTime.TryParseExact(cell, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date
        : cell;

    private static IEnumerable<string> Some(Random random) => Names.OrderBy(_ => random.Next()).Take(random.Next(1, 5));

    private static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    // Asking every time would also never be wrong, so most files must be read without a question.
    private static void ForSeeds(int count, Func<Random, bool> readsUnaided) =>
        Assert.InRange(Enumerable.Range(0, count).Count(seed => readsUnaided(new Random(seed))), count * 0.8, count);

    private static bool ReadsBack(Random random, string[] header, IEnumerable<object?[]> rows, string expected, Func<byte[], string[], Result> read)
    {
        var dialect = new Dialect(random);
        var bytes = dialect.Save(header, rows);
        Result Attempt(string[] options)
        {
            try
            {
                return read(bytes, options);
            }
            catch (BadInputException error)
            {
                return new Result(error.Message, []);
            }
        }

        var first = Attempt([]);

        // Thousands points in a comma-separated file can look exactly like a clean file. That is read as one, with a notice.
        var asked = first.Text.Contains("the file does not show which", StringComparison.Ordinal)
            || (dialect.MimicsPlainCsv && first.Report.Any(line => line.EndsWith("give --decimal-separator comma.", StringComparison.Ordinal)));
        var actual = (asked ? Attempt(dialect.Options) : first).Text;
        if (actual != expected)
        {
            Assert.Fail($"Expected {expected}\nbut got {actual}\nfrom {new StreamReader(new MemoryStream(bytes), Encoding.Latin1).ReadToEnd().ReplaceLineEndings("¶")}");
        }

        return !asked;
    }

    private static Result Seen(ReadHistories read) => new(read.Text(), read.Report);

    private static Result Seen(ReadLives read) => new(read.Text(), read.Report);

    private sealed record Result(string Text, IReadOnlyList<string> Report);
}

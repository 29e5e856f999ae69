using System.CommandLine;
using System.Globalization;
using System.Text;
using Google.Protobuf;
using Reliability.Cli.Commands;
using Reliability.Cli.Commands.Options;
using Reliability.Import;
using Reliability.Import.Records;
using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Cli.Tests.Import;

/// <summary>Reads bytes with a command's options, and words what comes back as the command does.</summary>
internal static class Importing
{
    private const string Source = "standard input";

    public static ReadHistories Histories(string text, params string[] options) =>
        Histories(Encoding.UTF8.GetBytes(text), options);

    public static ReadHistories Histories(byte[] bytes, params string[] options) =>
        new(Read(bytes, LogUse.Histories, options, sources => HistoryImport.Read(sources)));

    public static ReadLives Lives(string text, params string[] options) => Lives(Encoding.UTF8.GetBytes(text), options);

    public static ReadLives Lives(byte[] bytes, params string[] options) =>
        new(Read(bytes, LogUse.Lives, options, sources => LifeImport.Read(sources)));

    public static T Read<T>(byte[] bytes, LogUse use, string[] options, Func<Sources, T> read)
    {
        var log = new LogOptions(use);
        var files = new InputFiles { Log = FileOf(bytes) };
        var sources = new Sources(files, log.Recipe(Parse(log.AddTo, options)), InputLimits.Default, default);
        return Worded(() => sources.Doubts.Settled(() => read(sources)));
    }

    public static Table Table(string text, params ColumnRole[] roles) => Table(Encoding.UTF8.GetBytes(text), new TableSettings(roles));

    public static Table Table(byte[] bytes, TableSettings settings) =>
        Reliability.Import.Tables.Table.Open(FileOf(bytes), settings, CancellationToken.None);

    public static string Spell(string sentence) => new LogOptions(LogUse.Any).Spell(sentence);

    public static List<string> Lines(FileAccount account) =>
        [.. account.Summary.Concat(account.Notices.Select(notice => notice.Message)).Select(Spell)];

    public static byte[] AsSaved(string name) => File.ReadAllBytes(Repository.Data(Path.Combine("as-saved", name)));

    public static void Refuses(Func<object?> read, params string[] phrases)
    {
        var message = Assert.Throws<BadInputException>(() => Worded(read)).Message;
        Assert.All(phrases, phrase => Assert.Contains(phrase, message, StringComparison.Ordinal));
    }

    public static void Says(IReadOnlyList<string> report, params string[] phrases) =>
        Assert.All(phrases, phrase => Assert.True(report.Any(line => line.Contains(phrase, StringComparison.Ordinal)), $"No \"{phrase}\" in:\n{string.Join('\n', report)}"));

    /// <summary>"A: 10 20 (0,30]; B: (0,40]", with " | " between groups.</summary>
    public static string Text(this ReadHistories histories) => string.Join(" | ", histories.Groups.Select(
        group => (group.Name.Length > 0 ? $"{group.Name}> " : "") + string.Join("; ", group.Systems.Select(Text))));

    /// <summary>"Seal: 10 20+ (1,5] 30x2 40@5": a failure, a suspension, an interval, a count and an entry age.</summary>
    public static string Text(this ReadLives lives) =>
        string.Join("; ", lives.Components.Select(component => string.Join(' ', component.Records.Select(Text).Prepend($"{component.Name}:"))));

    private static InputFile FileOf(byte[] bytes) => new() { Name = Source, Content = ByteString.CopyFrom(bytes) };

    private static T Worded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ImportException error)
        {
            throw new BadInputException(Spell(error.Message));
        }
        catch (OpenQuestionsException open)
        {
            var questions =
                new Questions(new LogOptions(LogUse.Any), new(() => Stream.Null, Stream.Null, TextWriter.Null));
            throw new BadInputException(string.Join(' ', open.Questions.Select(questions.Line)));
        }
    }

    private static string Text(SystemHistory system) => string.Join(' ', [
        $"{system.Name}:",
        .. system.FailureAges.Select(Number),
        .. system.Windows.Select(window => $"({Number(window.Start)},{(window.HasEnd ? Number(window.End) : "")}]")]);

    private static string Text(LifeRecord record) =>
        (record.FailureInterval is { } bounds ? $"({Number(bounds.Lower)},{Number(bounds.Upper)}]" : record.HasFailureAge ? Number(record.FailureAge) : $"{Number(record.SuspensionAge)}+")
        + (record.HasCount ? $"x{record.Count}" : "")
        + (record.EntryAge != 0 ? $"@{Number(record.EntryAge)}" : "");

    private static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    public static ParseResult Parse(Action<Command> addTo, string[] arguments)
    {
        var command = new Command("test");
        addTo(command);
        var parsed = command.Parse(arguments);
        return parsed.Errors is [var error, ..] ? throw new BadInputException(error.Message) : parsed;
    }
}

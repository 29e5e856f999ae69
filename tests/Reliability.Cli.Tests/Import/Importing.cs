using System.CommandLine;
using System.Globalization;
using System.Text;
using Reliability.Cli.Import;
using Reliability.Cli.Import.Tables;
using Reliability.V1;

namespace Reliability.Cli.Tests.Import;

/// <summary>Reads input as a command does, from standard input unless a path is given.</summary>
internal static class Importing
{
    public static ImportedHistories Histories(string text, params string[] options) => Histories(Encoding.UTF8.GetBytes(text), options);

    public static ImportedHistories Histories(byte[] bytes, params string[] options)
    {
        var import = new HistoryImport();
        return import.Read(Parse(import.AddTo, ["-", .. options]), () => new MemoryStream(bytes), CancellationToken.None);
    }

    public static ImportedLives Lives(string text, params string[] options) => Lives(Encoding.UTF8.GetBytes(text), options);

    public static ImportedLives Lives(byte[] bytes, params string[] options)
    {
        var import = new LifeImport();
        return import.Read(Parse(import.AddTo, ["-", .. options]), () => new MemoryStream(bytes), CancellationToken.None);
    }

    public static Table Table(string text, params ColumnRole[] roles) => Table(Encoding.UTF8.GetBytes(text), new TableSettings(roles));

    public static Table Table(byte[] bytes, TableSettings settings) =>
        Cli.Import.Tables.Table.Open("-", settings, () => new MemoryStream(bytes), CancellationToken.None);

    public static byte[] AsSaved(string name) => File.ReadAllBytes(Repository.Data(Path.Combine("as-saved", name)));

    public static void Refuses(Func<object?> read, params string[] phrases)
    {
        var message = Assert.Throws<BadInputException>(read).Message;
        Assert.All(phrases, phrase => Assert.Contains(phrase, message, StringComparison.Ordinal));
    }

    public static void Says(IReadOnlyList<string> report, params string[] phrases) =>
        Assert.All(phrases, phrase => Assert.True(report.Any(line => line.Contains(phrase, StringComparison.Ordinal)), $"No \"{phrase}\" in:\n{string.Join('\n', report)}"));

    /// <summary>"A: 10 20 (0,30]; B: (0,40]", with " | " between groups.</summary>
    public static string Text(this ImportedHistories histories) => string.Join(" | ", histories.Groups.Select(
        group => (group.Name.Length > 0 ? $"{group.Name}> " : "") + string.Join("; ", group.Systems.Select(Text))));

    /// <summary>"Seal: 10 20+ (1,5] 30x2 40@5": a failure, a suspension, an interval, a count and an entry age.</summary>
    public static string Text(this ImportedLives lives) =>
        string.Join("; ", lives.Components.Select(component => string.Join(' ', component.Records.Select(Text).Prepend($"{component.Name}:"))));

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

using System.CommandLine;
using Reliability.Cli.Import.Layouts;
using Reliability.Cli.Import.Tables;

namespace Reliability.Cli.Import;

/// <summary>Reads a file as histories or as lives, with the options of both, into the clean layout.</summary>
internal sealed class CleanImport
{
    private readonly RecordOptions records = new([.. Roles.OfHistories.Union(Roles.OfLives)]);
    private readonly HistoryImport histories;
    private readonly LifeImport lives;
    private readonly Option<string?> reading = Choice.Create(
        "--as", "The command whose reading to show. Default: analyze for a file that names systems, otherwise life.", "analyze", "life");

    public CleanImport() => (histories, lives) = (new HistoryImport(records), new LifeImport(shared: records));

    public void AddTo(Command command)
    {
        command.Options.Add(reading);
        histories.AddTo(command);
        foreach (var option in lives.OwnOptions)
        {
            command.Options.Add(option);
        }
    }

    public CleanTable Read(ParseResult parsed, Func<Stream> standardInput, CancellationToken cancellation)
    {
        Option? Given(IEnumerable<Option> options) => options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false });
        var (forHistories, forLives) = (Given(histories.OwnOptions), Given(lives.OwnOptions));
        var table = records.Open(parsed, standardInput, cancellation);
        var asLives = parsed.GetValue(reading) is { } command ? command == "life" : forHistories is null && (forLives is not null || HoldsLives(table));
        if ((asLives ? forHistories : forLives) is { } idle)
        {
            throw new BadInputException($"{idle.Name} has no use when the file is read as for {(asLives ? "life" : "analyze")}.");
        }

        return asLives ? CleanTable.Of(lives.Read(parsed, table)) : CleanTable.Of(histories.Read(parsed, table));
    }

    private static bool HoldsLives(Table table)
    {
        bool Has(ColumnRole role) => table.IsNamed(role) || table.Columns.Any(column => role.Fit(column.Heading) > 0);
        return Roles.OfLives.Except(Roles.OfHistories).Any(table.IsNamed)
            || (!Has(Roles.System) && !Has(Roles.Group) && !Has(Roles.GapHeaders) && !Has(Roles.CumulativeHeaders) && Roles.OfLives.Any(Has) && !HasEndRows(table));
    }

    private static bool HasEndRows(Table table) => table.Columns.Any(column => Roles.Event.Fit(column.Heading) > 0
        && RowFilter.Values(table, column, _ => true).Exists(value => EventColumn.Word(value) is EventKind.Start or EventKind.End));
}

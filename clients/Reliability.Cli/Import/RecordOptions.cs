using System.CommandLine;
using Reliability.Cli.Import.Layouts;
using Reliability.Cli.Import.Tables;

namespace Reliability.Cli.Import;

/// <summary>The file and the reading options that histories and lives share.</summary>
internal sealed class RecordOptions(IReadOnlyList<ColumnRole> roles, Option<string?>? fileOption = null)
{
    private readonly TableOptions table = new(roles, hasDates: true);
    private readonly Argument<string> file = new("FILE") { Description = "The records: a CSV, TSV or .xlsx file, or - for standard input." };
    private readonly Option<TimeUnit?> unit = TimeUnitOption.Create(
        "The unit of ages: hours, days, cycles and so on. Default: the unit in the file's header, else hours; days for a dated log.");

    private readonly Option<string?> layout = Choice.Create("--layout", "A row for each event, or a column for each system or component. Default: detected.", "rows", "columns");
    private readonly Option<string?> times = Choice.Create("--times", "Whether times count from new, or from the previous failure. Default: from the header.", "ages", "between");
    private readonly Option<string[]> where = new("--where")
    {
        Description = "Counts only rows with this value, ignoring case; != leaves them out. Assets left with no row still count as exposure. Can be repeated.",
        HelpName = "COLUMN=VALUE",
    };

    private readonly Option<string[]> only = new("--only") { Description = "As --where, but assets left with no row are left out of the study.", HelpName = "COLUMN=VALUE" };
    private readonly Option<bool> fillDown = new("--fill-down") { Description = "An empty system, group or component cell repeats the name above it." };
    private readonly Option<string?> inService = new("--in-service")
    {
        Description = "The date of age zero in a dated log, or the column that holds it. Default: each system's first record.",
        HelpName = "DATE|COLUMN",
    };

    private readonly Option<string?> from = new("--observed-from") { Description = "The date from which the log is complete.", HelpName = "DATE" };
    private readonly Option<string?> to = new("--observed-to") { Description = "The date until which the log is complete. Default: each system's last failure.", HelpName = "DATE" };
    private readonly Option<double?> hoursPerDay = NumberOption.Create("--hours-per-day", "Operating hours a day, to turn a log's dates into operating hours.");
    private readonly Option<bool> keepDuplicates = new("--keep-duplicates") { Description = "Counts a log's rows for one asset at one instant as separate failures." };

    /// <summary>Every option but the file.</summary>
    public IEnumerable<Option> Options =>
        [unit, where, only, inService, from, to, hoursPerDay, keepDuplicates, layout, times, fillDown, .. table.Options];

    public void AddFileTo(Command command)
    {
        if (fileOption is null)
        {
            command.Arguments.Add(file);
        }
        else
        {
            command.Options.Add(fileOption);
        }
    }

    public Table Open(ParseResult parsed, Func<Stream> standardInput, CancellationToken cancellation) =>
        table.Open((fileOption is null ? parsed.GetValue(file) : parsed.GetValue(fileOption)) ?? "", parsed, standardInput, cancellation);

    public RecordSettings Settings(ParseResult parsed) => new()
    {
        Unit = parsed.GetValue(unit),
        IsColumnPerSystem = parsed.GetValue(this.layout) is { } layout ? layout == "columns" : null,
        TimesAreGaps = parsed.GetValue(this.times) is { } times ? times == "between" : null,
        Where = parsed.GetValue(where) ?? [],
        Only = parsed.GetValue(only) ?? [],
        FillDown = parsed.GetValue(fillDown),
        InService = parsed.GetValue(inService),
        ObservedFrom = parsed.GetValue(from),
        ObservedTo = parsed.GetValue(to),
        HoursPerDay = parsed.GetValue(hoursPerDay),
        KeepDuplicates = parsed.GetValue(keepDuplicates),
    };
}

using System.CommandLine;
using Reliability.Cli.Import.Layouts;
using Reliability.Cli.Import.Tables;

namespace Reliability.Cli.Import;

/// <summary>The file and the reading options that histories and lives share.</summary>
internal sealed class RecordOptions(IReadOnlyList<ColumnRole> roles, Option<string?>? fileOption = null)
{
    private readonly TableOptions _table = new(roles, hasDates: true);
    private readonly Argument<string> _file = new("FILE") { Description = "The records: a CSV, TSV or .xlsx file, or - for standard input." };
    private readonly Option<TimeUnit?> _unit = TimeUnitOption.Create(
        "The unit of ages: hours, days, cycles and so on. Default: the unit in the file's header, else hours; days for a dated log.");

    private readonly Option<string?> _layout = Choice.Create("--layout", "A row for each event, or a column for each system or component. Default: detected.", "rows", "columns");
    private readonly Option<string?> _times = Choice.Create("--times", "Whether times count from new, or from the previous failure. Default: from the header.", "ages", "between");
    private readonly Option<string[]> _where = new("--where")
    {
        Description = "Counts only rows with this value, ignoring case; != leaves them out. Assets left with no row still count as exposure. Can be repeated.",
        HelpName = "COLUMN=VALUE",
    };

    private readonly Option<string[]> _only = new("--only") { Description = "As --where, but assets left with no row are left out of the study.", HelpName = "COLUMN=VALUE" };
    private readonly Option<bool> _fillDown = new("--fill-down") { Description = "An empty system, group or component cell repeats the name above it." };
    private readonly Option<string?> _inService = new("--in-service")
    {
        Description = "The date of age zero in a dated log, or the column that holds it. Default: each system's first record.",
        HelpName = "DATE|COLUMN",
    };

    private readonly Option<string?> _from = new("--observed-from") { Description = "The date from which the log is complete.", HelpName = "DATE" };
    private readonly Option<string?> _to = new("--observed-to") { Description = "The date until which the log is complete. Default: each system's last failure.", HelpName = "DATE" };
    private readonly Option<double?> _hoursPerDay = NumberOption.Create("--hours-per-day", "Operating hours a day, to turn a log's dates into operating hours.");
    private readonly Option<bool> _keepDuplicates = new("--keep-duplicates") { Description = "Counts a log's rows for one asset at one instant as separate failures." };

    /// <summary>Every option but the file.</summary>
    public IEnumerable<Option> Options =>
        [_unit, _where, _only, _inService, _from, _to, _hoursPerDay, _keepDuplicates, _layout, _times, _fillDown, .. _table.Options];

    public void AddFileTo(Command command)
    {
        if (fileOption is null)
        {
            command.Arguments.Add(_file);
        }
        else
        {
            command.Options.Add(fileOption);
        }
    }

    public Table Open(ParseResult parsed, Func<Stream> standardInput, CancellationToken cancellation) =>
        _table.Open((fileOption is null ? parsed.GetValue(_file) : parsed.GetValue(fileOption)) ?? "", parsed, standardInput, cancellation);

    public RecordSettings Settings(ParseResult parsed) => new()
    {
        Unit = parsed.GetValue(_unit),
        IsColumnPerSystem = parsed.GetValue(_layout) is { } layout ? layout == "columns" : null,
        TimesAreGaps = parsed.GetValue(_times) is { } times ? times == "between" : null,
        Where = parsed.GetValue(_where) ?? [],
        Only = parsed.GetValue(_only) ?? [],
        FillDown = parsed.GetValue(_fillDown),
        InService = parsed.GetValue(_inService),
        ObservedFrom = parsed.GetValue(_from),
        ObservedTo = parsed.GetValue(_to),
        HoursPerDay = parsed.GetValue(_hoursPerDay),
        KeepDuplicates = parsed.GetValue(_keepDuplicates),
    };
}

using System.CommandLine;
using Reliability.Cli.Commands.Options;
using Reliability.Cli.Exports;
using Reliability.Cli.Import.Sheets;
using Reliability.Cli.Output;
using Reliability.Cli.Views;
using Reliability.V1;

namespace Reliability.Cli.Commands;

internal sealed class PlanCommand : CliCommand
{
    private readonly PlanLog log = new();
    private readonly Option<string?> partsFile = new("--parts") { Description = "The parts list: prices, usage, lead times and the cost of a failure.", HelpName = "FILE" };
    private readonly Option<string?> fmeaFile = new("--fmea") { Description = "The FMEA sheet: scores, and the answers that choose each task.", HelpName = "FILE" };
    private readonly PartsSheet partsSheet = new("--parts-", withWork: true);
    private readonly FmeaSheet fmeaSheet = new("--fmea-");
    private readonly OptionGroup timing = new();
    private readonly StockRuleOptions stock = new();
    private readonly FamilyOptions family = new();
    private readonly StatisticsOptions statistics = new();
    private readonly ExportOption export = new();
    private readonly Presenter presenter = new();
    private readonly ServerOptions server = new();
    private readonly Option<double?> target;
    private readonly Option<double?> unavailability;
    private readonly Option<double?> period;

    public PlanCommand()
        : base(
            "plan",
            "A failure log, a parts list and an FMEA sheet, or any of them: what to do to each component, when, and what to stock?",
            "--log examples/wrapper-log.csv --parts examples/wrapper-parts.csv --fmea examples/wrapper-fmea.csv")
    {
        target = timing.Number("--target-reliability", "The share of parts that should reach their replacement age, where costs are missing or safety is at stake. Default: 0.9.", "target_reliability");
        unavailability = timing.Number("--allowed-unavailability", "The share of time for which a hidden failure may go unnoticed. Default: 0.02.", "allowed_unavailability");
        period = timing.Number("--inspection-period-days", "The period in which the inspection model counts breakdowns. Default: a month.", "inspection_period_days");
        Array.ForEach<Option>([log.File, partsFile, fmeaFile], Add);
        export.AddTo(this);
        presenter.AddTo(this);
        timing.AddTo(this);
        stock.AddTo(this);
        family.AddTo(this);
        Array.ForEach<Option>([.. log.Options, .. partsSheet.Options, .. fmeaSheet.Options], Add);
        statistics.AddTo(this);
        server.AddTo(this);
    }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var (logPath, partsPath, fmeaPath) = (parsed.GetValue(log.File), parsed.GetValue(partsFile), parsed.GetValue(fmeaFile));
        RefuseIdleOptions(parsed, logPath, partsPath, fmeaPath);
        export.Check(parsed, logPath, partsPath, fmeaPath);
        await using var connection = server.Connect(parsed);
        var lives = logPath is null ? null : log.Read(parsed, terminal.OpenInput, cancellation);
        var parts = partsPath is null ? null : partsSheet.Read(partsPath, parsed, terminal.OpenInput, cancellation);
        var modes = fmeaPath is null ? null : fmeaSheet.Read(fmeaPath, parsed, terminal.OpenInput, cancellation);
        var request = Request(parsed, parts?.Rows ?? [], modes?.Rows ?? []);
        string[] reading = [.. lives is null ? [] : log.Fill(request, lives, parsed), .. parts?.Report ?? [], .. modes?.Report ?? []];

        var client = await connection.ClientAsync();
        var plan = await client.Studies.PlanMaintenanceAsync(request, cancellationToken: cancellation).ExplainAsync(
            field => log.Locate(lives, field) ?? parts?.Locate(field) ?? modes?.Locate(field), timing.Locate, stock.Locate, family.Locate, statistics.Locate);
        var unit = lives?.Unit ?? TimeUnit.Day;
        var written = await export.WriteAsync(parsed, () => PlanSheets.Of(plan, unit), cancellation);
        presenter.Show(parsed, terminal, [new("", request, plan, unit, PlanView.Of(plan, unit), plan.Notices)], reading);
        written.ForEach(terminal.Tell);
        return 0;
    }

    private PlanMaintenanceRequest Request(ParseResult parsed, IEnumerable<MaintainedPart> parts, IEnumerable<FailureMode> modes)
    {
        var request = new PlanMaintenanceRequest
        {
            Parts = { parts },
            FailureModes = { modes },
            StockOptions = stock.Stock(parsed),
            FitOptions = family.Fit(parsed),
            Inference = statistics.Inference(parsed),
        };
        parsed.IfGiven(statistics.DecisionConfidence, level => request.DecisionConfidence = level);
        parsed.IfGiven(target, share => request.TargetReliability = share);
        parsed.IfGiven(unavailability, share => request.AllowedUnavailability = share);
        parsed.IfGiven(period, days => request.InspectionPeriodDays = days);
        return request;
    }

    private void RefuseIdleOptions(ParseResult parsed, string? logPath, string? partsPath, string? fmeaPath)
    {
        string? Given(params IEnumerable<Option> options) => options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false })?.Name;
        static void Needs(string? path, string file, string? option)
        {
            if (path is null && option is not null)
            {
                throw new BadInputException($"{option} has no use without {file}.");
            }
        }

        if ((logPath ?? partsPath ?? fmeaPath) is null)
        {
            throw new BadInputException("Give at least one of --log, --parts and --fmea. See `reliability plan --help`.");
        }

        if (new[] { logPath, partsPath, fmeaPath }.Count(path => path == "-") > 1)
        {
            throw new BadInputException("Only one of --log, --parts and --fmea can be -, the standard input.");
        }

        Needs(logPath, log.File.Name, Given([target, .. log.Options]) ?? family.FirstGiven(parsed) ?? statistics.FirstGiven(parsed));
        Needs(partsPath, partsFile.Name, Given([period, .. partsSheet.Options]));
        Needs(fmeaPath, fmeaFile.Name, Given([unavailability, .. fmeaSheet.Options]));
        Needs(partsPath ?? logPath, partsFile.Name, stock.FirstGiven(parsed));
    }
}

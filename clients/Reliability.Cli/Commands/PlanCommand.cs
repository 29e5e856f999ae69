using System.CommandLine;
using Reliability.Cli.Commands.Options;
using Reliability.V1;

namespace Reliability.Cli.Commands;

internal sealed class PlanCommand : FileCommand
{
    private readonly LogOptions log = new(LogUse.Plan);
    private readonly OptionGroup files = new();
    private readonly TableOptions partsSheet = new("parts", "--parts-");
    private readonly TableOptions fmeaSheet = new("fmea", "--fmea-");
    private readonly OptionGroup timing = new();
    private readonly StopOptions stops = new();
    private readonly StockRuleOptions stock = new();
    private readonly FamilyOptions family = new();
    private readonly StatisticsOptions statistics = new();
    private readonly Option<string?> logFile, partsFile, fmeaFile;
    private readonly Option<double?> target;
    private readonly Option<double?> unavailability;
    private readonly Option<double?> period;

    public PlanCommand()
        : base(
            "plan",
            "A failure log, a parts list and an FMEA sheet, or any of them: what to do to each component, when, and what to stock?",
            "--log examples/wrapper-log.csv --parts examples/wrapper-parts.csv --fmea examples/wrapper-fmea.csv")
    {
        logFile = files.Text("--log", "The failure log: dated replacements, or a table of lives.", "FILE", "files.log");
        partsFile = files.Text(
            "--parts", "The parts list: prices, usage, lead times and the cost of a failure.", "FILE", "files.parts");
        fmeaFile = files.Text(
            "--fmea", "The FMEA sheet: scores, and the answers that choose each task.", "FILE", "files.fmea");
        target = timing.Number("--target-reliability", "The share of parts that should reach their replacement age, where costs are missing or safety is at stake. Default: 0.9.", "target_reliability");
        unavailability = timing.Number("--allowed-unavailability", "The share of time for which a hidden failure may go unnoticed. Default: 0.02.", "allowed_unavailability");
        period = timing.Number("--inspection-period-days", "The period in which the inspection model counts breakdowns. Default: a month.", "inspection_period_days");
        Common = ["--log", "--parts", "--fmea", "--stop-cost", "--stop-every", "--years", "--out", "--report"];
        Export = new(hasCalendar: true);
        Offer(files, Presenter, stops, timing, stock, family, log, partsSheet, fmeaSheet, statistics);
    }

    protected override (string?, string?, string?) Paths(ParseResult parsed) =>
        (parsed.GetValue(logFile), parsed.GetValue(partsFile), parsed.GetValue(fmeaFile));

    protected override AnalyzeFilesRequest Request(ParseResult parsed)
    {
        var request = new PlanMaintenanceRequest
        {
            StockOptions = stock.Stock(parsed),
            FitOptions = family.Fit(parsed),
            Inference = statistics.Inference(parsed),
            SkipAdvice = parsed.GetValue(statistics.NoAdvice),

            // Without a log, nothing but today can start a calendar.
            ScheduleOptions = stops.Schedule(parsed, Export!.WantsCalendar(parsed) && parsed.GetValue(logFile) is null),
        };
        parsed.IfGiven(statistics.DecisionConfidence, level => request.DecisionConfidence = level);
        parsed.IfGiven(target, share => request.TargetReliability = share);
        parsed.IfGiven(unavailability, share => request.AllowedUnavailability = share);
        parsed.IfGiven(period, days => request.InspectionPeriodDays = days);
        var recipe = log.Recipe(parsed);
        (recipe.Parts, recipe.Fmea) = (partsSheet.Recipe(parsed), fmeaSheet.Recipe(parsed));
        return new() { Recipe = recipe, Study = new() { Plan = request } };
    }
}

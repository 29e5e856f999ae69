using System.CommandLine;
using Reliability.Cli.Commands.Options;
using Reliability.V1;

namespace Reliability.Cli.Commands;

internal sealed class PlanCommand : FileCommand
{
    private readonly LogOptions log = new(LogUse.Plan);
    private readonly Option<string?> logFile = new("--log")
    {
        Description = "The failure log: dated replacements, or a table of lives.",
        HelpName = "FILE",
    };

    private readonly Option<string?> partsFile = new("--parts") { Description = "The parts list: prices, usage, lead times and the cost of a failure.", HelpName = "FILE" };
    private readonly Option<string?> fmeaFile = new("--fmea") { Description = "The FMEA sheet: scores, and the answers that choose each task.", HelpName = "FILE" };
    private readonly TableOptions partsSheet = new("parts", "--parts-");
    private readonly TableOptions fmeaSheet = new("fmea", "--fmea-");
    private readonly OptionGroup timing = new();
    private readonly StopOptions stops = new();
    private readonly StockRuleOptions stock = new();
    private readonly FamilyOptions family = new();
    private readonly StatisticsOptions statistics = new();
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
        Array.ForEach<Option>([logFile, partsFile, fmeaFile], Add);
        Common = ["--log", "--parts", "--fmea", "--stop-cost", "--stop-every", "--years", "--out", "--report"];
        Export = new(hasCalendar: true);
        Offer(Presenter, stops, timing, stock, family, log, partsSheet, fmeaSheet, statistics);
    }

    protected override (string?, string?, string?) Paths(ParseResult parsed) =>
        (parsed.GetValue(logFile), parsed.GetValue(partsFile), parsed.GetValue(fmeaFile));

    protected override AnalyzeFilesRequest Request(ParseResult parsed)
    {
        RefuseIdleOptions(parsed);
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

    private void RefuseIdleOptions(ParseResult parsed)
    {
        var (logPath, partsPath, fmeaPath) = Paths(parsed);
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

        Needs(logPath, logFile.Name, log.FirstGiven(parsed) ?? family.FirstGiven(parsed));
        Needs(logPath ?? (stops.HasBudget(parsed) ? partsPath : null), logFile.Name, statistics.FirstGiven(parsed));
        Needs(logPath ?? partsPath, logFile.Name, Given(target) ?? stops.FirstGiven(parsed));
        Needs(partsPath, partsFile.Name, Given(period) ?? partsSheet.FirstGiven(parsed));
        Needs(fmeaPath, fmeaFile.Name, Given(unavailability) ?? fmeaSheet.FirstGiven(parsed));
        Needs(partsPath ?? logPath, partsFile.Name, stock.FirstGiven(parsed));
    }
}

using System.CommandLine;
using Reliability.Cli.Commands.Options;
using Reliability.Cli.Output;
using Reliability.V1;

namespace Reliability.Cli.Commands;

internal sealed class InspectCommand : CliCommand
{
    private readonly OptionGroup settings = new();
    private readonly OptionGroup ofDefect = new();
    private readonly OptionGroup ofHidden = new();
    private readonly Presenter presenter = new();
    private readonly ServerOptions server = new();
    private readonly Option<double?> mtbf, cost, warning, detection, planned, failure, demands, loss, unavailability;
    private readonly Option<string?> spread;
    private readonly Option<TimeUnit?> unit;

    public InspectCommand()
        : base(
            "inspect",
            "How often to inspect for a defect that gives warning, or to test for a hidden failure, at the least cost.",
            "--mtbf 400 --warning 30 --detection 0.8 --inspection-cost 50 --planned-cost 1000 "
                + "--failure-replacement-cost 20000 --time-unit days")
    {
        mtbf = settings.Number(
            "--mtbf", "The mean time between failures, with no inspections.", "mean_time_between_failures");
        cost = settings.Number("--inspection-cost", "The cost of one inspection or test.", "inspection_cost");
        unit = settings.Add(TimeUnitOption.Create("The unit of all the times. Default: hours."));
        warning = ofDefect.Number(
            "--warning", "The mean time from the first sign of a defect to its failure (the P-F interval).",
            "warning.warning");
        spread = ofDefect.OneOf<WarningSpread>(
            "--warning-spread", "How that time varies. Default: fixed.", "warning.warning_spread");
        detection = ofDefect.Number(
            "--detection", "The chance that an inspection finds a defect that is there. Default: 1.",
            "detection_chance");
        planned = ofDefect.Number("--planned-cost", "The cost of mending a defect that was found.", "planned_cost");
        failure = ofDefect.Number(
            "--failure-replacement-cost", "The cost of a failure, lost production included.", "failure_cost");
        demands = ofHidden.Number(
            "--demand-interval", "For a hidden failure: the mean time between demands on the function.",
            "demand_interval");
        loss = ofHidden.Number("--loss", "The cost of a demand that finds it failed.", "loss");
        unavailability = ofHidden.Number(
            "--allowed-unavailability",
            "A limit for safety on the share of time for which it is failed.",
            "allowed_unavailability");
        Array.ForEach([ofDefect, ofHidden, presenter], group => settings.Include(group));
        Common =
        [
            "--mtbf", "--inspection-cost", "--warning", "--detection", "--planned-cost", "--failure-replacement-cost",
            "--demand-interval", "--loss",
        ];
        settings.AddTo(this);
        server.AddTo(this);
    }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var request = Request(parsed);
        using var connection = server.Connect(parsed);
        var response = await connection.Computing.Optimization
            .OptimizeInspectionAsync(request, cancellationToken: cancellation).ExplainAsync(settings);
        var answer = new Answer
        {
            Results = { new StudyResult { Study = new() { Inspection = request }, Inspection = response } },
            TimeUnit = (parsed.GetValue(unit) ?? TimeUnit.Hour).Code,
        };
        await presenter.ShowAsync(answer, connection.Embedded, settings, new(parsed, terminal, cancellation));
        return 0;
    }

    private OptimizeInspectionRequest Request(ParseResult parsed)
    {
        double Required(Option<double?> option) =>
            parsed.GetValue(option) ?? throw new BadInputException($"{option.Name} is required.");

        var request = new OptimizeInspectionRequest();
        switch (ofDefect.FirstGiven(parsed), ofHidden.FirstGiven(parsed))
        {
            case (not null, null):
                request.Warning = new()
                {
                    MeanTimeBetweenFailures = Required(mtbf),
                    InspectionCost = Required(cost),
                    Warning = Required(warning),
                    WarningSpread = parsed.Chosen<WarningSpread>(spread),
                    PlannedCost = Required(planned),
                    FailureCost = Required(failure),
                };
                parsed.IfGiven(detection, chance => request.Warning.DetectionChance = chance);
                return request;
            case (null, not null):
                request.HiddenFailure = new()
                {
                    MeanTimeBetweenFailures = Required(mtbf),
                    InspectionCost = Required(cost),
                    DemandInterval = Required(demands),
                    Loss = Required(loss),
                };
                parsed.IfGiven(unavailability, share => request.HiddenFailure.AllowedUnavailability = share);
                return request;
            case ({ } first, { } second):
                throw new BadInputException(
                    $"{first} is for a defect that gives warning, and {second} for a hidden failure. Give one kind.");
            default:
                throw new BadInputException(
                    $"Give {warning.Name} for a defect that gives warning, or {demands.Name} and {loss.Name} for a "
                    + "hidden failure. See `reliability inspect --help`.");
        }
    }
}

using System.CommandLine;
using Reliability.Cli.Commands.Options;
using Reliability.V1;
using Reliability.Wording;

namespace Reliability.Cli.Commands;

internal sealed class AnalyzeCommand : FileCommand
{
    private readonly Argument<string> file = FileArgument("The records");
    private readonly LogOptions log = new(LogUse.Histories);
    private readonly ProblemOptions problem = new();
    private readonly OptionGroup study = new();
    private readonly StatisticsOptions statistics = new();
    private readonly ProcessKindOptions kinds = new(forFit: true);
    private readonly AtOption at = new();
    private readonly Option<string?> model;
    private readonly Option<double?> forecast;
    private readonly Option<string?> rateAges;
    private readonly Option<bool> meanCumulative;

    public AnalyzeCommand()
        : base("analyze", "Repairable systems: are they wearing out, and when should they be replaced?", "examples/impellers.csv --repair-cost 1250000 --planned-cost 208333.333")
    {
        model = study.Add(
            Choice.Create(
                "--model",
                "What the systems have in common. Default: auto, the simplest that the tests allow.",
                ["auto", .. ContractWords.All<FleetModel>()]),
            "fleet_model");
        forecast = study.Number("--forecast", "Forecast the failures over this much further operating time.", "forecast_period");
        rateAges = study.Add(new Option<string?>("--rate-ages") { Description = "The ages at which to give the failure rate and MTBF. Default: the present.", HelpName = "A,B,C" }, "rate_ages");
        meanCumulative = study.Add(new Option<bool>("--mcf") { Description = "Also list the mean cumulative function." });
        Common =
        [
            "--repair-cost", "--planned-cost", "--present-age-limit", "--in-service", "--observed-to", "--time-unit",
            "--where", "--recipe", "--report", "--json",
        ];
        Add(file);
        Offer(problem, study, kinds, at, Presenter, log, statistics);
    }

    protected override (string?, string?, string?) Paths(ParseResult parsed) => (parsed.GetValue(file), null, null);

    protected override AnalyzeFilesRequest Request(ParseResult parsed)
    {
        var request = new AnalyzeRepairableRequest
        {
            FleetModel = parsed.Chosen<FleetModel>(model),
            RepairModel = kinds.Repair(parsed),
            Intensity = kinds.Intensity(parsed),
            OverhaulModel = kinds.Overhaul(parsed),
            At = { at.Values(parsed) },
            Inference = statistics.Inference(parsed),
            Problem = problem.FirstGiven(parsed) is null ? null : problem.Problem(parsed),
            RateAges = { parsed.GetValue(rateAges) is { } ages ? NumberList.Parse(ages, rateAges.Name) : [] },
            IncludeMeanCumulativeFunction = parsed.GetValue(meanCumulative),
            IncludeCharts = Presenter.WantsCharts(parsed),
            SkipAdvice = parsed.GetValue(statistics.NoAdvice),
        };
        parsed.IfGiven(statistics.DecisionConfidence, level => request.DecisionConfidence = level);
        parsed.IfGiven(forecast, period => request.ForecastPeriod = period);
        return new() { Recipe = log.Recipe(parsed), Study = new() { Repairable = request } };
    }
}

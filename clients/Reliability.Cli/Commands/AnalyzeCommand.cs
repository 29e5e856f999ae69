using System.CommandLine;
using Reliability.Cli.Commands.Options;
using Reliability.Cli.Import;
using Reliability.Cli.Import.Tables;
using Reliability.Cli.Output;
using Reliability.Cli.Views;
using Reliability.V1;

namespace Reliability.Cli.Commands;

internal sealed class AnalyzeCommand : CliCommand
{
    private readonly HistoryImport import = new();
    private readonly ProblemOptions problem = new();
    private readonly OptionGroup study = new();
    private readonly StatisticsOptions statistics = new();
    private readonly Presenter presenter = new();
    private readonly ServerOptions server = new();
    private readonly Option<string?> model;
    private readonly Option<double?> forecast;
    private readonly Option<string?> rateAges;
    private readonly Option<bool> meanCumulative;

    public AnalyzeCommand()
        : base("analyze", "Repairable systems: are they wearing out, and when should they be replaced?", "examples/impellers.csv --repair-cost 1250000 --planned-cost 208333.333")
    {
        model = study.Add(Choice.Create("--model", "What the systems have in common. Default: auto, the simplest that the tests allow.", "auto", "separate", "common-shape", "identical"));
        forecast = study.Number("--forecast", "Forecast the failures over this much further operating time.", "forecast_period");
        rateAges = study.Add(new Option<string?>("--rate-ages") { Description = "The ages at which to give the failure rate and MTBF. Default: the present.", HelpName = "A,B,C" }, "rate_ages");
        meanCumulative = study.Add(new Option<bool>("--mcf") { Description = "Also list the mean cumulative function." });
        problem.AddTo(this);
        study.AddTo(this);
        presenter.AddTo(this);
        import.AddTo(this);
        statistics.AddTo(this);
        server.AddTo(this);
    }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        await using var connection = server.Connect(parsed);
        var file = import.Read(parsed, terminal.OpenInput, cancellation);
        var client = await connection.ClientAsync();
        FieldLocator[] Locators(HistoryGroup group) => [group.Locate, problem.Locate, study.Locate, statistics.Locate];
        Finding FindingOf(string name, AnalyzeRepairableRequest request, AnalyzeRepairableResponse response) =>
            new(name, request, response, file.Unit, RepairableView.Of(response, file.Unit), response.Notices);

        if (file.Groups is [{ Name: "" } whole])
        {
            var request = Request(parsed, whole);
            var response = await client.Studies.AnalyzeRepairableAsync(request, cancellationToken: cancellation).ExplainAsync(Locators(whole));
            presenter.Show(parsed, terminal, [FindingOf("", request, response)], file.Report);
            return 0;
        }

        var studies = file.Groups.Select(group => (Request: new AnalyzeFleetRequest { Id = group.Name, Repairable = Request(parsed, group) }, Locators(group))).ToList();
        var (answers, exitCode) = await GroupedStudies.RunAsync(client, studies, terminal, cancellation);
        var findings = studies.Zip(answers).Where(each => each.Second.Error is null).Select(each => FindingOf(each.Second.Id, each.First.Request.Repairable, each.Second.Repairable));
        presenter.Show(parsed, terminal, [.. findings], file.Report, answers);
        return exitCode;
    }

    private AnalyzeRepairableRequest Request(ParseResult parsed, HistoryGroup group)
    {
        var request = new AnalyzeRepairableRequest
        {
            Systems = { group.Systems },
            FleetModel = parsed.GetValue(model) switch
            {
                "separate" => FleetModel.Separate,
                "common-shape" => FleetModel.CommonShape,
                "identical" => FleetModel.Identical,
                _ => FleetModel.Unspecified,
            },
            Inference = statistics.Inference(parsed),
            Problem = problem.FirstGiven(parsed) is null ? null : problem.Problem(parsed),
            RateAges = { parsed.GetValue(rateAges) is { } ages ? NumberList.Parse(ages, rateAges.Name) : [] },
            IncludeMeanCumulativeFunction = parsed.GetValue(meanCumulative),
            IncludeCharts = presenter.WantsCharts(parsed),
        };
        parsed.IfGiven(statistics.DecisionConfidence, level => request.DecisionConfidence = level);
        parsed.IfGiven(forecast, period => request.ForecastPeriod = period);
        return request;
    }
}

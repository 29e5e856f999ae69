using System.CommandLine;
using System.Globalization;
using Google.Protobuf.WellKnownTypes;
using Reliability.Cli.Commands.Options;
using Reliability.Cli.Import;
using Reliability.Cli.Output;
using Reliability.Cli.Views;
using Reliability.V1;

namespace Reliability.Cli.Commands;

internal sealed class LifeCommand : CliCommand
{
    private const int MostInFull = 8;

    private readonly LifeImport import = new();
    private readonly LifeStudyOptions study = new();
    private readonly ObjectiveOptions objective = new(repairs: false);
    private readonly LifeProblemOptions problem = new();
    private readonly StatisticsOptions statistics = new();
    private readonly Presenter presenter = new();
    private readonly ServerOptions server = new();
    private readonly Option<bool> pool;

    public LifeCommand()
        : base("life", "Replaced parts: how long do they last, and when should they be replaced?", "examples/wrapper-lifetimes.csv --planned-cost 600000 --failure-replacement-cost 4600000")
    {
        pool = study.Add(new Option<bool>("--pool") { Description = "Take the lives of all the file's components as one sample." });
        objective.AddTo(this);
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
        if (file.AreRepairTimes && (objective.FirstGiven(parsed) ?? problem.FirstGiven(parsed)) is { } idle)
        {
            throw new BadInputException($"{idle} has no use with --repair-times.");
        }

        Part[] parts = parsed.GetValue(pool) ? [Pooled(file)] : [.. file.Components.Select(each => new Part(each.Name, each.Records, each.IsInOrder, each.Locate))];
        if (parts.All(part => part.Records.Count == 0))
        {
            throw new BadInputException($"{file.Source}: no life can be measured. {NoLives}");
        }

        var client = await connection.ClientAsync();
        FieldLocator[] Locators(Part part) => [part.Locate, objective.Locate, problem.Locate, study.Locate, statistics.Locate];
        Finding FindingOf(string name, AnalyzeLifeRequest request, AnalyzeLifeResponse response) =>
            new(name, request, response, file.Unit, LifeView.Of(request, response, file.Unit).Take(parts.Length > MostInFull ? 1 : int.MaxValue), response.Notices);

        string[] reading = [.. file.Report, .. file.RepairUnit is null ? [] : new[] { "note: The file also has repair times; --repair-times fits them." }];
        if (parts is [{ Name: "" } whole])
        {
            var request = Request(parsed, file, whole);
            var response = await client.Studies.AnalyzeLifeAsync(request, cancellationToken: cancellation).ExplainAsync(Locators(whole));
            presenter.Show(parsed, terminal, [FindingOf("", request, response)], reading);
            return 0;
        }

        var studies = parts.Select(part => (Request: new AnalyzeFleetRequest { Id = part.Name, Life = Request(parsed, file, part) }, Locators(part))).ToList();
        var (sent, exitCode) = await GroupedStudies.RunAsync(client, studies.FindAll(each => each.Request.Life.Records.Count > 0), terminal, cancellation);
        var byName = sent.ToDictionary(answer => answer.Id);
        AnalyzeFleetResponse[] answers = [.. parts.Select(part => byName.GetValueOrDefault(part.Name) ?? WithoutLives(part.Name))];
        var findings = studies.Zip(answers).Where(each => each.Second.Error is null).Select(each => FindingOf(each.Second.Id, each.First.Request.Life, each.Second.Life));
        Finding[] overview = parts.Length > 1 ? [new("", new Empty(), new Empty(), file.Unit, LifeOverview.Of(answers, file.Unit, file.AreRepairTimes, parts.Length <= MostInFull), [])] : [];
        presenter.Show(parsed, terminal, [.. overview, .. findings], reading, answers);
        return exitCode;
    }

    private static string NoLives => "A life runs from one record to the next, or from --in-service, or up to --observed-to.";

    private static AnalyzeFleetResponse WithoutLives(string name) =>
        new() { Id = name, Life = new() { Fit = new() { Summary = new(), NoAnswer = new() { Code = "NO_LIVES", Message = $"It has a single record. {NoLives}" } } } };

    private static Part Pooled(ImportedLives file)
    {
        var places = file.Components.SelectMany(component => component.Records.Select((_, index) => (Component: component, Index: index))).ToList();
        return new("", [.. file.Components.SelectMany(component => component.Records)], file.Components is [{ IsInOrder: true }], path =>
            !FieldPath.TryTake(ref path, "records", places.Count, out int index) ? null
            : index < 0 ? file.Source
            : places[index].Component.Locate(string.Create(CultureInfo.InvariantCulture, $"records[{places[index].Index}]")));
    }

    private AnalyzeLifeRequest Request(ParseResult parsed, ImportedLives file, Part part)
    {
        var request = new AnalyzeLifeRequest
        {
            Records = { part.Records },
            InOrder = part.IsInOrder,
            FitOnly = file.AreRepairTimes,
            FitOptions = study.Fit(parsed),
            Problem = file.AreRepairTimes ? null : problem.Problem(parsed, objective),
            Inference = statistics.Inference(parsed),
            Sufficiency = study.Sufficiency(parsed),
            IncludeCharts = presenter.WantsCharts(parsed),
        };
        parsed.IfGiven(statistics.DecisionConfidence, level => request.DecisionConfidence = level);
        return request;
    }

    private sealed record Part(string Name, IReadOnlyList<LifeRecord> Records, bool IsInOrder, FieldLocator Locate);
}

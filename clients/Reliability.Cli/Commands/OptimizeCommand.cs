using System.CommandLine;
using Reliability.Cli.Commands.Options;
using Reliability.Cli.Output;
using Reliability.Client;
using Reliability.V1;

namespace Reliability.Cli.Commands;

internal sealed class OptimizeCommand : CliCommand
{
    private readonly ModelOptions model = new();
    private readonly ProblemOptions problem = new();
    private readonly Presenter presenter = new();
    private readonly ServerOptions server = new();
    private readonly LifeProblemOptions lifeProblem = new();
    private readonly OptionGroup settings = new();
    private readonly Option<double?> ageNow;

    public OptimizeCommand()
        : base("optimize", "The best replacement policy for a power law or a life distribution whose parameters you know.", "--beta 1.431 --theta 1736.315 --repair-cost 1250000 --planned-cost 208333.333")
    {
        ageNow = problem.Number("--age-now", "The system's age now, at which repairs are priced if it should not be replaced.", "present_age");
        Array.ForEach<OptionGroup>([model, problem, lifeProblem, presenter], group => settings.Include(group));
        Common =
        [
            "--beta", "--scale", "--repair-cost", "--planned-cost", "--failure-replacement-cost", "--present-age-limit",
            "--time-unit", "--report", "--json",
        ];
        settings.AddTo(this);
        server.AddTo(this);
    }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var run = new Invocation(parsed, terminal, cancellation);
        var life = model.Distribution(parsed, [.. problem.Limits, ageNow], lifeProblem.Options);
        using var connection = server.Connect(parsed);
        var client = connection.Computing;
        var result = await (life is null ? OfPowerLawAsync(client, run) : OfLifeAsync(life, client, run))
            .ExplainAsync(settings);
        var answer = new Answer { Results = { result }, TimeUnit = model.Unit(parsed).Code };
        await presenter.ShowAsync(answer, connection.Embedded, settings, run);
        return 0;
    }

    private async Task<StudyResult> OfPowerLawAsync(ReliabilityClient client, Invocation run)
    {
        var process = model.Process(run.Parsed);
        var request = new OptimizePolicyRequest
        {
            Process = process,
            PowerLaw = process is null ? model.PowerLaw(run.Parsed) : null,
            Problem = problem.Problem(run.Parsed),
            IncludeCharts = presenter.WantsCharts(run.Parsed),
        };
        run.Parsed.IfGiven(ageNow, age => request.PresentAge = age);
        var response = await client.Optimization.OptimizePolicyAsync(request, cancellationToken: run.Cancellation);
        return new() { Study = new() { Policy = request }, Policy = response };
    }

    private async Task<StudyResult> OfLifeAsync(LifeDistribution life, ReliabilityClient client, Invocation run)
    {
        var request = new OptimizeLifePolicyRequest
        {
            Distribution = life,
            Problem = lifeProblem.Problem(run.Parsed, problem),
            IncludeCharts = presenter.WantsCharts(run.Parsed),
        };
        var response = await client.Optimization.OptimizeLifePolicyAsync(request, cancellationToken: run.Cancellation);
        return new() { Study = new() { LifePolicy = request }, LifePolicy = response };
    }
}

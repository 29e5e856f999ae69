using System.CommandLine;
using Reliability.Cli.Commands.Options;
using Reliability.Cli.Output;
using Reliability.Cli.Views;
using Reliability.V1;

namespace Reliability.Cli.Commands;

internal sealed class OptimizeCommand : CliCommand
{
    private readonly ModelOptions model = new();
    private readonly ProblemOptions problem = new();
    private readonly Presenter presenter = new();
    private readonly ServerOptions server = new();
    private readonly LifeProblemOptions lifeProblem = new();
    private readonly Option<double?> ageNow;

    public OptimizeCommand()
        : base("optimize", "The best replacement policy for a power law or a life distribution whose parameters you know.", "--beta 1.431 --theta 1736.315 --repair-cost 1250000 --planned-cost 208333.333")
    {
        ageNow = problem.Number("--age-now", "The system's age now, at which repairs are priced if it should not be replaced.", "present_age");
        model.AddTo(this);
        problem.AddTo(this);
        lifeProblem.AddTo(this);
        presenter.AddTo(this);
        server.AddTo(this);
    }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var life = model.Distribution(parsed, [.. problem.Limits, ageNow], lifeProblem.Options);
        await using var connection = server.Connect(parsed);
        var finding = life is null ? await OfPowerLawAsync(parsed, connection, cancellation) : await OfLifeAsync(life, parsed, connection, cancellation);
        presenter.Show(parsed, terminal, [finding], []);
        return 0;
    }

    private async Task<Finding> OfPowerLawAsync(ParseResult parsed, ServerConnection connection, CancellationToken cancellation)
    {
        var request = new OptimizePolicyRequest { PowerLaw = model.PowerLaw(parsed), Problem = problem.Problem(parsed), IncludeCharts = presenter.WantsCharts(parsed) };
        parsed.IfGiven(ageNow, age => request.PresentAge = age);
        var client = await connection.ClientAsync();
        var response = await client.Optimization.OptimizePolicyAsync(request, cancellationToken: cancellation).ExplainAsync(model.Locate, problem.Locate);
        return new("", request, response, model.Unit(parsed), PolicyView.Of(response, model.Unit(parsed)), response.Notices);
    }

    private async Task<Finding> OfLifeAsync(LifeDistribution life, ParseResult parsed, ServerConnection connection, CancellationToken cancellation)
    {
        var request = new OptimizeLifePolicyRequest { Distribution = life, Problem = lifeProblem.Problem(parsed, problem), IncludeCharts = presenter.WantsCharts(parsed) };
        var client = await connection.ClientAsync();
        var response = await client.Optimization.OptimizeLifePolicyAsync(request, cancellationToken: cancellation).ExplainAsync(model.Locate, problem.Locate, lifeProblem.Locate);
        return new("", request, response, model.Unit(parsed), LifePolicyView.Of(response, model.Unit(parsed)), response.Notices);
    }
}

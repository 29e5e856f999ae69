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
    private readonly Option<double?> ageNow;

    public OptimizeCommand()
        : base("optimize", "The best replacement policy for a model whose parameters you know.", "--beta 1.431 --theta 1736.315 --repair-cost 1250000 --planned-cost 208333.333")
    {
        ageNow = problem.Number("--age-now", "The system's age now, at which repairs are priced if it should not be replaced.", "present_age");
        model.AddTo(this);
        problem.AddTo(this);
        presenter.AddTo(this);
        server.AddTo(this);
    }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var request = new OptimizePolicyRequest { PowerLaw = model.PowerLaw(parsed), Problem = problem.Problem(parsed), IncludeCharts = presenter.WantsCharts(parsed) };
        parsed.IfGiven(ageNow, age => request.PresentAge = age);

        await using var connection = server.Connect(parsed);
        var client = await connection.ClientAsync();
        var response = await client.Optimization.OptimizePolicyAsync(request, cancellationToken: cancellation).ExplainAsync(model.Locate, problem.Locate);
        var unit = model.Unit(parsed);
        presenter.Show(parsed, terminal, [new("", request, response, unit, PolicyView.Of(response, unit), response.Notices)], []);
        return 0;
    }
}

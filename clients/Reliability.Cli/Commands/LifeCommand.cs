using System.CommandLine;
using Reliability.Cli.Commands.Options;
using Reliability.V1;

namespace Reliability.Cli.Commands;

internal sealed class LifeCommand : FileCommand
{
    private readonly Argument<string> file = FileArgument("The records");
    private readonly LogOptions log = new(LogUse.Lives);
    private readonly LifeStudyOptions study = new();
    private readonly ObjectiveOptions objective = new(repairs: false);
    private readonly LifeProblemOptions problem = new();
    private readonly StatisticsOptions statistics = new();
    private readonly Option<bool> pool;

    public LifeCommand()
        : base("life", "Replaced parts: how long do they last, and when should they be replaced?", "examples/wrapper-lifetimes.csv --planned-cost 600000 --failure-replacement-cost 4600000")
    {
        pool = study.Add(new Option<bool>("--pool") { Description = "Take the lives of all the file's components as one sample." });
        Common =
        [
            "--planned-cost", "--failure-replacement-cost", "--present-age-limit", "--in-service", "--observed-to",
            "--time-unit", "--forecast", "--report", "--json",
        ];
        Add(file);
        Offer(objective, problem, study, Presenter, log, statistics);
    }

    protected override (string?, string?, string?) Paths(ParseResult parsed) => (parsed.GetValue(file), null, null);

    protected override AnalyzeFilesRequest Request(ParseResult parsed)
    {
        var recipe = log.Recipe(parsed);
        recipe.Pool = parsed.GetValue(pool);
        var request = new AnalyzeLifeRequest
        {
            FitOptions = study.Fit(parsed),
            Problem = problem.Problem(parsed, objective),
            Inference = statistics.Inference(parsed),
            Sufficiency = study.Sufficiency(parsed),
            Forecast = study.Forecast(parsed),
            IncludeCharts = Presenter.WantsCharts(parsed),
            SkipAdvice = parsed.GetValue(statistics.NoAdvice),
        };
        parsed.IfGiven(statistics.DecisionConfidence, level => request.DecisionConfidence = level);
        return new() { Recipe = recipe, Study = new() { Life = request } };
    }
}

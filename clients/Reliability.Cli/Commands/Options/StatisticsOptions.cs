using System.CommandLine;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>The levels of intervals and tests, and how p-values are simulated.</summary>
internal sealed class StatisticsOptions : OptionGroup
{
    private readonly Option<double?> confidence;
    private readonly Option<double?> significance;
    private readonly Option<int?> seed;
    private readonly Option<int?> simulations;

    public StatisticsOptions()
    {
        confidence = Number("--confidence", "The level of the intervals of estimates. Default: 0.95.", "inference.confidence");
        DecisionConfidence = Number(
            "--decision-confidence",
            "The level of the best age's interval, the worst excess cost and a life's forecast. Default: 0.9.",
            "decision_confidence");
        NoAdvice = Add(
            new Option<bool>("--no-advice") { Description = "Answer from the one fitted model, and weigh no others." },
            "skip_advice");
        significance = Number("--significance", "The level at which tests reject. Default: 0.05.", "inference.significance");
        seed = Whole("--seed", "The seed of simulated p-values, and of the advice. Default: 1.", "inference.seed");
        simulations = Whole("--simulations", "The samples behind each simulated p-value. Default: each test's own.", "inference.simulations");
    }

    protected override string Topic => "Statistics";

    public Option<double?> DecisionConfidence { get; }

    public Option<bool> NoAdvice { get; }

    public InferenceOptions Inference(ParseResult parsed)
    {
        var options = new InferenceOptions();
        parsed.IfGiven(confidence, value => options.Confidence = value);
        parsed.IfGiven(significance, value => options.Significance = value);
        parsed.IfGiven(seed, value => options.Seed = unchecked((ulong)value));
        parsed.IfGiven(simulations, value => options.Simulations = value);
        return options;
    }
}

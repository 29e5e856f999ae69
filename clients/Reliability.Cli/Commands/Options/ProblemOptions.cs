using System.CommandLine;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>What a (T, N) policy is judged by, and what of it is already settled.</summary>
internal sealed class ProblemOptions : ObjectiveOptions
{
    private readonly Option<double?> age;
    private readonly Option<int?> failureLimit;
    private readonly Option<int?> presentLimit;
    private readonly Option<double?> overhaulCost;
    private readonly Option<double?> overhaulDuration;

    public ProblemOptions()
    {
        age = Number("--age-limit", "Keep this replacement age T, and choose only the failure limit.", "fixed_age");
        failureLimit = Whole("--failure-limit", "Keep this failure limit N, and choose only the age. 1 is age replacement.", "fixed_failure_limit");
        presentLimit = Whole("--present-failure-limit", "The failure at which you replace today. Default: that of --failure-limit.", "present_policy.failure_limit");
        overhaulCost = Number(
            "--overhaul-cost", "The cost of an overhaul, to plan overhauls too.", "overhaul.cost", "overhaul");
        overhaulDuration = Number("--overhaul-duration", "The downtime of an overhaul.", "overhaul.duration");
    }

    /// <summary>The options that mean nothing for a part that is replaced at each failure.</summary>
    public IEnumerable<Option> Limits => [age, failureLimit, presentLimit, overhaulCost, overhaulDuration];

    public ReplacementProblem Problem(ParseResult parsed)
    {
        var problem = new ReplacementProblem
        {
            Costs = Costs(parsed),
            Durations = Durations(parsed),
            Objective = Objective(parsed) ?? V1.Objective.Unspecified,
        };
        parsed.IfGiven(age, value => problem.FixedAge = value);
        parsed.IfGiven(failureLimit, value => problem.FixedFailureLimit = value);
        parsed.IfGiven(PresentAge, value => problem.PresentPolicy = problem.HasFixedFailureLimit ? new() { Age = value, FailureLimit = problem.FixedFailureLimit } : new() { Age = value });
        parsed.IfGiven(presentLimit, value => (problem.PresentPolicy ??= new()).FailureLimit = value);
        parsed.IfGiven(overhaulCost, value => (problem.Overhaul ??= new()).Cost = value);
        parsed.IfGiven(overhaulDuration, value => (problem.Overhaul ??= new()).Duration = value);
        return problem;
    }
}

using System.CommandLine;
using Reliability.Cli.Import.Tables;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>What a (T, N) policy is judged by, and what of it is already settled.</summary>
internal sealed class ProblemOptions : CostOptions
{
    private readonly Option<string?> objective;
    private readonly Option<double?> age;
    private readonly Option<int?> failureLimit;
    private readonly Option<double?> presentAge;
    private readonly Option<int?> presentLimit;

    public ProblemOptions()
    {
        objective = Add(Choice.Create("--objective", "What the policy should be best at. Default: cost.", "cost", "availability"), "objective");
        age = Number("--age-limit", "Keep this replacement age T, and choose only the failure limit.", "fixed_age");
        failureLimit = Whole("--failure-limit", "Keep this failure limit N, and choose only the age. 1 is age replacement.", "fixed_failure_limit");
        presentAge = Number("--present-age-limit", "The age at which you replace today, to price your policy beside the best.", "present_policy.age");
        presentLimit = Whole("--present-failure-limit", "The failure at which you replace today. Default: that of --failure-limit.", "present_policy.failure_limit");
    }

    public ReplacementProblem Problem(ParseResult parsed)
    {
        var problem = new ReplacementProblem
        {
            Costs = Costs(parsed),
            Durations = Durations(parsed),
            Objective = parsed.GetValue(objective) == "availability" ? Objective.Availability : Objective.Cost,
        };
        parsed.IfGiven(age, value => problem.FixedAge = value);
        parsed.IfGiven(failureLimit, value => problem.FixedFailureLimit = value);
        parsed.IfGiven(presentAge, value => problem.PresentPolicy = problem.HasFixedFailureLimit ? new() { Age = value, FailureLimit = problem.FixedFailureLimit } : new() { Age = value });
        parsed.IfGiven(presentLimit, value => (problem.PresentPolicy ??= new()).FailureLimit = value);
        return problem;
    }
}

using System.CommandLine;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>The choices of policy that only a replaced part has.</summary>
internal sealed class LifeProblemOptions : OptionGroup
{
    private readonly Option<string?> policy;
    private readonly Option<string?> presentPolicy;
    private readonly Option<double?> target;
    private readonly Option<int?> setSize;

    public LifeProblemOptions()
    {
        policy = Add(Kind("--policy", "Replace a part by its age, or at fixed intervals whatever its age. Default: age."), "problem.kind");
        presentPolicy = Add(Kind("--present-policy", "The kind of policy that --present-age-limit describes. Default: that of --policy."));
        target = Number("--target-reliability", "The share of parts that should reach the target age. Default: 0.9.", "target_reliability");
        setSize = SetSize(this);
    }

    protected override string Topic => "Costs, downtime and policies";

    public IEnumerable<Option> Options => [policy, presentPolicy, target, setSize];

    public static Option<int?> SetSize(OptionGroup group) => group.Whole(
        "--set-size", "How many parts are renewed together at the first failure. The costs are the set's.", "set_size");

    public static Option<string?> Kind(string name, string description) => Choice.Create(name, description, "age", "block");

    public static LifePolicyKind KindOf(string? word) => word == "block" ? LifePolicyKind.BlockReplacement : LifePolicyKind.AgeReplacement;

    public LifeProblem Problem(ParseResult parsed, ObjectiveOptions shared)
    {
        var problem = new LifeProblem
        {
            Costs = shared.Costs(parsed),
            Durations = shared.Durations(parsed),
            Objective = shared.Objective(parsed) ?? Objective.Unspecified,
            Kind = parsed.GetValue(policy) is { } kind ? KindOf(kind) : LifePolicyKind.Unspecified,
        };
        parsed.IfGiven(setSize, size => problem.SetSize = size);
        parsed.IfGiven(target, share => problem.TargetReliability = share);
        parsed.IfGiven(shared.PresentAge, age => problem.PresentPolicy = new() { Age = age, Kind = KindOf(parsed.GetValue(presentPolicy) ?? parsed.GetValue(policy)) });
        return problem.PresentPolicy is null && parsed.GetValue(presentPolicy) is not null
            ? throw new BadInputException($"{presentPolicy.Name} needs {shared.PresentAge.Name}.")
            : problem;
    }
}

using System.CommandLine;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>What any policy is judged by, and the age limit in use today.</summary>
internal class ObjectiveOptions : CostOptions
{
    private readonly Option<string?> objective;

    public ObjectiveOptions(bool repairs = true)
        : base(repairs)
    {
        objective = Add(Choice.Create("--objective", "What the policy should be best at. Default: cost.", "cost", "availability"), "objective");
        PresentAge = Number("--present-age-limit", "The age at which you replace today, to price your policy beside the best.", "present_policy.age");
    }

    public Option<double?> PresentAge { get; }

    public Objective? Objective(ParseResult parsed) => parsed.GetValue(objective) is { } name ? Enum.Parse<Objective>(name, ignoreCase: true) : null;
}

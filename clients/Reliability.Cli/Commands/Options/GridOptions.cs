using System.CommandLine;
using Reliability.V1;

namespace Reliability.Cli.Commands.Options;

/// <summary>Everything that says which grid a sweep computes.</summary>
internal sealed class GridOptions : OptionGroup
{
    private readonly ModelOptions model = new();
    private readonly CostOptions costs = new();
    private readonly OptionGroup axes = new();
    private readonly SelectionOptions selection = new();
    private readonly Option<string> ages;
    private readonly Option<string?> failureLimits;
    private readonly Option<string?> metric;
    private readonly Option<string?> policy;
    private readonly Option<int?> setSize;

    public GridOptions()
    {
        ages = axes.Add(new Option<string>("--ages") { Description = "The replacement ages: a range with both ends, or a list A,B,C.", HelpName = "FROM:TO:STEP", Required = true });
        failureLimits = axes.Add(new Option<string?>("--failure-limits") { Description = "The failure limits, both ends included.", HelpName = "FROM:TO" });
        policy = axes.Add(LifeProblemOptions.Kind("--policy", "With --distribution: replace by age, or at fixed intervals. Default: age."));
        setSize = LifeProblemOptions.SetSize(axes);
        metric = axes.Add(Choice.Create("--metric", "What each cell holds. Default: cost-rate.", "cost-rate", "availability", "expected-failures", "cycle-length"));
        Array.ForEach<OptionGroup>([model, costs, axes, selection], group => Include(group));
    }

    public TimeUnit Unit(ParseResult parsed) => model.Unit(parsed);

    public override string? Locate(string fieldPath) => fieldPath switch
    {
        "age_range.first" => "--ages: FROM",
        "age_range.step" => "--ages: STEP",
        "age_range.count" => "--ages: the number of ages",
        "power_law_grid.failure_limits.first" or "process_grid.failure_limits.first" => "--failure-limits: FROM",
        "power_law_grid.failure_limits.last" or "process_grid.failure_limits.last" => "--failure-limits: TO",
        "ages" => "--ages",
        "costs" => "The costs",
        "durations" => "The durations (--planned-duration and the like)",
        _ when fieldPath.StartsWith("selection", StringComparison.Ordinal) => selection.Locate(fieldPath),
        _ => fieldPath.StartsWith("age_list", StringComparison.Ordinal) ? "--ages: each age" : base.Locate(fieldPath),
    };

    public SweepRequest Request(ParseResult parsed)
    {
        var request = new SweepRequest
        {
            Costs = costs.Costs(parsed),
            Durations = costs.Durations(parsed),
            Metric = parsed.GetValue(metric) is { } name ? Enum.Parse<GridMetric>(name.Replace("-", "", StringComparison.Ordinal), ignoreCase: true) : GridMetric.CostRate,
        };
        if (model.Distribution(parsed, [failureLimits], [policy, setSize]) is { } life)
        {
            request.LifeGrid = new() { Distribution = life, Kind = LifeProblemOptions.KindOf(parsed.GetValue(policy)) };
            parsed.IfGiven(setSize, size => request.LifeGrid.SetSize = size);
        }
        else if (model.Process(parsed) is { } process)
        {
            request.ProcessGrid = new() { Process = process, FailureLimits = Limits(parsed.GetValue(failureLimits)) };
        }
        else
        {
            request.PowerLawGrid = new() { PowerLaw = model.PowerLaw(parsed), FailureLimits = Limits(parsed.GetValue(failureLimits)) };
        }

        string text = parsed.GetRequiredValue(ages);
        if (text.Contains(':', StringComparison.Ordinal))
        {
            request.AgeRange = Range(text);
        }
        else
        {
            request.AgeList = new() { Ages = { NumberList.Parse(text, ages.Name) } };
        }

        selection.Fill(request, parsed);
        return request;
    }

    private static AgeRange Range(string text)
    {
        if (Array.ConvertAll(text.Split(':'), part => NumberOption.Parse(part, "--ages")) is not [var from, var to, var step] || to < from)
        {
            throw new BadInputException($"--ages: \"{text}\" is not FROM:TO:STEP with TO at or above FROM, such as 100:3000:10.");
        }

        // TO belongs to the range even when rounding puts it a hair past the last step, as in 0.1:0.3:0.1.
        double steps = step > 0 ? Math.Floor(((to - from) / step) + 1e-9 + (4e-16 * to / step)) : 0;
        return new() { First = from, Step = step, Count = (long)Math.Min(steps + 1, 9e18) };
    }

    private static FailureLimitRange Limits(string? text)
    {
        string[] ends = text?.Split(':') ?? throw new BadInputException("--failure-limits is required, such as 1:10.");
        return ends.Length <= 2 && int.TryParse(ends[0], out int first) && int.TryParse(ends[^1], out int last)
            ? new() { First = first, Last = last }
            : throw new BadInputException($"--failure-limits: \"{text}\" is not FROM:TO in whole numbers, such as 1:10.");
    }
}

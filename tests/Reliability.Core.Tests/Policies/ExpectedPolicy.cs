using System.Text.Json;
using Reliability.Core.Policies;

namespace Reliability.Core.Tests.Policies;

internal static class ExpectedPolicy
{
    /// <summary>Checks an optimum against one of the policy entries of expected.json.</summary>
    public static void Holds(JsonElement expected, PolicyOptimum optimum)
    {
        Assert.Null(optimum.Best.FailureLimit);
        Close.Relative(expected.Number("best", "age"), optimum.Best.Age, Close.BestAge);
        Close.Relative(expected.Number("best", "cost_rate"), optimum.Best.CostRate);
        Close.Relative(expected.Number("replace_at_first_failure_only"), optimum.Alternatives.AtEachFailure.Outcome.CostRate);
        foreach (var limit in expected.At("by_failure_limit").EnumerateObject())
        {
            var found = optimum.Alternatives.ByFailureLimit.Single(outcome => outcome.FailureLimit == Repository.Number(limit.Name));
            Close.Relative(limit.Value.Number("age"), found.Age, Close.BestAge);
            Close.Relative(limit.Value.Number("cost_rate"), found.CostRate);
        }
    }
}

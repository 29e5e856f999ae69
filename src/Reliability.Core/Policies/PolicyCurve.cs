using Reliability.Core.Repairable;

namespace Reliability.Core.Policies;

/// <summary>The objective (cost rate, or availability) against the replacement age, for one failure limit or for none.</summary>
public sealed record PolicyCurve(int? FailureLimit, Curve Curve)
{
    private const int Points = 120;
    private const int MostLimits = 20;

    /// <summary>Curves on one set of ages that show the valley around the best policy: by rising limit, then with none.</summary>
    public static IReadOnlyList<PolicyCurve> Around(PowerLaw model, ReplacementProblem problem, PolicyOutcome best)
    {
        double centre = best.Age ?? best.CycleLength ?? model.Theta;
        double[] ages = [.. Enumerable.Range(1, Points).Select(point => centre * 3 * point / Points)];
        return [.. Limits(model, problem, best, ages[^1]).Select(limit => new PolicyCurve(limit, Curve.Of(ages, age =>
        {
            double rate = PolicyEvaluator.Rate(model, age, limit, problem.Charges, problem.Downtime);
            return problem.Objective == Objective.Cost ? rate : 1 - rate;
        })))];
    }

    private static IEnumerable<int?> Limits(PowerLaw model, ReplacementProblem problem, PolicyOutcome best, double lastAge)
    {
        if (problem.Costs is { Repair: null })
        {
            return [1];
        }

        double last = Math.Clamp(2 * (best.FailureLimit ?? Math.Min(model.ExpectedFailures(lastAge / 3), 1e4)), 10, 1e5);
        var spread = Enumerable.Range(0, MostLimits).Select(step => (int?)Math.Round(1 + ((last - 1) * step / (MostLimits - 1))));
        return spread.Append(best.FailureLimit ?? 1).Distinct().Order().Append(null);
    }
}

using Reliability.Core.Cycles;
using Reliability.Core.Repairable;

namespace Reliability.Core.Policies;

/// <summary>The objective (cost rate, or availability) against the replacement age, for one failure limit or for none.</summary>
public sealed record PolicyCurve(int? FailureLimit, Curve Curve)
{
    private const int Points = 120;
    private const int MostLimits = 20;

    /// <summary>Curves on one set of ages that show the valley around the best policy: by rising limit, then with none.</summary>
    public static IReadOnlyList<PolicyCurve> Around(PowerLaw model, ReplacementProblem problem, PolicyOutcome best) =>
        Of(model, problem, best);

    /// <summary>The same for any repair model.</summary>
    internal static IReadOnlyList<PolicyCurve> Of(ICycleModel model, ReplacementProblem problem, PolicyOutcome best)
    {
        var unlimited = model.WithLimit(null);
        double centre = best.Age ?? best.CycleLength ?? unlimited.AgeAtFailures(1);
        double[] ages = [.. Enumerable.Range(1, Points).Select(point => centre * 3 * point / Points)];
        PolicyCurve Sampled(CycleCurve cycles) => new(cycles.FailureLimit, Curve.Of(ages, age =>
        {
            double rate = cycles.Priced(age, problem.Tariff).Rate;
            return problem.Objective == Objective.Cost ? rate : 1 - rate;
        }));

        return [.. Limits(problem, best, unlimited.At(centre).Repairs).Select(model.WithLimit).Select(Sampled)];
    }

    private static IEnumerable<int?> Limits(ReplacementProblem problem, PolicyOutcome best, double expectedFailures)
    {
        if (problem.Costs is { Repair: null })
        {
            return [1];
        }

        double last = Math.Clamp(2 * (best.FailureLimit ?? Math.Min(expectedFailures, 1e4)), 10, 1e5);
        var spread = Enumerable.Range(0, MostLimits).Select(step => (int?)Math.Round(1 + ((last - 1) * step / (MostLimits - 1))));
        return spread.Append(best.FailureLimit ?? 1).Distinct().Order().Append(null);
    }
}

using Reliability.Core.Cycles;
using Reliability.Core.Numerics;

namespace Reliability.Core.Policies;

/// <summary>A replacement age that does better than those around it, but is not the best.</summary>
/// <param name="NearOptimalAges">The ages around it that do nearly as well as the best, where they lie apart.</param>
internal sealed record CostDip(PolicyComparison Policy, IReadOnlyList<NearOptimalAges> NearOptimalAges);

/// <summary>
/// The dips of a curve that may have several, and the ages around each that do nearly as well as the best.
/// </summary>
internal sealed class CostDips(LifeCycles cycles, LifeProblem problem, PolicyOutcome best)
{
    private readonly double least = cycles.Rate(best.Age, problem);
    private readonly double[] logNodes = LogNodes(cycles.Curve.Scan(problem.Tariff));

    public IEnumerable<CostDip> Others()
    {
        var own = best.Age is { } bestAge ? Around(bestAge) : [];
        double withoutAge = cycles.Rate(null, problem);
        foreach (var dip in AgeSearch.Dips(cycles.Curve, problem.Tariff))
        {
            double age = dip.Age!.Value;
            bool IsApart(NearOptimalAges band) => !own.Any(
                other => other.Tolerance == band.Tolerance && !(age < other.Lower) && !(age > other.Upper));

            // So late that no part is left, an age limit is no other policy than running to failure.
            if (age != best.Age && Math.Abs(dip.Rate - withoutAge) > 1e-9 * withoutAge)
            {
                var outcome = cycles.Outcome(age, problem.Costs, problem.Durations);
                yield return new(PolicyComparison.Of(outcome, best), [.. Around(age).Where(IsApart)]);
            }
        }
    }

    /// <summary>It walks from node to node, since a longer step could cross a hump into the next dip.</summary>
    public NearOptimalAges[] Around(double age)
    {
        double? Edge(double tolerance, int side)
        {
            double Excess(double logAge) => (cycles.Rate(Math.Exp(logAge), problem) / least) - 1 - tolerance;

            var near = (X: Math.Log(age), Y: (cycles.Rate(age, problem) / least) - 1 - tolerance);
            foreach (double node in logNodes.Where(node => side * node > side * near.X).OrderBy(node => side * node))
            {
                var far = (X: node, Y: Excess(node));
                if (far.Y > 0)
                {
                    return Math.Exp(Roots.Between(Excess, near, far, 1e-11));
                }

                near = far;
            }

            return Roots.Towards(Excess, near, near.X + (side * 200), 0.1, 1e-11) is { } edge ? Math.Exp(edge) : null;
        }

        return
        [
            .. from tolerance in NearOptimalAges.Tolerances
               where cycles.Rate(age, problem) < least * (1 + tolerance)
               select new NearOptimalAges(tolerance, Edge(tolerance, -1), Edge(tolerance, 1)),
        ];
    }

    private static double[] LogNodes(AgeScan scan) => [.. scan.Nodes.Select(node => Math.Log(scan.AgeAt(node)))];
}

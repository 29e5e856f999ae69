using Reliability.Core.Repairable;

namespace Reliability.Core.Policies;

/// <summary>The global optimum over continuous T and all N, or over the one of them that is not fixed.</summary>
internal static class PolicySearch
{
    public static Candidate Best(PowerLaw model, ReplacementProblem problem)
    {
        var ages = new AgeSearch(model, problem.Charges, problem.Downtime);
        return (problem.FixedAge, problem.FixedFailureLimit) switch
        {
            ({ } age, { } limit) => ages.At(age, limit),
            (null, { } limit) => ages.Best(limit),
            ({ } age, null) => ages.At(age, null).UnlessBeatenBy(BestLimit(limit => ages.At(age, limit), model.ExpectedFailures(age), 1.02)),
            _ => BestOfAll(model, ages, problem.Charges, problem.Downtime),
        };
    }

    private static Candidate BestOfAll(PowerLaw model, AgeSearch ages, Weights charges, Weights downtime)
    {
        var periodic = ages.Periodic();
        if (periodic.Age is not { } age)
        {
            return periodic.UnlessBeatenBy(ages.At(null, 1));
        }

        // Net of the downtime that each job takes, a replacement at a failure must undercut a repair followed by a planned
        // replacement, or no failure limit can help (Dinkelbach's argument).
        double saved = charges.Repair + charges.Planned - charges.AtFailure;
        double timeSaved = downtime.Repair + downtime.Planned - downtime.AtFailure;
        return saved <= periodic.Rate * timeSaved ? periodic : periodic.UnlessBeatenBy(BestLimit(ages.Best, model.ExpectedFailures(age), 1.5));
    }

    // A geometric ladder of limits, up to one that the expected failures hardly ever reach; then thirds around its best rung.
    private static Candidate BestLimit(Func<int, Candidate> withLimit, double expectedFailures, double ladderRatio)
    {
        var tried = new Dictionary<int, Candidate>();
        double Rate(int limit) => (tried.TryGetValue(limit, out var known) ? known : tried[limit] = withLimit(limit)).Rate;

        // Far past the expected failures the rate is flat to rounding, so a tie must go to the lower limit.
        bool Beats(int higher, int lower) => Rate(higher) < Rate(lower) * (1 - 1e-14);

        int last = (int)Math.Min(Policy.GreatestFailureLimit, expectedFailures + (7 * Math.Sqrt(expectedFailures)) + 8);
        int Above(int limit) => (int)Math.Min(last, Math.Ceiling(limit * ladderRatio));

        int best = 1, low = 1;
        for (int below = 1; below < last; below = Above(below))
        {
            (low, best) = Beats(Above(below), best) ? (below, Above(below)) : (low, best);
        }

        int high = Above(best);
        while (low < high)
        {
            int third = (high - low) / 3, left = low + third, right = high - third;
            (low, high) = Beats(right, left) ? (left + 1, high) : (low, right - 1);
        }

        return Rate(low) < Rate(best) ? tried[low] : tried[best];
    }
}

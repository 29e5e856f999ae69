using Reliability.Core.Cycles;

namespace Reliability.Core.Policies;

/// <summary>The global optimum over continuous T and all N, or over the one of them that is not fixed.</summary>
internal static class PolicySearch
{
    // With no best age to say how many failures a cycle holds, limits are tried up to about this one.
    private const double FailuresWithoutAge = 100;

    // What is discounted by e to minus this is lost in rounding.
    private const double WorthlessExponent = 40;

    public static Candidate Best(ICycleModel model, ReplacementProblem problem, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (problem.FixedFailureLimit is { } limit)
        {
            return BestWith(model, problem, limit);
        }

        var periodic = BestWith(model, problem, null);
        if (problem.FixedAge is null && model.KnownBest(periodic, problem.Tariff) is { } known)
        {
            return known;
        }

        double failures = periodic.Age is { } age ? FailuresThatCount(model, problem, age) : FailuresWithoutAge;
        double ladderRatio = problem.FixedAge is null ? 1.5 : 1.02;
        Candidate WithLimit(int each)
        {
            cancellation.ThrowIfCancellationRequested();
            return BestWith(model, problem, each);
        }

        var limited = BestLimit(WithLimit, failures, ladderRatio);
        return periodic.UnlessBeatenBy(limited, model.LeastSaving);
    }

    /// <summary>The best policy with one failure limit, or with none.</summary>
    public static Candidate BestWith(ICycleModel model, ReplacementProblem problem, int? failureLimit)
    {
        var curve = model.WithLimit(failureLimit);
        return problem.FixedAge is { } age ? curve.Priced(age, problem.Tariff) : AgeSearch.Best(curve, problem.Tariff);
    }

    // Each discounted limit takes a quadrature that grows with the limit's root, and a fixed age tries more limits.
    private static double FailuresThatCount(ICycleModel model, ReplacementProblem problem, double age)
    {
        double rate = problem.Tariff.DiscountRate, most = problem.FixedAge is null ? 1e7 : 1e4;
        double failures = model.WithLimit(null).At(Math.Min(age, WorthlessExponent / rate)).Repairs;
        return rate == 0 || failures <= most
            ? failures
            : throw new InvalidInputException(
                "problem.costs.discountRate",
                FormattableString.Invariant($"needs a fixed failure limit when a cycle has over {most:N0} failures"));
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

using System.Runtime.CompilerServices;
using Reliability.Core.Inference;
using Reliability.Core.Numerics;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// A² = ∫ m(t)·(F̂ − F)²/(F(1 − F)) dF, where F̂ is the Kaplan–Meier estimate and m the sample size thinned by the
/// suspensions so far. That is the usual statistic for complete lives and Pettitt and Stephens' for a single
/// censoring age. Its null distribution is a parametric bootstrap that refits each sample.
/// </summary>
internal static class AndersonDarling
{
    private const string Name = "Anderson-Darling";
    private const int LeastFailures = 3;

    public static NoAnswer NoFit => new("NO_FIT", "The test needs a maximum-likelihood fit, and this family has none.");

    public static NoAnswer Overflows =>
        new("STATISTIC_OVERFLOWS", "The lives lie so far from the fit that the statistic overflows.");

    public static TestResult Test(LifeSample sample, FamilyForm form, LikelihoodFit? fit, InferenceOptions options, CancellationToken cancellationToken)
    {
        string hypothesis = form is { Family: LifeFamily.Weibull, Held: > 0 }
            ? "The lives follow a Weibull distribution with the given shape."
            : ClassicalFitTests.NullHypothesis(form);
        var obstacle = sample.FailureCount < LeastFailures ? ClassicalFitTests.TooFewFailures(LeastFailures)
            : !sample.IsRightCensoredAtMost ? new("CENSORING_NOT_SUPPORTED", "The test does not hold with entry ages or failure intervals.")
            : fit is null ? NoFit
            : form is RichForm ? new("FAMILY_NOT_SUPPORTED", "The test does not hold for this family.")
            : null;
        if (obstacle is not null)
        {
            return new(Name, hypothesis, obstacle);
        }

        var fitted = fit!.Distribution;
        double statistic = Statistic(sample.RiskTable, fitted.TailsAt);
        if (!double.IsFinite(statistic))
        {
            return new(Name, hypothesis, Overflows);
        }

        var replica = Replica.Of(fit);
        var design = new CensoringDesign(sample, fitted, replica);
        int count = options.SimulationsOr(sample.IsComplete && sample.Count <= 100 ? 1999 : 999);
        double[] Simulate() => NullDistribution.Simulate(
            count, options.Seed, random => Draw(design, replica, random, cancellationToken), cancellationToken);

        // Only for a line is the null distribution free of the fitted parameters.
        string key = $"{Name} {form.FreeParameters}";
        double[] draws = sample.IsComplete && form is LineForm line
            ? SimulationCache.Get((key, line.Standard, (int)design.Parts, count, options.Seed), Simulate)
            : Simulate();
        return new(Name, hypothesis, NullDistribution.Simulated(statistic, draws, options.Significance));
    }

    // A sample that the test would have refused is drawn again.
    private static double Draw(
        CensoringDesign design, Replica replica, SeededRandom random, CancellationToken cancellationToken)
    {
        for (int attempt = 0; attempt < 1000; attempt++)
        {
            var sample = design.Draw(random);
            if (sample.Failures.Length < LeastFailures)
            {
                continue;
            }

            if (replica.Refit(sample, cancellationToken) is { } tails)
            {
                return Statistic(new RiskTable(sample.Failures, sample.Suspensions, sample.Entries), tails);
            }
        }

        return double.PositiveInfinity;
    }

    private static double Statistic(RiskTable table, Func<double, Tails> tailsAt)
    {
        double size = table.Rows[0].AtRisk, surviving = 1, sum = 0;
        Tails from = default;
        foreach (var row in table.Rows)
        {
            var to = tailsAt(row.Age);
            sum += size * Between(from, to, surviving);
            from = to;
            surviving *= 1 - (row.Failures / row.AtRisk);
            size *= row.Suspensions > 0 ? 1 - (row.Suspensions / (row.AtRisk - row.Failures)) : 1;
        }

        // Any weight that is left belongs to a sample that ended in a failure, so that F̂ = 1 from there on.
        return sum + (size * Between(from, new(1, 0, from.LogSurviving), surviving));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Between(Tails from, Tails to, double surviving) =>
        ((1 - surviving) * (1 - surviving) * (to.LogFailed - from.LogFailed))
        - (surviving * surviving * (to.LogSurviving - from.LogSurviving))
        - (to.Failed - from.Failed);
}

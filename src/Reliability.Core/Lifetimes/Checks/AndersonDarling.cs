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

    public static TestResult Test(LifeSample sample, FamilyForm form, LikelihoodFit? fit, InferenceOptions options, CancellationToken cancellationToken)
    {
        string hypothesis = form is { Family: LifeFamily.Weibull, FixedSpread: not null }
            ? "The lives follow a Weibull distribution with the given shape."
            : ClassicalFitTests.NullHypothesis(form);
        var obstacle = sample.FailureCount < LeastFailures ? ClassicalFitTests.TooFewFailures(LeastFailures)
            : !sample.IsRightCensoredAtMost ? new("CENSORING_NOT_SUPPORTED", "The test does not hold with entry ages or failure intervals.")
            : fit is null ? new NoAnswer("NO_FIT", "The test needs a maximum-likelihood fit, and this family has none.")
            : null;
        if (obstacle is not null)
        {
            return new(Name, hypothesis, obstacle);
        }

        double statistic = Statistic(sample.RiskTable, form.Standard, fit!.Distribution.Standardize);
        if (!double.IsFinite(statistic))
        {
            return new(Name, hypothesis, new NoAnswer("STATISTIC_OVERFLOWS", "The lives lie so far from the fit that the statistic overflows."));
        }

        var design = new CensoringDesign(sample, fit.Distribution);
        int count = options.SimulationsOr(sample.IsComplete && sample.Count <= 100 ? 1999 : 999);
        double[] Simulate() => NullDistribution.Simulate(count, options.Seed, random => Draw(design, form, random, cancellationToken), cancellationToken);
        double[] draws = sample.IsComplete
            ? SimulationCache.Get(($"{Name} {form.FreeParameters}", form.Standard, (int)design.Parts, count, options.Seed), Simulate)
            : Simulate();
        return new(Name, hypothesis, NullDistribution.Simulated(statistic, draws, options.Significance));
    }

    // The statistic does not depend on location or spread, so samples are drawn as z values. One that the test would
    // have refused is drawn again.
    private static double Draw(CensoringDesign design, FamilyForm form, SeededRandom random, CancellationToken cancellationToken)
    {
        var truth = new Ridge { Slope = 1 };
        for (int attempt = 0; attempt < 1000; attempt++)
        {
            var sample = design.Draw(random);
            if (sample.Failures.Length < LeastFailures)
            {
                continue;
            }

            var likelihood = Likelihood.Of(sample, form.Standard, cancellationToken);
            if ((form.FixedSpread is null ? likelihood.Maximize(truth) : likelihood.At(1, truth)) is { } top)
            {
                return Statistic(new RiskTable(sample.Failures, sample.Suspensions, sample.Entries), form.Standard, x => (top.Slope * x) - top.Offset);
            }
        }

        return double.PositiveInfinity;
    }

    private static double Statistic(RiskTable table, StandardLife standard, Func<double, double> standardize)
    {
        double size = table.Rows[0].AtRisk, surviving = 1, sum = 0;
        (double LogFailed, double LogSurviving, double Failed) from = (0, 0, 0);
        foreach (var row in table.Rows)
        {
            double z = standardize(row.Age), logSurviving = standard.LogReliability(z).Value, failed = -Elementary.ExpM1(logSurviving);
            AddUpTo((failed > 1e-300 ? Math.Log(failed) : standard.LogFailureProbability(z), logSurviving, failed));
            surviving *= 1 - (row.Failures / row.AtRisk);
            size *= row.Suspensions > 0 ? 1 - (row.Suspensions / (row.AtRisk - row.Failures)) : 1;
        }

        // Any weight that is left belongs to a sample that ended in a failure, so that F̂ = 1 from there on.
        AddUpTo((0, from.LogSurviving, 1));
        return sum;

        void AddUpTo((double LogFailed, double LogSurviving, double Failed) to)
        {
            sum += size * (((1 - surviving) * (1 - surviving) * (to.LogFailed - from.LogFailed))
                - (surviving * surviving * (to.LogSurviving - from.LogSurviving))
                - (to.Failed - from.Failed));
            from = to;
        }
    }
}

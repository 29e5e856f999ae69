using Reliability.Core.Inference;
using Reliability.Core.Numerics;
using Reliability.Core.Repairable;

namespace Reliability.Core.Policies;

/// <summary>
/// Carries a power-law fit's uncertainty into the decision, by solving the problem again around the edge of the likelihood
/// region. Percentiles of resampled optima would cover too seldom, because the best age is not monotone in β.
/// </summary>
internal static class DecisionUncertainty
{
    /// <summary>The profile-likelihood interval for the best age, or nothing when no plausible model has one.</summary>
    public static Interval? BestAge(FittedPowerLaw fit, ReplacementProblem problem, double level)
    {
        if (problem.FixedAge is not null)
        {
            return null;
        }

        var region = fit.Region(level, 1);
        var (least, greatest) = Extremes.Around(angle => Math.Log(PolicySearch.Best(region.ModelAt(angle), problem).Age ?? double.PositiveInfinity));

        // The edge may pass by a narrow band of models that have a best age, with the fitted one among them.
        double fitted = Math.Log(PolicySearch.Best(fit.PowerLaw, problem).Age ?? double.PositiveInfinity);
        (least, greatest) = (Math.Min(least, fitted), Math.Max(greatest, fitted));
        return double.IsFinite(least) ? new(Math.Exp(least), Elementary.IfFinite(Math.Exp(greatest)), level, IntervalMethod.ProfileLikelihood) : null;
    }

    /// <summary>The most that a policy's charges could exceed the true optimum's, for each unit of time; null when unbounded.</summary>
    public static double? WorstExcess(FittedPowerLaw fit, ReplacementProblem problem, PolicyOutcome policy, double level)
    {
        var region = fit.Region(level, 2);
        return Elementary.IfFinite(Extremes.GreatestAround(angle =>
        {
            var model = region.ModelAt(angle);
            double rate = PolicyEvaluator.Rate(model, policy.Age, policy.FailureLimit, problem.Charges, problem.Downtime);
            return Math.Max(0, rate - PolicySearch.Best(model, problem).Rate);
        }));
    }
}

using Reliability.Core.Cycles;
using Reliability.Core.Inference;
using Reliability.Core.Numerics;
using Reliability.Core.Repairable;

namespace Reliability.Core.Policies;

/// <summary>
/// Carries a fit's uncertainty into the decision, by solving the problem again around the edge of the likelihood
/// region. Percentiles of resampled optima would cover too seldom, because the best age is not monotone in β.
/// </summary>
internal static class DecisionUncertainty
{
    /// <summary>The profile-likelihood interval for the best age, or nothing when no plausible model has one.</summary>
    /// <param name="best">The best policy for the problem under a model.</param>
    public static Interval? BestAge(
        IRepairFit fit, ReplacementProblem problem, double level, Func<ICycleModel, Candidate> best)
    {
        if (problem.FixedAge is not null)
        {
            return null;
        }

        double LogAge(ICycleModel model) => Math.Log(best(model).Age ?? double.PositiveInfinity);

        var (least, greatest) = fit.Range(level, LogAge);

        // The edge may pass by a narrow band of models that have a best age, with the fitted one among them.
        double fitted = LogAge(fit.Model);
        (least, greatest) = (Math.Min(least, fitted), Math.Max(greatest, fitted));
        return double.IsFinite(least) ? new(Math.Exp(least), Elementary.IfFinite(Math.Exp(greatest)), level, IntervalMethod.ProfileLikelihood) : null;
    }

    /// <summary>The most that a policy's charges could exceed the true optimum's, for each unit of time; null when unbounded.</summary>
    public static double? WorstExcess(
        IRepairFit fit, ReplacementProblem problem, PolicyOutcome policy, double level,
        Func<ICycleModel, Candidate> best)
    {
        return Elementary.IfFinite(fit.Greatest(level, model =>
        {
            double rate = model.WithLimit(policy.FailureLimit).Priced(policy.Age, problem.Tariff).Rate;
            return Math.Max(0, rate - best(model).Rate);
        }));
    }
}

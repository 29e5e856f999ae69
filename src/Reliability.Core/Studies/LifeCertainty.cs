using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Numerics;
using Reliability.Core.Policies;
using static System.FormattableString;

namespace Reliability.Core.Studies;

/// <summary>Carries the uncertainty of a life fit into the replacement decision.</summary>
internal sealed class LifeCertainty(LifeSample sample, IReadOnlyList<FittedFamily> ranked, LifeProblem problem, LifeStudyOptions options, CancellationToken cancellation)
{
    private readonly FittedFamily chosen = ranked[0];
    private readonly double level = options.DecisionConfidence ?? Certainty.DefaultLevel;

    // The Weibull shape is the measure of wear-out under any family, since some families can only wear out.
    private readonly LikelihoodFit? weibull = ranked.FirstOrDefault(each => each.Form == WeibullLife.Form) is { } fitted
        ? fitted.Likelihood
        : LikelihoodFit.Of(sample, WeibullLife.Form, cancellation).Fit;

    public Estimate? WeibullShape() =>
        weibull is null ? null : new(1 / weibull.Distribution.Spread, weibull.Region(level, joint: false, cancellation).PositiveBounds(life => 1 / life.Spread));

    public Certainty Of(PolicyOutcome best, Interval? shape, TestResult? trend)
    {
        // An exponential that was chosen for its simplicity does not rule wear-out out.
        var model = chosen.Form.Family == LifeFamily.Exponential && options.Fit.Family is null ? weibull ?? chosen.Likelihood : chosen.Likelihood;
        var ages = model?.Region(level, joint: false, cancellation).PositiveBounds(life => Cycles(life).BestAge(problem) ?? double.PositiveInfinity);
        double? worst = model is null ? null : Elementary.IfFinite(model.Region(level, joint: true, cancellation).Greatest(life => Excess(life, best.Age)));
        var (verdict, reason) = best.Age is null ? (Verdict.DoNotReplace, WhyNotReplace(ages)) : Judge(shape, trend);
        return new(verdict, reason, level)
        {
            BestAge = ages is { Lower: null, Upper: null } ? null : ages,
            WorstExcessCost = problem.Objective == Objective.Cost ? worst : null,
            WorstAvailabilityLoss = problem.Objective == Objective.Availability ? worst : null,
        };
    }

    private LifeCycles Cycles(LifeDistribution life)
    {
        cancellation.ThrowIfCancellationRequested();
        return LifeCycles.Of(life, problem.Kind);
    }

    private double Excess(LifeDistribution life, double? age)
    {
        var cycles = Cycles(life);
        return Math.Max(0, cycles.Rate(age, problem) - cycles.Rate(cycles.BestAge(problem), problem));
    }

    private string WhyNotReplace(Interval? plausibleAges)
    {
        string cause = chosen.Distribution!.HazardTrend switch
        {
            HazardTrend.Falling => "The fitted hazard falls with age, so a new part is worse than an old one.",
            HazardTrend.Constant => "The fitted hazard is constant, so a new part is no better than an old one.",
            _ => "A planned replacement saves too little against one at a failure to make up for the life that it throws away.",
        };
        return plausibleAges?.Lower is null ? cause : $"{cause} More failures could change this: the data also allow lives for which replacing early pays.";
    }

    private (Verdict, string) Judge(Interval? shape, TestResult? trend)
    {
        string range = shape is { Lower: { } lower, Upper: { } upper } ? Invariant($" (Weibull shape {lower:G3} to {upper:G3} at {100 * level:G4}%)") : "";
        string?[] doubts =
        [
            trend is { Rejected: true } ? "Successive lives show a trend, which a life distribution ignores." : null,
            shape?.Lower > 1 ? null : $"The data do not show wear-out{range}.",
            options.Fit.WeibullShape is null ? null : "The shape is assumed, so the interval leaves out any doubt about it.",
            chosen.Tests.FirstOrDefault(test => test.Rejected) is { } test ? $"The {test.Name} test rejects the {chosen.Form.Name} fit." : null,
            sample.FailureCount < FitNotices.FewFailures ? Invariant($"There are fewer than {FitNotices.FewFailures} failures.") : null,
        ];
        string tested = chosen.Tests.Any(each => each.Outcome is not null)
            ? $"do not reject the {chosen.Form.Name} fit"
            : $"the {chosen.Form.Name} fit cannot be tested under this censoring";
        return doubts.Any(doubt => doubt is not null)
            ? (Verdict.Tentative, string.Join(' ', doubts.OfType<string>()))
            : (Verdict.Firm, $"The data show wear-out{range} and {tested}.");
    }
}

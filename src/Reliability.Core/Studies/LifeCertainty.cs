using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;
using static System.FormattableString;

namespace Reliability.Core.Studies;

/// <summary>Carries the uncertainty of a life fit into the replacement decision.</summary>
internal sealed class LifeCertainty(LifeSample sample, IReadOnlyList<FittedFamily> ranked, LifeProblem problem, LifeStudyOptions options, CancellationToken cancellationToken)
{
    // The notices on a fit that keep a verdict from being firm.
    private static readonly string[] DoubtCodes =
    [
        "NO_THRESHOLD_SHOWN", "NO_LIMIT_SHOWN", "FEW_FAILURES_FOR_MODE", "FEW_FAILURES_FOR_FACTORS",
        "SHAPES_DIFFER_BY_LEVEL", "FACTOR_BEYOND_DATA",
    ];

    private readonly FittedFamily chosen = ranked[0];
    private readonly double level = options.DecisionConfidence ?? Certainty.DefaultLevel;
    private readonly ILifeFit? weibull = WearOutShape.Pooled(sample, ranked, options.Fit, cancellationToken);

    public Estimate? WeibullShape() =>
        WearOutShape.Of(chosen, weibull, options.Inference.Confidence, cancellationToken);

    public Certainty Of(LifePolicyOptimum policy, LifeEstimation fit, Interval? shape, TestResult? trend)
    {
        var (best, choice) = (policy.Best!, fit.Choice!);

        // The choice of family is uncertain too, so every family that the data cannot tell from the chosen one has its say.
        // An exponential that was chosen for its simplicity does not rule wear-out out.
        ILifeFit[] models =
        [
            .. ranked.Where(each => each == chosen || choice.CloseFamilies.Contains(each.Form.Family))
                .Select(each => each.Form.Family == LifeFamily.Exponential && options.Fit.Family is null
                    ? weibull ?? each.Model
                    : each.Model)
                .OfType<ILifeFit>().Distinct(),
        ];
        var ages = Span([.. models.Select(model => model.Region(level, joint: false, cancellationToken).PositiveBounds(life => Cycles(life).BestAge(problem) ?? double.PositiveInfinity))]);
        double[] excesses = [.. models.Select(model => model.Region(level, joint: true, cancellationToken).Greatest(life => Excess(life, best.Age)))];
        double? worst = excesses.Length > 0 && excesses.All(double.IsFinite) ? excesses.Max() : null;
        string?[] doubts = [.. DoubtsOnFit(trend), .. DoubtsOnModel(policy, fit)];
        var (verdict, reason) = best.Age is { } age
            ? Judge(age, shape, doubts)
            : (Verdict.DoNotReplace, WhyNotReplace(ages, doubts));
        return new(verdict, reason, level)
        {
            BestAge = ages,
            WorstExcessCost = problem.Objective == Objective.Cost ? worst : null,
            WorstAvailabilityLoss = problem.Objective == Objective.Availability ? worst : null,
        };
    }

    // An interval with neither bound belongs to a family under which no plausible life has a best age.
    private static Interval? Span(Interval[] intervals)
    {
        Interval[] bounded = Array.FindAll(intervals, interval => interval is not { Lower: null, Upper: null });
        double? lower = bounded.All(interval => interval.Lower is not null) ? bounded.Min(interval => interval.Lower) : null;
        double? upper = intervals.All(interval => interval.Upper is not null) ? intervals.Max(interval => interval.Upper) : null;
        return lower is null ? null : bounded[0] with { Lower = lower, Upper = upper };
    }

    private LifeCycles Cycles(LifeDistribution life)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return LifeCycles.Of(SetLife.Of(life, problem.SetSize), problem.Kind);
    }

    private double Excess(LifeDistribution life, double? age)
    {
        var cycles = Cycles(life);
        return Math.Max(0, cycles.Rate(age, problem) - cycles.Rate(cycles.BestAge(problem), problem));
    }

    private string WhyNotReplace(Interval? plausibleAges, string?[] doubts)
    {
        string cause = chosen.Distribution!.HazardTrend switch
        {
            HazardTrend.Falling => "The fitted hazard falls with age, so a new part is worse than an old one.",
            HazardTrend.Constant => "The fitted hazard is constant, so a new part is no better than an old one.",
            _ when chosen.Distribution is WeibullLimitedLife { Share: < 1 } =>
                "Only a share of the parts can fail, and one that has lasted is likely to be one that never will.",
            _ => "A planned replacement saves too little against one at a failure to make up for the life that it throws away.",
        };
        const string MayChange =
            "More failures could change this: the data also allow lives for which replacing early pays.";
        string?[] sentences = [cause, plausibleAges is null ? null : MayChange, .. doubts];
        return string.Join(' ', sentences.OfType<string>());
    }

    private string?[] DoubtsOnFit(TestResult? trend) =>
    [
        trend is { Rejected: true } ? "Successive lives show a trend, which a life distribution ignores." : null,
        chosen.Rejection is var (test, subject)
            ? $"The {test.Name} test rejects {subject}, so do not rely on it."
            : null,
        sample.FailureCount < FitNotices.FewFailures ? Invariant($"There are fewer than {FitNotices.FewFailures} failures.") : null,
    ];

    private IEnumerable<string> DoubtsOnModel(LifePolicyOptimum policy, LifeEstimation fit)
    {
        const double Alike = 1.05;
        double? bestAge = policy.Best!.Age;
        var cycles = Cycles(chosen.Distribution!);
        double least = cycles.Rate(bestAge, problem);
        var ages = policy.OtherDips.Select(dip => dip.Policy.Outcome.Age);
        if (bestAge is not null && ages.FirstOrDefault(age => cycles.Rate(age, problem) < Alike * least) is { } other)
        {
            yield return Invariant($"Replacing at {other:G4} does nearly as well, so the best age may jump there.");
        }

        foreach (var rival in ranked.Skip(1).Where(IsRival))
        {
            var theirs = Cycles(rival.Distribution!);
            if (theirs.Rate(bestAge, problem) > Alike * theirs.Rate(theirs.BestAge(problem), problem))
            {
                yield return $"The {rival.Form.Name} fits about as well, and advises otherwise.";
            }
        }

        foreach (var notice in fit.Notices.Where(notice => DoubtCodes.Contains(notice.Code)))
        {
            yield return notice.Message;
        }
    }

    // The choice among plain families has its own rule.
    private bool IsRival(FittedFamily other) => (other.Form is RichForm || chosen.Form is RichForm)
        && WiderChoice.IsEligible(other)
        && other.Bic - chosen.Bic < WiderChoice.BicMargin;

    private (Verdict, string) Judge(double age, Interval? shape, string?[] otherDoubts)
    {
        string range = shape is { Lower: { } lower, Upper: { } upper } ? Invariant($" (Weibull shape {lower:G3} to {upper:G3} at {100 * shape.Level:G4}%)") : "";
        string?[] doubts =
        [
            shape?.Lower > 1 ? null : $"The data do not show wear-out{range}.",
            age > chosen.Sample.GreatestAge ? "No part has been seen to reach that age." : null,
            options.Fit.WeibullShape is null ? null : "The shape is assumed, so the interval leaves out any doubt about it.",
            chosen.IsTested || sample.FailureCount < FitNotices.FewFailures
                ? null
                : $"The {chosen.Form.Name} fit cannot be tested on these records.",
            .. otherDoubts,
        ];
        return doubts.Any(doubt => doubt is not null)
            ? (Verdict.Tentative, string.Join(' ', doubts.OfType<string>()))
            : (Verdict.Firm, $"The data show wear-out{range} and do not reject the {chosen.Form.Name} fit.");
    }
}

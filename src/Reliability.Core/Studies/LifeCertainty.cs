using Reliability.Core.Inference;
using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;
using static System.FormattableString;

namespace Reliability.Core.Studies;

/// <summary>Carries the uncertainty of a life fit into the replacement decision.</summary>
internal sealed class LifeCertainty(LifeSample sample, IReadOnlyList<FittedFamily> ranked, LifeProblem problem, LifeStudyOptions options, CancellationToken cancellationToken)
{
    private readonly FittedFamily chosen = ranked[0];
    private readonly double level = options.DecisionConfidence ?? Certainty.DefaultLevel;

    // The Weibull shape is the measure of wear-out under any family, since some families can only wear out.
    private readonly LikelihoodFit? weibull = ranked.FirstOrDefault(each => each.Form == WeibullLife.Form) is { } fitted
        ? fitted.Likelihood
        : LikelihoodFit.Of(sample, WeibullLife.Form, cancellationToken).Fit;

    public Estimate? WeibullShape()
    {
        static double Shape(LifeDistribution life) => 1 / ((WeibullLife)life).Spread;

        var region = weibull?.Region(options.Inference.Confidence, joint: false, cancellationToken);
        return weibull is null ? null : new(Shape(weibull.Distribution), region!.PositiveBounds(Shape));
    }

    public Certainty Of(PolicyOutcome best, FamilyChoice choice, Interval? shape, TestResult? trend)
    {
        // The choice of family is uncertain too, so every family that the data cannot tell from the chosen one has its say.
        // An exponential that was chosen for its simplicity does not rule wear-out out.
        LikelihoodFit[] models =
        [
            .. ranked.Where(each => each == chosen || choice.CloseFamilies.Contains(each.Form.Family))
                .Select(each => each.Form.Family == LifeFamily.Exponential && options.Fit.Family is null ? weibull ?? each.Likelihood : each.Likelihood)
                .OfType<LikelihoodFit>().Distinct(),
        ];
        var ages = Span([.. models.Select(model => model.Region(level, joint: false, cancellationToken).PositiveBounds(life => Cycles(life).BestAge(problem) ?? double.PositiveInfinity))]);
        double[] excesses = [.. models.Select(model => model.Region(level, joint: true, cancellationToken).Greatest(life => Excess(life, best.Age)))];
        double? worst = excesses.Length > 0 && excesses.All(double.IsFinite) ? excesses.Max() : null;
        var (verdict, reason) = best.Age is null ? (Verdict.DoNotReplace, WhyNotReplace(ages, trend)) : Judge(best.Age.Value, shape, trend);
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
        return LifeCycles.Of(life, problem.Kind);
    }

    private double Excess(LifeDistribution life, double? age)
    {
        var cycles = Cycles(life);
        return Math.Max(0, cycles.Rate(age, problem) - cycles.Rate(cycles.BestAge(problem), problem));
    }

    private string WhyNotReplace(Interval? plausibleAges, TestResult? trend)
    {
        string cause = chosen.Distribution!.HazardTrend switch
        {
            HazardTrend.Falling => "The fitted hazard falls with age, so a new part is worse than an old one.",
            HazardTrend.Constant => "The fitted hazard is constant, so a new part is no better than an old one.",
            _ => "A planned replacement saves too little against one at a failure to make up for the life that it throws away.",
        };
        string?[] sentences = [cause, plausibleAges is null ? null : "More failures could change this: the data also allow lives for which replacing early pays.", .. DoubtsOnFit(trend)];
        return string.Join(' ', sentences.OfType<string>());
    }

    private string?[] DoubtsOnFit(TestResult? trend) =>
    [
        trend is { Rejected: true } ? "Successive lives show a trend, which a life distribution ignores." : null,
        chosen.Tests.FirstOrDefault(test => test.Rejected) is { } test ? $"The {test.Name} test rejects the {chosen.Form.Name} fit, so do not rely on it." : null,
        sample.FailureCount < FitNotices.FewFailures ? Invariant($"There are fewer than {FitNotices.FewFailures} failures.") : null,
    ];

    private (Verdict, string) Judge(double age, Interval? shape, TestResult? trend)
    {
        string range = shape is { Lower: { } lower, Upper: { } upper } ? Invariant($" (Weibull shape {lower:G3} to {upper:G3} at {100 * shape.Level:G4}%)") : "";
        string?[] doubts =
        [
            shape?.Lower > 1 ? null : $"The data do not show wear-out{range}.",
            age > sample.GreatestAge ? "No part has been seen to reach that age." : null,
            options.Fit.WeibullShape is null ? null : "The shape is assumed, so the interval leaves out any doubt about it.",
            .. DoubtsOnFit(trend),
        ];
        string tested = chosen.Tests.Any(each => each.Outcome is not null)
            ? $"do not reject the {chosen.Form.Name} fit"
            : $"the {chosen.Form.Name} fit cannot be tested under this censoring";
        return doubts.Any(doubt => doubt is not null)
            ? (Verdict.Tentative, string.Join(' ', doubts.OfType<string>()))
            : (Verdict.Firm, $"The data show wear-out{range} and {tested}.");
    }
}

using static System.FormattableString;

namespace Reliability.Core.Lifetimes;

/// <summary>What the reader of a fit should know before trusting it.</summary>
internal static class FitNotices
{
    /// <summary>With fewer failures than this, intervals are too narrow and tests have next to no power.</summary>
    public const int FewFailures = 5;

    /// <summary>A notice for a life whose tail is so heavy that long-run averages say nothing.</summary>
    public static Notice[] OnMean(LifeDistribution life)
    {
        const string Message = "This distribution has no finite mean. Averages over endless time rest on a few endless "
            + "lives, so running to failure appears to cost nothing: judge by the median and the B-lives.";
        const string OfLimited = "Some parts never fail, so there is no mean life. Running to failure tends to cost "
            + "nothing, since such a part is installed at last: judge by the B-lives, or give a discount rate.";
        return double.IsPositiveInfinity(life.Mean)
            ? [new("NO_MEAN_LIFE", life is WeibullLimitedLife ? OfLimited : Message)]
            : [];
    }

    public static IEnumerable<Notice> Of(LifeSample sample, FittedFamily chosen, LifeFitOptions options)
    {
        var fitted = chosen.Distribution!;
        if (sample.FailureCount == 0)
        {
            yield return new("NO_FAILURES", "No part has failed. The scale supposes that the first failure is imminent, which makes it a lower bound at 63% confidence: the true life may be far longer.");
        }
        else if (sample.FailureCount < FewFailures)
        {
            yield return new("FEW_FAILURES", Invariant($"The fit rests on {sample.FailureCount} failure{(sample.FailureCount == 1 ? "" : "s")}: the family is a guess, and the intervals are too narrow."));
        }

        if (options is { WeibullShape: not null, Method: not LifeFitMethod.MaximumLikelihood })
        {
            yield return new("WEIBAYES", "With a fixed shape there is no slope to regress, so the scale is the maximum-likelihood (Weibayes) one.");
        }

        if (chosen.Rejection is var (test, subject))
        {
            yield return new(
                "FIT_REJECTED",
                $"The {test.Name} test rejects {subject} ({test.Outcome!.InWords}). Look for mixed failure modes or "
                    + "coarsely rounded ages.");
        }

        foreach (var notice in OnMean(fitted).Concat(OnEdges(chosen)).Concat(chosen.Modes.SelectMany(OnMode)))
        {
            yield return notice;
        }

        if (fitted.Mean > 2 * sample.GreatestAge && fitted is not WeibullLimitedLife { Share: < 1 })
        {
            yield return new("EXTRAPOLATION", Invariant(
                $"The mean life lies far past the oldest age in the data, {sample.GreatestAge:G6}, by which the fit has {100 * fitted.FailureProbability(sample.GreatestAge):G2}% failed. Figures beyond that age rest on the family, not on the data."));
        }

        foreach (var notice in fitted is ModesLife modes ? OnRemovals(modes, sample.GreatestAge) : [])
        {
            yield return notice;
        }

        if (fitted.FailureProbability(0) > 0.01)
        {
            string share = Invariant($"{100 * fitted.FailureProbability(0):G2}%");
            yield return new(
                "NEGATIVE_LIVES",
                $"The {chosen.Form.Name} fit puts {share} of the lives below 0. Policies use only its positive part.");
        }

        if (sample.Spans.Length > 0)
        {
            yield return new(
                "NO_PLOTTING_POSITIONS",
                "Some failures have no exact age, so the plots show Turnbull's estimate in place of single failures.");
        }
        else if (sample.Entries.Length > 0 && sample.RiskTable.Rows.SkipLast(1).Any(row => row.Failures == row.AtRisk))
        {
            yield return new("RISK_SET_EMPTIED", "All the parts under observation failed before others entered, so the Kaplan-Meier estimate drops to 0 too early. The fit is not affected.");
        }
    }

    /// <summary>
    /// Where a rich family's extra parameter may as well have the value that makes it a plain Weibull.
    /// </summary>
    public static IEnumerable<Notice> OnEdges(FittedFamily chosen)
    {
        const string NoThreshold = "The data show no threshold: its interval reaches 0, which is the plain Weibull.";
        const string NoLimit =
            "The failures have not levelled off: the interval for the share that can fail reaches 1, "
            + "so every part may fail in the end.";
        return chosen.Distribution switch
        {
            Weibull3Life when chosen.Region!.Greatest(life => -((Weibull3Life)life).Threshold) >= 0 =>
                [new("NO_THRESHOLD_SHOWN", NoThreshold)],
            WeibullLimitedLife when chosen.Region!.Greatest(life => ((WeibullLimitedLife)life).Share) >= 1 =>
                [new("NO_LIMIT_SHOWN", NoLimit)],
            _ => [],
        };
    }

    private static IEnumerable<Notice> OnRemovals(ModesLife life, double oldest) =>
        from mode in life.Names.Index()
        where life.Mean <= 2 * oldest && life.Without(mode.Index)?.Mean > 2 * oldest
        select new Notice(
            "EXTRAPOLATION",
            $"Without {Names.Quote(mode.Item)}, parts would far outlive the oldest in the data. That mean life, and "
                + "what it saves, rest on the families of the other modes.");

    private static IEnumerable<Notice> OnMode(FittedMode mode)
    {
        if (mode.IsFallback)
        {
            yield return new("MODE_WITHOUT_SHAPE", $"{Names.Quote(mode.Name)}: {mode.Choice.Reason}");
        }

        if (mode.Chosen.Sample.FailureCount < FewFailures)
        {
            yield return new("FEW_FAILURES_FOR_MODE", Invariant(
                $"{Names.Quote(mode.Name)} has fewer than {FewFailures} failures, so its fit is a guess."));
        }
    }
}

using Reliability.Core.Advice;
using Reliability.Core.Lifetimes;

namespace Reliability.Core.Studies;

/// <summary>Adds the advice across all plausible models to a study of replaced parts.</summary>
internal static class LifeStudyAdvice
{
    public static LifeStudy Add(LifeStudy study, FittedFamily chosen, LifeStudyOptions options, Work work)
    {
        if (study is not { Policy.Best: { } best, Certainty: { } certainty })
        {
            return study;
        }

        if (options.Fit.Family is not null || chosen.Sample.FailureCount == 0)
        {
            return study with { Advice = [new(best, certainty)] };
        }

        (string, LifeSample)[] modes = chosen.Modes.Count == 0
            ? [("", chosen.Sample)]
            : [.. chosen.Modes.Select(mode => (mode.Name, mode.Chosen.Sample))];
        var asked = new AdviceOptions(
            certainty.Level, options.Inference.Seed, options.IncludeCharts, [.. Doubts(study, chosen)]);
        double deviation = (chosen.Model as FactorFit)?.StretchDeviation() ?? 0;
        if (LifeAdviser.Advise(modes, deviation, options.Problem!, asked, work) is not var (advice, adviser))
        {
            return study with { Advice = [new(best, certainty)] };
        }

        return study with { Advice = [advice], Certainty = Adviser.Reviewed(best, certainty, [adviser]) };
    }

    private static IEnumerable<string> Doubts(LifeStudy study, FittedFamily chosen)
    {
        if (study.Trend is { Rejected: true })
        {
            yield return "Successive lives show a trend, which a life distribution ignores.";
        }

        // Inspections show too little of the hazard for the free form to catch a misfit.
        if (chosen.Sample.Spans.Length > 0 && (chosen.Rejection is not null || !chosen.IsTested))
        {
            yield return chosen.IsTested
                ? "The counts between inspections reject the fitted model."
                : "There are too few inspections or failures to test any model.";
        }

        string[] codes = ["FEW_FAILURES_FOR_FACTORS", "SHAPES_DIFFER_BY_LEVEL", "FACTOR_BEYOND_DATA"];
        foreach (var notice in study.Notices.Where(notice => codes.Contains(notice.Code)))
        {
            yield return notice.Message;
        }
    }
}

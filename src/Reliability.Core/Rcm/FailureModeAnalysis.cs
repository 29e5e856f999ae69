using static System.FormattableString;

namespace Reliability.Core.Rcm;

/// <summary>What failure modes are ranked by.</summary>
public enum RiskMeasure
{
    /// <summary>Severity × occurrence × detection.</summary>
    Rpn,

    /// <summary>Severity × occurrence, when no failure mode has all three scores.</summary>
    Criticality,
}

/// <summary>A failure mode with its risk and its task. The category and the task are null when answers are missing.</summary>
/// <param name="Rank">Its place by risk, from 1. Equal risks share a place. 0 when it is unscored.</param>
/// <param name="CumulativeShare">The share of the summed risk in this mode and those before it.</param>
public sealed record RankedFailureMode(FailureMode Mode, int Rank, double CumulativeShare, FailureCategory? Category, TaskKind? Task, string Reason)
{
    public int Rpn => Mode.Rpn;

    public int? Criticality => Mode.Criticality;

    /// <summary>What its rank rests on. Null when it is unscored: it lacks a score that the ranking needs.</summary>
    public RiskMeasure? RankedBy { get; init; }

    /// <summary>The value of that measure; 0 when it is unscored.</summary>
    internal int Risk => RankedBy is { } measure ? RiskOf(Mode, measure) : 0;

    internal static int RiskOf(FailureMode mode, RiskMeasure measure) =>
        measure == RiskMeasure.Rpn ? mode.Rpn : mode.Criticality ?? 0;
}

/// <summary>Failure modes by falling risk, then by falling severity. The unscored come last.</summary>
public sealed record FailureModeAnalysis(IReadOnlyList<RankedFailureMode> FailureModes, IReadOnlyList<Notice> Notices)
{
    private const int GraveSeverity = 9;

    public static FailureModeAnalysis Of(IReadOnlyList<FailureMode> failureModes)
    {
        if (failureModes.Count == 0)
        {
            throw new InvalidInputException(nameof(failureModes), "must hold at least one failure mode");
        }

        List<RankedFailureMode> ranked = [];
        var measure = failureModes.Any(mode => mode.Rpn > 0) ? RiskMeasure.Rpn : RiskMeasure.Criticality;
        int Risk(FailureMode mode) => RankedFailureMode.RiskOf(mode, measure);
        double total = failureModes.Sum(mode => (double)Risk(mode)), running = 0;
        foreach (var mode in failureModes.OrderByDescending(mode => (Risk(mode), mode.Severity)))
        {
            var (task, reason) = LogicTree.Task(mode);
            var unscored = new RankedFailureMode(mode, 0, 0, LogicTree.Category(mode), task, reason);
            int risk = Risk(mode);
            int rank = ranked is [.., var previous] && previous.Risk == risk ? previous.Rank : ranked.Count + 1;
            running += risk;
            ranked.Add(risk == 0
                ? unscored
                : unscored with { Rank = rank, CumulativeShare = running / total, RankedBy = measure });
        }

        return new(ranked, [.. NoticesOnScores(ranked), .. NoticesOn(ranked)]);
    }

    private static bool IsGrave(RankedFailureMode each) =>
        each.Mode.Severity >= GraveSeverity || each.Mode.Safety == true;

    private static IEnumerable<Notice> NoticesOnScores(List<RankedFailureMode> ranked)
    {
        if (ranked[0].RankedBy == RiskMeasure.Criticality)
        {
            yield return new(
                "RANKED_BY_CRITICALITY",
                "No failure mode has all three scores, so the ranking is by severity x occurrence, and has no RPN.");
        }

        var unscored = ranked.FindAll(each => each.RankedBy is null);
        if (Some(unscored) is { } names)
        {
            string warning = Some(unscored.Where(IsGrave)) is { } grave
                ? $" Do not let {grave} wait: a threat to safety, or a severity of 9 or 10."
                : "";
            yield return new(
                "UNSCORED_FAILURE_MODE",
                $"A failure mode that lacks a score is not ranked, though its risk may be high: {names}.{warning}");
        }
    }

    private static IEnumerable<Notice> NoticesOn(List<RankedFailureMode> ranked)
    {
        if (Some(ranked.Where(each => each.Category is null)) is { } uncategorized)
        {
            yield return new("NO_CATEGORY", $"A category needs a yes or no for evident, safety and outage. They are missing for {uncategorized}.");
        }

        int middle = (ranked.Count(each => each.RankedBy is not null) + 1) / 2;
        if (Some(ranked.Where(each => IsGrave(each) && each.Rank > middle)) is { } grave)
        {
            string measure = ranked[0].RankedBy == RiskMeasure.Rpn ? "RPN" : "criticality";
            yield return new(
                "GRAVE_BUT_LOW_RPN",
                $"The {measure} puts a threat to safety, or a severity of 9 or 10, in the lower half of the list: "
                + $"{grave}. Do not let it wait.");
        }

        if (Some(ranked.GroupBy(each => each.Mode).Where(alike => alike.Count() > 1).Select(alike => alike.First())) is { } repeated)
        {
            yield return new("REPEATED_FAILURE_MODE", $"The same failure mode is listed more than once for {repeated}. Each is ranked.");
        }
    }

    private static string? Some(IEnumerable<RankedFailureMode> modes)
    {
        const int Named = 3;
        string[] components = [.. modes.Select(each => each.Mode.Component).DistinctBy(Names.Key)];
        return components.Length == 0 ? null
            : Names.List([.. components.Take(Named).Select(Names.Quote), components.Length > Named ? Invariant($"{components.Length - Named} more") : null]);
    }
}

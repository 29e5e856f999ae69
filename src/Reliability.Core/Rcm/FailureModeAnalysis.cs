using static System.FormattableString;

namespace Reliability.Core.Rcm;

/// <summary>A failure mode with its risk and its task. The category and the task are null when answers are missing.</summary>
/// <param name="Rank">Its place by RPN, from 1. Equal RPNs share a place.</param>
/// <param name="CumulativeShare">The share of the summed RPN in this mode and those before it.</param>
public sealed record RankedFailureMode(FailureMode Mode, int Rank, double CumulativeShare, FailureCategory? Category, TaskKind? Task, string Reason)
{
    public int Rpn => Mode.Rpn;
}

/// <summary>Failure modes by falling RPN, then by falling severity.</summary>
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
        double total = failureModes.Sum(mode => (double)mode.Rpn), running = 0;
        foreach (var mode in failureModes.OrderByDescending(mode => (mode.Rpn, mode.Severity)))
        {
            var (task, reason) = LogicTree.Task(mode);
            int rank = ranked is [.., var previous] && previous.Rpn == mode.Rpn ? previous.Rank : ranked.Count + 1;
            ranked.Add(new(mode, rank, (running += mode.Rpn) / total, LogicTree.Category(mode), task, reason));
        }

        return new(ranked, [.. NoticesOn(ranked)]);
    }

    private static IEnumerable<Notice> NoticesOn(List<RankedFailureMode> ranked)
    {
        if (Some(ranked.Where(each => each.Category is null)) is { } uncategorized)
        {
            yield return new("NO_CATEGORY", $"A category needs a yes or no for evident, safety and outage. They are missing for {uncategorized}.");
        }

        if (Some(ranked.Where(each => (each.Mode.Severity >= GraveSeverity || each.Mode.Safety == true) && each.Rank > (ranked.Count + 1) / 2)) is { } grave)
        {
            yield return new("GRAVE_BUT_LOW_RPN", $"The RPN puts a threat to safety, or a severity of 9 or 10, in the lower half of the list: {grave}. Do not let it wait.");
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

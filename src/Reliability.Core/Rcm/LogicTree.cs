namespace Reliability.Core.Rcm;

/// <summary>A threatens safety, B causes an outage and C has a minor economic effect. D marks a hidden failure.</summary>
public enum FailureCategory
{
    A,
    B,
    C,
    DA,
    DB,
    DC,
}

public enum TaskKind
{
    TimeDirected,
    ConditionDirected,
    FailureFinding,
    Redesign,
    RunToFailure,
}

/// <summary>The questions of reliability-centred maintenance. An answer that is missing is never taken for a no.</summary>
internal static class LogicTree
{
    private static readonly FailureCategory?[] ByGravity =
        [FailureCategory.DA, FailureCategory.A, FailureCategory.DB, FailureCategory.B, FailureCategory.DC, FailureCategory.C];

    public static FailureCategory? Gravest(IEnumerable<FailureMode> modes) => ByGravity.Intersect(modes.Select(Category)).FirstOrDefault();

    public static FailureCategory? Category(FailureMode mode) => (mode.Evident, mode.Safety, mode.Outage) switch
    {
        ({ } evident, true, _) => evident ? FailureCategory.A : FailureCategory.DA,
        ({ } evident, false, true) => evident ? FailureCategory.B : FailureCategory.DB,
        ({ } evident, false, false) => evident ? FailureCategory.C : FailureCategory.DC,
        _ => null,
    };

    /// <summary>The first task known to apply; no task when a missing answer could still make one apply.</summary>
    public static (TaskKind? Task, string Reason) Task(FailureMode mode)
    {
        if (mode.TaskEffective == false)
        {
            return LastResort(mode, "No task is effective");
        }

        // On nullable booleans & is three-valued: one no settles it, whatever else is missing.
        bool? byAge = mode.AgeRelated & mode.TimeDirectedApplicable, byTest = !mode.Evident & mode.FailureFindingApplicable;
        string notByAge = mode.AgeRelated == false ? "The failure is not age-related"
            : byAge == false ? "Scheduled replacement does not apply"
            : "Scheduled replacement is not known to apply";
        return (byAge, mode.ConditionDirectedApplicable, byTest) switch
        {
            (true, _, _) => (TaskKind.TimeDirected, "The failure is age-related, and scheduled replacement applies."),
            (_, true, _) => (TaskKind.ConditionDirected, $"{notByAge}, but an inspection can show the failure coming."),
            (_, _, true) => (TaskKind.FailureFinding, "The failure is hidden and no task is known to prevent it, but a test can reveal it."),
            (false, false, false) => LastResort(mode, $"{notByAge}, no inspection {(mode.Evident == true ? "" : "or test ")}applies"),
            _ => Undecided(
                byAge is null && mode.AgeRelated is null ? "age-related" : null,
                byAge is null && mode.TimeDirectedApplicable is null ? "time-directed applicable" : null,
                mode.ConditionDirectedApplicable is null ? "condition-directed applicable" : null,
                byTest is null ? mode.Evident is null ? "evident" : "failure-finding applicable" : null),
        };
    }

    private static (TaskKind?, string) LastResort(FailureMode mode, string why) => mode.Safety switch
    {
        true => (TaskKind.Redesign, $"{why}, and the failure threatens safety, so a redesign is required."),
        false => (TaskKind.RunToFailure, $"{why}, and safety is not at stake."),
        null => Undecided("safety"),
    };

    private static (TaskKind?, string) Undecided(params string?[] questions) => (null, $"Choosing a task needs a yes or no for {Names.List(questions)}.");
}

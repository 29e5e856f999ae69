using Reliability.Core.Rcm;

namespace Reliability.Core.Studies;

/// <summary>The failure modes that the logic tree gives one task.</summary>
/// <param name="Modes">None without an FMEA.</param>
/// <param name="Why">The reason for the kind of task alone.</param>
internal sealed record TaskGroup(PlannedTask Task, RankedFailureMode[] Modes, string Why)
{
    public bool Safety => Modes.Any(each => each.Mode.Safety == true);

    public bool MayReplace => All(AllowsReplacing);

    public static bool AllowsReplacing(RankedFailureMode ranked) => ranked is { Task: TaskKind.TimeDirected }
        or { Task: null, Mode: { AgeRelated: not false, TimeDirectedApplicable: not false, TaskEffective: not false } };

    /// <summary>Where the FMEA is silent, a warning time in the parts list says that an inspection applies.</summary>
    public bool MayInspect(bool hasWarning) => Task.Kind == TaskKind.ConditionDirected
        || (hasWarning && All(each => each.Mode.ConditionDirectedApplicable != false));

    public bool MayTest(bool hasLoss) => Task.Kind == TaskKind.FailureFinding
        || (hasLoss && All(each => each.Mode is { Evident: not true, FailureFindingApplicable: not false }));

    private bool All(Func<RankedFailureMode, bool> allows) =>
        Modes.All(each => each.Mode.TaskEffective != false && allows(each));
}

using Reliability.Core.Policies;
using Reliability.Core.Rcm;
using Reliability.Core.Schedules;
using static System.FormattableString;

namespace Reliability.Core.Studies;

/// <summary>Chooses a component's tasks from its FMEA and its lives, and times them.</summary>
internal sealed class TaskPlanner
{
    private readonly ComponentEvidence evidence;
    private readonly DateOnly? asOf;

    public TaskPlanner(ComponentEvidence evidence, LifeBelief belief, DateOnly? asOf)
    {
        (this.evidence, this.asOf) = (evidence, asOf);
        var choices = evidence.Component.Modes.ConvertAll(each => (Ranked: each, each.Mode, Task: Choose(each)));
        bool forSafety = choices.Exists(each => each.Task.Kind == TaskKind.TimeDirected && each.Mode.Safety == true);
        IEnumerable<(PlannedTask Task, RankedFailureMode[] Modes)> tasks = choices.Count == 0
            ? [(ChooseFromLives(), [])]
            : choices.GroupBy(each => each.Task.Kind).Select(alike => (alike.First().Task with
            {
                FailureModes = [.. alike.Select(each => each.Mode.Name).Where(name => name is not "").Distinct()],
                Rpn = alike.First().Mode.Rpn is > 0 and var rpn ? rpn : null,
                Criticality = alike.Max(each => each.Mode.Criticality),
                Category = LogicTree.Gravest(alike.Select(each => each.Mode)),
            }, alike.Select(each => each.Ranked).ToArray()));
        var replacement = ReplacementFor(forSafety);
        PlannedTask WithInterval(PlannedTask task) => task.Kind switch
        {
            TaskKind.TimeDirected => TimeReplacement(task, replacement, forSafety),
            TaskKind.ConditionDirected => TimeInspection(task),
            TaskKind.FailureFinding => TimeTest(task),
            _ => task,
        };

        Groups = [.. tasks.Select(each => new TaskGroup(WithInterval(each.Task), each.Modes, each.Task.Reason))];
        Tasks = [.. Groups.Select(group => group.Task)];
        bool replacesByAge = Tasks.Any(task => task.Kind == TaskKind.TimeDirected);
        if (evidence.Component.Part is { WarningDays: not null } or { PricesTest: true })
        {
            Priced = new DutyPlanner(evidence, Groups, belief, inBlocks: false).Duties();
            Tasks = [.. Tasks.Zip(Priced, ByPrice)];
            replacesByAge = Priced.Any(duty => duty.Alone.Remedy.ByAge);
        }

        Replacement = replacesByAge ? replacement : null;
    }

    /// <summary>The tasks by the logic tree and the lives, before inspections are priced.</summary>
    public IReadOnlyList<TaskGroup> Groups { get; }

    public IReadOnlyList<PlannedTask> Tasks { get; }

    /// <summary>The duty behind each task, where the parts list gives a warning time or a loss.</summary>
    public IReadOnlyList<Duty>? Priced { get; }

    /// <summary>What replacing by age yields, if the plan does so at a known age.</summary>
    public PolicyOutcome? Replacement { get; }

    private LifePolicyOptimum? Policy => evidence.Policy;

    private bool CostsRuleOutReplacing => evidence.WearOut != WearOut.Unknown && Policy?.Best is { Age: null };

    private string LivesLacking => evidence.Analysis is null ? "a log of its lives" : "more failures in the log";

    private PlannedTask Choose(RankedFailureMode ranked)
    {
        var mode = ranked.Mode;
        (FailureMode Mode, string Why)? overruled = ranked.Task != TaskKind.TimeDirected ? null
            : evidence.RulesOutWear(mode) ? (mode with { AgeRelated = false }, "The lives do not bear the FMEA out.")
            : CostsRuleOutReplacing && mode.Safety != true ? (mode with { TimeDirectedApplicable = false }, "At these costs no replacement age pays.")
            : null;
        if (overruled is var (revised, why))
        {
            var (task, reason) = LogicTree.Task(revised);
            return new(task, $"{why} {reason}");
        }

        // Where the sheet leaves the task open and does not rule replacement out, lives that wear out settle it.
        return ranked.Task is null && mode is { AgeRelated: not false, TimeDirectedApplicable: not false, TaskEffective: not false }
            && !evidence.RulesOutWear(mode) && ChooseFromLives() is { Kind: TaskKind.TimeDirected } fromLives
            ? fromLives with { Reason = $"The FMEA leaves the task open. {fromLives.Reason}" }
            : new(ranked.Task, ranked.Reason);
    }

    private PlannedTask ChooseFromLives() => evidence.WearOut switch
    {
        WearOut.Unknown => new(null, $"Choosing a task needs {LivesLacking}, or a row in an FMEA."),
        WearOut.Absent when evidence.IsLifeGiven =>
            new(TaskKind.RunToFailure, $"Its failure rate does not rise{evidence.ShapeInWords}."),
        WearOut.Absent => new(TaskKind.RunToFailure, $"A failure rate that does not rise fits the lives best{evidence.ShapeInWords}, so a new part is no better than an old one."),
        _ when CostsRuleOutReplacing => new(TaskKind.RunToFailure, "At these costs no replacement age pays."),
        _ when evidence.IsWearOutweighed =>
            new(TaskKind.RunToFailure, "New parts bring about as many early failures as replacing prevents."),
        WearOut.Suggested when evidence.Costs is null => new(TaskKind.RunToFailure, $"The lives do not show wear-out{evidence.ShapeInWords}, and no costs speak for replacing early."),
        WearOut.Suggested => new(TaskKind.TimeDirected, "The fitted life wears out."),
        _ => new(TaskKind.TimeDirected, "The part wears out."),
    };

    private PolicyOutcome? ReplacementFor(bool safety)
    {
        var cheapest = Policy?.Best;
        var target = (safety ? evidence.SafetyLimit : evidence.Limit) is { } limit
            ? LifePolicyOptimizer.Evaluate(evidence.Life!, new(limit.Age), evidence.Costs)
            : null;
        var chosen = cheapest is null || (safety && target is not null && !(cheapest.Age < target.Age))
            ? target
            : cheapest;
        return evidence.Wears && ComponentEvidence.InRange(chosen?.Age) is not null
            && ComponentEvidence.InRange(chosen!.CycleLength) is not null ? chosen : null;
    }

    private PlannedTask TimeReplacement(PlannedTask task, PolicyOutcome? replacement, bool forSafety)
    {
        if (replacement?.Age is not { } age)
        {
            return task with { Reason = $"{task.Reason} Setting the age needs {LivesLacking}." };
        }

        string basis = ReferenceEquals(replacement, Policy!.Best) ? "This age costs least."
            : forSafety ? $"Safety is at stake, so this is {evidence.SafetyLimit!.InWords}."
            : $"The cost of a failure is unknown, so this is {evidence.Limit!.InWords}.";
        string? doubt = evidence.Doubt;
        return Timed(task, age, doubt is null ? basis : $"{basis} {doubt}", tentative: doubt is not null);
    }

    private PlannedTask ByPrice(PlannedTask task, Duty duty)
    {
        var (remedy, days, _, _) = duty.Alone;
        var chosen =
            task with { Kind = remedy.Kind, Interval = null, IntervalDays = null, Tentative = false, Due = [] };
        return (remedy.IsTimed ? Timed(chosen, days * evidence.Clock.UnitsPerDay, "", duty.Tentative) : chosen) with
        {
            Reason = duty.Reason,
        };
    }

    private PlannedTask TimeInspection(PlannedTask task)
    {
        if (evidence.BestInspection is { } best)
        {
            return TimedByRate(task, best.Interval, "This interval gives the least downtime.");
        }

        string missing = Names.List(
            evidence.CautiousMttf is null ? "its failures and usage years" : null,
            evidence.MttrMinutes > 0 ? null : "the repair time",
            evidence.Component.Part?.InspectionMinutes is null ? "the inspection time" : null);
        return task with { Reason = $"{task.Reason} Setting the interval needs {missing}." };
    }

    private PlannedTask TimeTest(PlannedTask task) => evidence.CautiousMttf is { } mttf
        ? TimedByRate(task, Inspection.FailureFinding(mttf, evidence.Options.AllowedUnavailability).Interval,
            Invariant($"At this interval it is failed unnoticed for at most {100 * evidence.Options.AllowedUnavailability:G6}% of the time."))
        : task with { Reason = $"{task.Reason} Setting the interval needs its failures and usage years, or a log of its lives." };

    private PlannedTask TimedByRate(PlannedTask task, double interval, string basis) => evidence.Mttf is null
        ? Timed(task, interval, $"{basis} None has failed yet, so it supposes half a failure.", tentative: true)
        : Timed(task, interval, basis, tentative: false);

    private PlannedTask Timed(PlannedTask task, double interval, string basis, bool tentative)
    {
        double days = interval / evidence.Clock.UnitsPerDay;
        var due = (evidence.Component.History?.Installations ?? []).Select(installation => Due(installation, days, repeats: task.Kind != TaskKind.TimeDirected));
        return task with
        {
            Reason = $"{task.Reason} {basis}",
            Interval = interval,
            IntervalDays = days,
            Tentative = tentative,
            Due = [.. due.OfType<DueDate>().OrderBy(each => each.Date)],
        };
    }

    // A log holds no inspections, so they are taken to have been done on time since the last replacement.
    private DueDate? Due(InstalledPart installation, double days, bool repeats)
    {
        int last = installation.LastReplacementDate.DayNumber, elapsed = asOf!.Value.DayNumber - last;
        double day = last + Math.Floor(repeats ? Math.Max(elapsed, days * Math.Max(1, Math.Ceiling(elapsed / days))) : days);
        return day <= DateOnly.MaxValue.DayNumber ? new(installation.System, DateOnly.FromDayNumber((int)day), day < asOf.Value.DayNumber) : null;
    }
}

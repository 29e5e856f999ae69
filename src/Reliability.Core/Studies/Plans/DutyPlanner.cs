using Reliability.Core.Rcm;
using Reliability.Core.Schedules;
using static System.FormattableString;

namespace Reliability.Core.Studies;

/// <summary>
/// Weighs the tasks that a component's failure modes allow. Those with a price compete with each other and with running
/// to failure, unless safety is at stake. The others keep the rule that the records suffice for.
/// </summary>
/// <param name="inBlocks">Whether replacements keep their days whatever the part's age.</param>
internal sealed class DutyPlanner(
    ComponentEvidence evidence, IReadOnlyList<TaskGroup> groups, LifeBelief belief, bool inBlocks)
{
    private readonly MaintainedPart? part = evidence.Component.Part;

    private bool HasWarning => part?.WarningDays is not null;

    /// <summary>
    /// The duties, and one more where a replacement pays although the one fit gave a threat to safety another task.
    /// That task stays, and the part is not kept longer than a harmless one would be.
    /// </summary>
    public Duty[] DutiesOfSchedule()
    {
        RankedFailureMode[] modes =
        [
            .. groups.SelectMany(group => group.Modes)
                .Where(each => each.Mode.Safety == true && TaskGroup.AllowsReplacing(each)),
        ];
        bool isReplaced = groups.Any(group => Replaces(group) && (group.Safety || LimitFor(safety: true) is null));
        if (modes.Length == 0 || belief.CheapestDays is null || isReplaced)
        {
            return Duties();
        }

        const string Why = "By the plausible models together, replacing also prevents failures.";
        string[] names = [.. modes.Select(each => each.Mode.Name).Where(name => name is not "").Distinct()];
        var added = new TaskGroup(new(TaskKind.TimeDirected, Why) { FailureModes = names }, modes, Why);
        return new DutyPlanner(evidence, [.. groups, added], belief, inBlocks).Duties();
    }

    /// <summary>One for each group.</summary>
    public Duty[] Duties()
    {
        // A part is replaced whole, so one duty replaces it, and then carries the cost of all its failures.
        var replacer = groups.Where(Replaces).OrderByDescending(group => group.Safety).FirstOrDefault();
        double[]? shares = groups.Count == 1 ? [1] : evidence.SharesOf(groups.Select(group => group.Task.FailureModes));
        bool isCredited = shares is not null && (groups.Count == 1 || replacer is null);
        Duty Of(TaskGroup group, int index)
        {
            bool isCarrier = ReferenceEquals(group, replacer ?? groups[0]);
            double share = shares?[index] ?? 1, carried = isCredited ? share : isCarrier ? 1 : 0;
            var remedies = new Remedies(evidence, belief.Life, share, carried, isCredited);
            var duty = Choose(group, remedies, ReferenceEquals(group, replacer), isCredited);
            return duty with
            {
                Safety = group.Safety,
                HasCost = duty.HasCost || remedies.HasCosts || duty.Remedies.Any(remedy => remedy.VisitCost > 0),
            };
        }

        return [.. groups.Select(Of)];
    }

    private static bool IsUsable(Remedy? remedy) => LifeBelief.Usable(remedy?.Best) is not null;

    private static string Join(params string?[] sentences) => string.Join(' ', sentences.OfType<string>());

    private AgeLimit? LimitFor(bool safety) =>
        safety && evidence.SafetyLife is not null ? evidence.SafetyLimit : belief.Limit;

    // No cost takes the place of another task that safety needs.
    private bool Replaces(TaskGroup group)
    {
        bool hasLimit = LimitFor(group.Safety) is not null, pays = belief.CheapestDays is not null;
        bool isPrescribed = group.Task.Kind == TaskKind.TimeDirected;
        return group.MayReplace && (group.Safety
            ? (isPrescribed && (hasLimit || pays)) || (hasLimit && group.Task.Kind is null)
            : pays || (hasLimit && (isPrescribed || part is { PricesTest: true })));
    }

    private Duty Choose(TaskGroup group, Remedies remedies, bool mayReplace, bool isCredited)
    {
        bool tests = remedies.CanPriceTest && group.MayTest(hasLoss: true);
        bool inspects = !tests && remedies.CanPriceInspection && group.MayInspect(HasWarning);
        var kind = group.Task.Kind;
        if (group.Safety || (mayReplace && !remedies.HasCosts && !tests))
        {
            bool replaces = mayReplace && (kind == TaskKind.TimeDirected || group.Safety);
            TaskKind? byPartsList = HasWarning && group.MayInspect(hasWarning: true) ? TaskKind.ConditionDirected
                : tests ? TaskKind.FailureFinding
                : null;
            return Required(group, remedies, replaces ? TaskKind.TimeDirected : kind ?? byPartsList);
        }

        Remedy?[] offered =
        [
            !mayReplace ? null
                : tests ? isCredited ? remedies.ReplaceHidden() : null
                : remedies.Replace(belief.CheapestDays, null, inBlocks),
            inspects && (isCredited || !mayReplace) ? remedies.Inspect(forSafety: false) : null,
            tests ? remedies.Test(forSafety: false) : null,
        ];
        Remedy[] priced = [.. offered.Where(IsUsable).OfType<Remedy>()];
        var idle = tests ? remedies.IdleHidden() : remedies.Idle(TaskKind.RunToFailure);
        Remedy[] paying = Array.FindAll(priced, each => each.Burden is not null || each.Cost(each.Best) < idle.Cost(0));
        if (paying.Length > 0)
        {
            var duty = new Duty(group.Task.FailureModes, "", idle, paying)
            {
                IsRequired = paying.Any(remedy => remedy.Burden is not null),
                HasCost = true,
                Rejected = [.. priced.Except(paying)],
            };
            var best = duty.Alone.Remedy;
            string why = best.Kind == kind && priced.Length == 1
                ? group.Why
                : "Of the tasks that apply, this costs least.";
            return Explained(duty, why, best);
        }

        // What has a price does not pay. The logic tree may still have a task that has none.
        bool hasWeighedAge = group.MayReplace && remedies.HasCosts && (mayReplace || belief.IsWeighed);
        bool isOverruled = hasWeighedAge && kind is (null or TaskKind.TimeDirected);
        var next = !isOverruled ? kind : group.Modes.Select(each => each.Mode with { TimeDirectedApplicable = false })
            .Select(mode => LogicTree.Task(mode).Task).Distinct().ToList() is [{ } only] ? only : TaskKind.RunToFailure;
        bool isSettled = next switch
        {
            TaskKind.ConditionDirected => inspects,
            TaskKind.FailureFinding => tests,
            TaskKind.RunToFailure => true,
            null => inspects || tests,
            _ => false,
        };
        string unpaid = inBlocks && mayReplace && !inspects && !tests
            ? "Replacing by age would pay, but not replacing at fixed times."
            : kind == TaskKind.RunToFailure && !inspects && !tests ? group.Task.Reason
            : "At these costs no task pays.";
        return !isSettled ? Required(group, remedies, next)
            : new(group.Task.FailureModes, Join(unpaid, group.MayReplace ? belief.Doubt : null), idle)
            {
                HasCost = tests,
                Rejected = priced,
                Tentative = group.MayReplace && belief.Doubt is not null,
            };
    }

    /// <summary>The task of one kind, which no cost can rule out.</summary>
    private Duty Required(TaskGroup group, Remedies remedies, TaskKind? kind)
    {
        double scale = evidence.Clock.UnitsPerDay;
        double? byDowntime = evidence.BestInspection?.Interval / scale;
        double? allowed = 2 * evidence.Options.AllowedUnavailability * belief.Life?.Mean;
        bool tests = kind == TaskKind.FailureFinding && remedies.CanPriceTest;
        var remedy = kind switch
        {
            TaskKind.TimeDirected when belief.IsWeighed && group.MayReplace =>
                remedies.Replace(belief.CheapestDays, LimitFor(group.Safety)?.Age / scale, inBlocks),
            TaskKind.ConditionDirected when HasWarning => remedies.Inspect(group.Safety),
            TaskKind.ConditionDirected when byDowntime is { } days => remedies.InspectByDowntime(days),
            TaskKind.FailureFinding when tests => remedies.Test(group.Safety),
            TaskKind.FailureFinding when allowed is { } days => remedies.TestWithin(days),
            _ => null,
        };
        string why = kind == group.Task.Kind ? group.Why
            : kind == TaskKind.TimeDirected ? "The part may wear out."
            : group.Safety ? "The FMEA leaves the task open, and the parts list says that this one applies."
            : "At these costs no replacement age pays.";
        if (!IsUsable(remedy))
        {
            string reason = kind == group.Task.Kind ? group.Task.Reason : why;
            return new(group.Task.FailureModes, reason, remedies.Idle(kind));
        }

        var idle = tests ? remedies.IdleHidden() : remedies.Idle(TaskKind.RunToFailure);
        return Explained(
            new(group.Task.FailureModes, "", idle, remedy!) { IsRequired = true }, why, remedy!, group.Safety);
    }

    private Duty Explained(Duty duty, string why, Remedy remedy, bool forSafety = false)
    {
        string target = Invariant($"{100 * evidence.Options.TargetReliability:G9}%");
        string allowed = Invariant($"{100 * evidence.Options.AllowedUnavailability:G6}%");
        string rule = remedy.Rule switch
        {
            TimingRule.AgeCost => "The age is set by the least cost.",
            TimingRule.BlockCost => "The interval is set by the least cost.",
            TimingRule.TargetReliability => (forSafety ? "Safety is at stake" : "The cost of a failure is unknown")
                + $", so the limit is {LimitFor(forSafety)!.InWords}.",
            TimingRule.WarningCost => "The interval is set by the least cost, given the warning time.",
            TimingRule.WarningLimit => (forSafety ? "Safety is at stake" : "A cost or the failure rate is unknown")
                + ", so it is inspected twice within the warning time, "
                + $"and often enough to find {target} of the defects.",
            TimingRule.LeastDowntime =>
                "No warning time is given, so Jardine's rule of the least downtime sets the interval.",
            TimingRule.HiddenCost => "The interval is set by the least cost, losses included.",
            _ => $"It may be failed unnoticed for at most {allowed} of the time.",
        };
        string? doubt = remedy.Replaces ? belief.Doubt
            : evidence is { Mttf: null, CautiousMttf: not null } && remedy.Rule != TimingRule.WarningLimit
                ? "None has failed yet, so it supposes half a failure."
            : null;
        return duty with { Reason = Join(why, rule, doubt), Tentative = doubt is not null };
    }
}

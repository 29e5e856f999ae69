using Reliability.Core.Rcm;
using Reliability.Core.Schedules;

namespace Reliability.Core.Studies;

/// <summary>What is in doubt, or goes unused, in the pricing of a component's inspections and tests.</summary>
internal static class DutyNotices
{
    public static IEnumerable<Notice> Of(
        ComponentEvidence evidence, IReadOnlyList<TaskGroup> groups, LifeBelief belief, Duty[] duties)
    {
        var part = evidence.Component.Part;
        var remedies = duties.SelectMany(duty => duty.Remedies).ToList();
        if (part?.WarningDays > belief.Life?.Mean / 2 && remedies.Exists(remedy => remedy.Missed is not null))
        {
            yield return PricedInspection.WarningTooLong;
        }

        if (remedies.Exists(each => each.Rule == TimingRule.HiddenCost && each.Best > part!.DemandIntervalDays / 2))
        {
            yield return PricedInspection.DemandsFrequent;
        }

        bool isWeighed = evidence.Costs is not null && belief.Life is not null && part?.InspectionCost > 0
            && groups.Any(group => group.MayInspect(hasWarning: true));
        if (part is { WarningDays: null } and not { WarningSpread: null, DetectionChance: null })
        {
            yield return new(
                "WARNING_NOT_USED", "Its chance of detection and its warning's spread need a warning time.");
        }

        if (part?.WarningDays is not null && !isWeighed && !remedies.Exists(remedy => remedy.Missed is not null))
        {
            yield return new(
                "WARNING_NOT_USED",
                "Its warning time is not used. Weighing an inspection needs its cost above 0, the costs of a "
                    + "planned replacement and of a failure, a failure rate, and an FMEA that does not rule it out.");
        }

        if ((part?.Loss ?? part?.DemandIntervalDays) is not null && !duties.Any(duty => duty.Idle.Losses(0) > 0))
        {
            yield return new(
                "LOSS_NOT_USED",
                "No loss at a demand is counted. That needs the loss, the time between demands, the cost of a test, "
                    + "a failure rate, and a hidden failure that a test reveals.");
        }

        if (duties.Length > 1
            && remedies.Exists(remedy => remedy.Missed is not null && remedy.Caught(remedy.Best) == 0))
        {
            yield return new(
                "INSPECTION_NOT_CREDITED",
                "It has several tasks, and the records do not show what the inspection adds. Its cost is counted, "
                    + "and what it prevents is not.");
        }
    }
}

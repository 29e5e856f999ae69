using Reliability.Core.Numerics;
using Reliability.Core.Rcm;
using Reliability.Core.Schedules;

namespace Reliability.Core.Studies;

/// <summary>Prices the tasks for some of a component's failure modes. Times are in days.</summary>
/// <param name="share">Their share of its failures, for which inspections are timed.</param>
/// <param name="carried">The share whose cost they carry. Over all of a component's duties these add up to 1.</param>
/// <param name="isCredited">Whether that is their own share, so that what inspections prevent can be counted.</param>
internal sealed class Remedies(
    ComponentEvidence evidence, PartLife? life, double share, double carried, bool isCredited)
{
    // Beyond so many lives or warnings, a task does next to nothing.
    private const double LivesOfReach = 4;
    private const double WarningsOfReach = 50;

    // A task that is timed apart from the money that is counted may be put off so far to share a stop.
    private const double Leeway = 1.42;

    private readonly MaintainedPart? part = evidence.Component.Part;
    private readonly double rate = 1 / life?.Mean ?? 0;
    private readonly double planned = evidence.Costs?.PlannedReplacement ?? 0;
    private readonly double atFailure = evidence.Costs?.FailureReplacement ?? 0;

    public bool HasCosts => life is not null && evidence.Costs is not null;

    public bool CanPriceInspection => HasCosts && part is { WarningDays: not null, InspectionCost: > 0 };

    public bool CanPriceTest => life is not null && part is { PricesTest: true };

    private double VisitCost => part?.InspectionCost ?? 0;

    private double Demands => 1 / part!.DemandIntervalDays!.Value;

    public Remedy Idle(TaskKind? kind) => new(kind, _ => Failures(0));

    /// <summary>A hidden function that is never tested is failed at nearly every demand.</summary>
    public Remedy IdleHidden() => Hidden(TaskKind.RunToFailure, _ => 1, 0);

    /// <summary>Replacement at the least cost, within a limit.</summary>
    public Remedy? Replace(double? cheapest, double? limit, bool inBlocks)
    {
        double longest = limit ?? double.PositiveInfinity;
        double ByAge(double days) =>
            double.Lerp(planned, atFailure, life!.FailureChance(days)) / life.Service(days);
        double InBlocks(double days) => days > life!.TrustedDays
            ? (planned / days) + (atFailure * rate)
            : (planned + (atFailure * life.Failures(days))) / days;

        var remedy = new Remedy(TaskKind.TimeDirected, !HasCosts ? _ => 0 : inBlocks ? InBlocks : ByAge)
        {
            Rule = inBlocks ? TimingRule.BlockCost : TimingRule.AgeCost,
            ByAge = !inBlocks,
            Longest = longest,
            VisitCost = planned,
        };
        return !HasCosts || cheapest is null
            ? limit is null ? null : Limited(remedy, TimingRule.TargetReliability)
            : inBlocks ? AtDips(remedy, Failures(0), TimingRule.TargetReliability)
            : cheapest < longest ? remedy with { Best = cheapest.Value }
            : Limited(remedy, TimingRule.TargetReliability);
    }

    /// <summary>Replacement of a hidden function, whose failed parts stay in place until their turn.</summary>
    public Remedy? ReplaceHidden()
    {
        double price = evidence.PlannedCost ?? 0;
        double Losses(double days) => Demands * (1 - (life!.Service(days) / days));
        var remedy = new Remedy(TaskKind.TimeDirected, days => (price / days) + (part!.Loss!.Value * Losses(days)))
        {
            Rule = TimingRule.HiddenCost,
            VisitCost = price,
            Losses = Losses,
            HidesFailures = true,
        };
        return price > 0 ? AtDips(remedy, IdleHidden().Cost(0), TimingRule.HiddenCost) : null;
    }

    /// <summary>
    /// Inspection within the warning time: at the least cost, if it has a price, and within a limit for safety.
    /// </summary>
    public Remedy? Inspect(bool forSafety)
    {
        var warning = part!.Warning!;
        double Caught(double days) => isCredited ? share * (1 - warning.Missed(days)) : 0;
        double Own(double days) =>
            (VisitCost / days) + (share * rate * double.Lerp(planned, atFailure, warning.Missed(days)));
        var remedy = new Remedy(TaskKind.ConditionDirected, days => (VisitCost / days) + Failures(Caught(days)))
        {
            Rule = TimingRule.WarningCost,
            VisitCost = VisitCost,
            Caught = Caught,
            Missed = warning.Missed,
            Reach = WarningsOfReach * warning.Mean,
            Corner = warning.Spread == WarningSpread.Fixed ? warning.Mean : null,
            Longest = forSafety || !CanPriceInspection
                ? Math.Min(warning.Mean / 2, warning.IntervalThatMisses(1 - evidence.Options.TargetReliability))
                : double.PositiveInfinity,
        };
        double? best = CanPriceInspection
            ? warning.BestInterval(VisitCost, share * rate * (atFailure - planned))
            : null;
        return best <= remedy.Longest
            ? isCredited ? remedy with { Best = best.Value } : Near(remedy, best.Value, Own)
            : double.IsFinite(remedy.Longest) ? Limited(remedy, TimingRule.WarningLimit) : null;
    }

    /// <summary>
    /// Inspection by Jardine's rule. It is taken to prevent nothing, since nothing shows how much it does.
    /// </summary>
    public Remedy InspectByDowntime(double best) =>
        Near(
            Unpriced(TaskKind.ConditionDirected, TimingRule.LeastDowntime),
            best,
            days => (days / best) + (best / days));

    public Remedy TestWithin(double longest) => Limited(
        Unpriced(TaskKind.FailureFinding, TimingRule.AllowedUnavailability) with { Longest = longest },
        TimingRule.AllowedUnavailability);

    /// <summary>A test for a hidden failure at the least cost, and within a limit for safety.</summary>
    public Remedy? Test(bool forSafety)
    {
        var hidden = Warning.OfHiddenFailure(life!.Mean / share);
        var remedy = Hidden(TaskKind.FailureFinding, hidden.Missed, VisitCost) with
        {
            Rule = TimingRule.HiddenCost,
            Reach = WarningsOfReach * hidden.Mean,
            Longest = forSafety
                ? hidden.IntervalThatMisses(evidence.Options.AllowedUnavailability)
                : double.PositiveInfinity,
        };
        double? best = hidden.BestInterval(VisitCost, Demands * part!.Loss!.Value);
        return best <= remedy.Longest ? remedy with { Best = best.Value }
            : forSafety ? Limited(remedy, TimingRule.AllowedUnavailability)
            : null;
    }

    /// <summary>A task at its limit. Doing it sooner than that only adds work.</summary>
    private static Remedy Limited(Remedy remedy, TimingRule rule) =>
        remedy with { Rule = rule, Best = remedy.Longest, Burden = days => 1 / days };

    private static Remedy Near(Remedy remedy, double best, Func<double, double> burden) => remedy with
    {
        Best = best,
        Burden = burden,
        Longest = Math.Min(remedy.Longest, Leeway * best),
        Reach = Leeway * best,
    };

    /// <param name="idle">The cost a day without it. At short intervals the replacements alone cost more.</param>
    private Remedy? AtDips(Remedy remedy, double idle, TimingRule atLimit)
    {
        double reach = Math.Min(
            remedy.Longest, life!.TrustedDays ?? LivesOfReach * Math.Max(life.Mean, life.DaysAtHazard(1)));
        double[] dips = Valleys.Dips(remedy.Cost, Math.Max(1e-6, Math.Min(remedy.VisitCost / idle, reach / 2)), reach);
        bool isLimited = double.IsFinite(remedy.Longest);

        // An averaged life counts too few failures in long blocks, so a cost that still falls at its edge is no dip.
        bool IsAtEdge(double days) => remedy.Rule == TimingRule.BlockCost && days > 0.99 * life.TrustedDays;
        double[] paying = isLimited ? dips : Array.FindAll(dips, days => remedy.Cost(days) < idle && !IsAtEdge(days));
        if (paying.Length == 0)
        {
            return null;
        }

        double best = paying.MinBy(remedy.Cost);
        var rule = best == remedy.Longest ? atLimit : remedy.Rule;
        return remedy with { Best = best, Dips = paying, Reach = reach, Rule = rule };
    }

    private Remedy Unpriced(TaskKind kind, TimingRule rule) =>
        new(kind, days => (VisitCost / days) + Failures(0)) { Rule = rule, VisitCost = VisitCost };

    // A hidden failure stops nothing, so it is mended at the planned cost whenever it comes to light.
    private Remedy Hidden(TaskKind kind, Func<double, double> failed, double visitCost)
    {
        double mending = carried * rate * (evidence.PlannedCost ?? 0), loss = part!.Loss!.Value;
        return new(kind, days => (visitCost > 0 ? visitCost / days : 0) + (Demands * loss * failed(days)) + mending)
        {
            VisitCost = visitCost,
            Caught = _ => carried,
            Losses = days => Demands * failed(days),
        };
    }

    private double Failures(double caught) => rate * (((carried - caught) * atFailure) + (caught * planned));
}

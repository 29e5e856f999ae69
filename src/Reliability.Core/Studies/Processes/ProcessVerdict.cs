using Reliability.Core.Inference;
using Reliability.Core.Policies;
using Reliability.Core.Processes;
using Reliability.Core.ProcessFits;
using static System.FormattableString;

namespace Reliability.Core.Studies;

/// <summary>How far the advice of a fitted process can be trusted, and why.</summary>
internal static class ProcessVerdict
{
    private const double RivalRegret = 0.05;
    private const double ModelRegret = 0.1;

    private static readonly Dictionary<string, string> Doubts = new()
    {
        ["AGE_BEYOND_DATA"] = "No system has been seen to reach that age.",
        ["REPEAT_ORDERS"] = "Some failures look like repeat orders.",
        ["RIVAL_MAXIMUM"] = "Other parameters fit almost as well, and advise otherwise.",
        ["WEAR_OUT_RESTS_ON_ENDS"] = "The wear-out may come from ending each record at its last failure.",
        ["OVERHAULS_FOR_EVER"] = "No system has been seen to last for ever.",
        ["AGE_CAPPED"] = "The systems differ too much for a mean life to exist.",
        ["SEARCH_CUT_SHORT"] = "A later age may do better.",
        [PolicyOptimizer.FixedAgeCostly] = "The age that was fixed does over 5% worse than the best policy.",
    };

    public static IEnumerable<Notice> NoticesOnFit(ProcessEstimates model, ModelChoice choice)
    {
        var details = model.Details;
        bool wears = Wears(details.Process);
        bool ChangesDecision(ModelCandidate other) => other.Disagrees(RivalRegret) || Wears(other.Process!) != wears;
        if (choice.Rivals.FirstOrDefault(ChangesDecision) is { } rival)
        {
            string drop = Invariant($"{model.LogLikelihood - rival.LogLikelihood:0.00}");
            yield return new(
                "RIVAL_MAXIMUM",
                $"The likelihood has another maximum, only {drop} lower, at {Spell(rival.Process!)}. "
                + "The data allow it, and it would change the decision.");
        }

        foreach (var (share, work) in new[] { (details.Q, "a repair"), (details.Rho, "an overhaul") })
        {
            if (share is not null && (model.MayBeConstant || share.Interval is { Lower: 0, Upper: 1 }))
            {
                string why = model.MayBeConstant
                    ? "the rate may be constant, with no wear to take back"
                    : "any effect fits";
                yield return new("EFFECT_UNKNOWN", $"What {work} does is unknown: {why}.");
            }
        }
    }

    public static (Verdict, string) Of(
        ProcessEstimates model, ModelChoice choice, PolicyOptimum optimum, IReadOnlyList<Notice> notices)
    {
        bool overhauls = optimum.OverhaulPlan is { Pays: true };
        List<string> doubts = [.. notices.Select(notice => Doubts.GetValueOrDefault(notice.Code)).OfType<string>()];
        doubts.AddRange(DoubtsOnModel(model.Details.Process, choice, overhauls));
        string shape = Shape(model);
        if (!overhauls && optimum.Best is { Age: null, FailureLimit: null or 1 })
        {
            string why = Wears(model.Details.Process)
                ? $"The rate rises with wear ({shape}), but under this model replacing early saves nothing."
                : $"The fit shows no wear-out ({shape}).";
            return (Verdict.DoNotReplace, string.Join(' ', doubts.Prepend(why)));
        }

        bool isBathtub = model.Details.Process.Intensity == IntensityForm.Bathtub;
        if (!model.ShowsWear && !(isBathtub && choice.Tests.PowerLaw is { Rejected: true }))
        {
            return (Verdict.Tentative, string.Join(' ', doubts.Prepend($"The data do not show wear-out ({shape}).")));
        }

        return doubts.Count == 0
            ? (Verdict.Firm, $"The data show wear-out ({shape}).")
            : (Verdict.Tentative, string.Join(' ', doubts.Append($"The fit shows wear-out ({shape}).")));
    }

    private static bool Wears(ProcessParameters process) => (process.Beta2 ?? process.Beta) > 1 || process.Growth > 0;

    private static IEnumerable<string> DoubtsOnModel(ProcessParameters process, ModelChoice choice, bool overhauls)
    {
        var tests = choice.Tests;
        if (tests.GoodnessOfFit is { Rejected: true })
        {
            yield return "The model does not fit the failures.";
        }

        if (process.RepairModel == RepairModel.Perfect && tests.PerfectRepair is { Rejected: true })
        {
            yield return "The data reject perfect repair.";
        }

        if (process.FrailtyVariance is null && tests.NoFrailty is { Rejected: true })
        {
            yield return "The systems differ more than this model allows.";
        }

        if (overhauls && tests.NoOverhaulEffect is not { Rejected: true })
        {
            yield return "The data do not show that overhauls help.";
        }

        var own = choice.Candidates.First(each => each.IsChosen);
        bool IsPlausible(ModelCandidate other) => other.Failures == own.Failures
            && other.LogLikelihood >= own.LogLikelihood - Landscape.RivalDrop;
        if (choice.Candidates.FirstOrDefault(other => IsPlausible(other) && other.Disagrees(ModelRegret)) is { } rival)
        {
            yield return $"Another model fits about as well or better, and advises otherwise ({rival.Name}).";
        }
    }

    private static string Shape(ProcessEstimates model)
    {
        var (name, estimate) = model.Details switch
        {
            { Growth: { } growth } => ("growth", growth),
            { Beta2: { } late } => ("β₂", late),
            _ => ("β", model.Beta!),
        };
        return Invariant($"{name} = {estimate.Value:G3}, {estimate.Interval!.Level * 100:0.##}% interval ")
            + Range(estimate.Interval);
    }

    private static string Range(Interval interval) => interval switch
    {
        { Lower: { } lower, Upper: { } upper } => Invariant($"{lower:G3} to {upper:G3}"),
        { Upper: { } upper } => Invariant($"up to {upper:G3}"),
        { Lower: { } lower } => Invariant($"from {lower:G3} up"),
        _ => "unbounded",
    };

    private static string Spell(ProcessParameters process)
    {
        (string Name, double? Value)[] values =
        [
            ("q", process.Q), ("ρ", process.Rho), ("β", process.Beta), ("β₂", process.Beta2),
            ("growth", process.Growth), ("a frailty variance", process.FrailtyVariance),
        ];
        return Names.List(
            values.Select(each => each.Value is null ? null : Invariant($"{each.Name} = {each.Value:G3}")));
    }
}

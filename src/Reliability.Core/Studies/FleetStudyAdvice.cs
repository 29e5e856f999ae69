using Reliability.Core.Advice;
using Reliability.Core.ProcessFits;
using Reliability.Core.Repairable;

namespace Reliability.Core.Studies;

/// <summary>Adds the advice across all plausible models to a study of repairable systems.</summary>
internal static class FleetStudyAdvice
{
    private const double ShapesMayDiffer = 0.01;

    private static readonly string[] DoubtCodes = ["WEAR_OUT_RESTS_ON_ENDS", "FACTOR_BEYOND_DATA"];

    /// <summary>For a request that names its model.</summary>
    public static RepairableStudy AddOwn(RepairableStudy study)
    {
        PolicyAdvice Own(Recommendation each, int model) => new(each.Best, each.Certainty)
        {
            Systems = study.Recommendations.Count == 1 ? [] : study.Fit.Models[model].Systems,
            OverhaulPlan = each.OverhaulPlan is { Pays: true } plan ? plan : null,
        };
        return study with { Advice = [.. study.Recommendations.Select(Own)] };
    }

    public static RepairableStudy Add(
        Fleet fleet, RepairableStudy study, RepairableStudyOptions options, Work work, FleetPremises? premises = null)
    {
        if (study.Recommendations.Count == 0)
        {
            return study;
        }

        fleet = Rounding.Dithered(fleet, options.Inference.Seed);
        premises = (premises ?? new()) with
        {
            Differ = options.FleetModel is { } pooling ? pooling != FleetModel.Identical : premises?.Differ,
            Repeats = RepeatOrders.In(fleet),
            FittedLimit = study.Recommendations[0].Best.FailureLimit,
        };
        var asked = new AdviceOptions(
            study.Recommendations[0].Certainty.Level,
            options.Inference.Seed,
            options.IncludeCharts,
            [.. study.Notices.Where(notice => DoubtCodes.Contains(notice.Code)).Select(notice => notice.Message)]);
        FleetAdviser Weigh(Fleet systems) => new(systems, options.Problem!, premises, asked, work);

        var together = Weigh(fleet);
        bool isSeparate = options.FleetModel == FleetModel.Separate && fleet.Systems.Count > 1;
        bool shapesMayDiffer = study.Fit.Comparison?.EqualShapes.Outcome?.PValue < ShapesMayDiffer;
        bool mayBeSeparate =
            options.FleetModel is null && study.Fit.FleetModel == FleetModel.Separate && shapesMayDiffer;
        var unlike = new UnlikeAgeing(fleet, systems => Weigh(systems).LogEvidence);
        bool isPooledUntried = !isSeparate && !mayBeSeparate && shapesMayDiffer;
        var all = (isSeparate || mayBeSeparate ? Apart(fleet, together, Weigh, isSeparate) : null)
            ?? [.. together.Advise([.. unlike.ByFactors().Concat(isPooledUntried ? unlike.BySystems() : []).Take(1)])];
        return all.Count == 0
            ? AddOwn(study)
            : study with { Advice = all.ConvertAll(each => each.Advice), Recommendations = Reviewed(study, all) };
    }

    /// <summary>
    /// Advises each system with failures enough from its own records, if that is asked for or accounts for them far
    /// better. The test of equal shapes cannot settle this, since any misfit of the power law upsets it.
    /// </summary>
    private static List<(PolicyAdvice Advice, Adviser Adviser)>? Apart(
        Fleet fleet, FleetAdviser together, Func<Fleet, FleetAdviser> weigh, bool isAsked)
    {
        var alone = fleet.ByName.Where(system => system.Failures >= (isAsked ? 2 : UnlikeAgeing.LeastFailures))
            .OrderByDescending(system => system.Failures).Take(UnlikeAgeing.MostGroups).ToList();
        SystemHistory[] rest = [.. fleet.ByName.Except(alone)];
        var advisers = alone.ConvertAll(system => weigh(new([system])));
        var ofRest = rest.Sum(system => system.Failures) > 0 ? weigh(new(rest)) : null;
        var apart = advisers.Append(ofRest).OfType<FleetAdviser>().Select(each => each.LogEvidence);
        if (!isAsked && !UnlikeAgeing.AreBetterApart(apart, together.LogEvidence))
        {
            return null;
        }

        List<(PolicyAdvice Advice, Adviser Adviser)> all = [];
        void Add(IEnumerable<SystemHistory> systems, IEnumerable<(PolicyAdvice, Adviser)> advised)
        {
            foreach (var (advice, adviser) in advised)
            {
                var names = systems.Select(system => system.Name);
                string[] own = [.. advice.Systems.Count == 0 ? names : names.Intersect(advice.Systems)];
                all.AddRange(own.Length > 0 ? [(advice with { Systems = own }, adviser)] : []);
            }
        }

        foreach (var (system, adviser) in alone.Zip(advisers))
        {
            Add([system], adviser.Advise());
        }

        var lender = rest.Sum(system => system.Failures) >= UnlikeAgeing.LeastFailures ? ofRest! : together;
        Add(rest, rest.Length == 0 ? [] : lender.Advise("It borrows how other systems age, though they differ."));
        return all.Sum(each => each.Advice.Systems.Count) == fleet.Systems.Count ? all : null;
    }

    private static Recommendation[] Reviewed(RepairableStudy study, List<(PolicyAdvice Advice, Adviser Adviser)> all)
    {
        var bySystem = all.SelectMany(each => each.Advice.Systems.Select(name => (name, each.Adviser))).ToDictionary();
        var advisers = study.Fit.Systems.Where(system => system.ModelIndex is not null).ToLookup(
            system => system.ModelIndex!.Value, system => bySystem.GetValueOrDefault(system.Name, all[0].Adviser));
        Recommendation Review(Recommendation each, int model) => each.OverhaulPlan is { Pays: true }
            ? each
            : each with { Certainty = Adviser.Reviewed(each.Best, each.Certainty, advisers[model]) };
        return [.. study.Recommendations.Select(Review)];
    }
}

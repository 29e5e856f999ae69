using Reliability.Core.Advice;
using Reliability.Core.Repairable;

namespace Reliability.Core.Studies;

/// <summary>Adds the advice across all plausible models to a study of repairable systems.</summary>
internal static class FleetStudyAdvice
{
    // Chance often gives a few failures a shape of their own, so it takes strong evidence to weigh a system alone.
    private const double ShapesSurelyDiffer = 0.001;
    private const int LeastFailuresAlone = 8;
    private const int MostAlone = 40;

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
        if (study.Recommendations.Count == 0 || study.Recommendations[0].OverhaulPlan is { Pays: true })
        {
            return AddOwn(study);
        }

        premises = (premises ?? new()) with
        {
            Differ = options.FleetModel is { } pooling ? pooling != FleetModel.Identical : premises?.Differ,
            FittedLimit = study.Recommendations[0].Best.FailureLimit,
        };
        var (alone, doubtsOnRest) = Apart(fleet, study, options);
        var asked = new AdviceOptions(
            study.Recommendations[0].Certainty.Level,
            options.Inference.Seed,
            options.IncludeCharts,
            [.. study.Notices.Where(notice => DoubtCodes.Contains(notice.Code)).Select(notice => notice.Message)]);
        List<(PolicyAdvice Advice, Adviser Adviser)> all = [];
        foreach (var system in alone)
        {
            var own = new FleetAdviser(new([system]), options.Problem!, premises, asked, work).Advise();
            all.AddRange(own.Select(each => (each.Advice with { Systems = [system.Name] }, each.Adviser)));
        }

        var done = all.SelectMany(each => each.Advice.Systems).ToHashSet();
        if (done.Count < fleet.Systems.Count)
        {
            asked = asked with { Doubts = [.. asked.Doubts, .. doubtsOnRest] };
            foreach (var (advice, adviser) in new FleetAdviser(fleet, options.Problem!, premises, asked, work).Advise())
            {
                var names = advice.Systems.Count > 0 ? advice.Systems : fleet.ByName.Select(system => system.Name);
                var rest = done.Count == 0 ? advice : advice with { Systems = [.. names.Except(done)] };
                all.AddRange(done.Count == 0 || rest.Systems.Count > 0 ? [(rest, adviser)] : []);
            }
        }

        return all.Count == 0
            ? AddOwn(study)
            : study with { Advice = all.ConvertAll(each => each.Advice), Recommendations = Reviewed(study, all) };
    }

    /// <summary>The systems to weigh each on its own records, and the doubts on the advice for the others.</summary>
    private static (SystemHistory[], string[]) Apart(Fleet fleet, RepairableStudy study, RepairableStudyOptions options)
    {
        bool differ = study.Fit.Comparison?.EqualShapes.Outcome?.PValue < ShapesSurelyDiffer;
        if (fleet.Systems.Count == 1 || study.Fit.FleetModel != FleetModel.Separate || !(differ || options.FleetModel is not null))
        {
            return ([], differ ? ["The systems differ in how they age, which this advice does not allow for."] : []);
        }

        int least = options.FleetModel is null ? LeastFailuresAlone : 2;
        var alone = fleet.ByName.Where(system => system.Failures >= least).OrderByDescending(system => system.Failures);
        return ([.. alone.Take(MostAlone)], ["This advice borrows how the whole fleet ages, though its systems differ."]);
    }

    private static Recommendation[] Reviewed(RepairableStudy study, List<(PolicyAdvice Advice, Adviser Adviser)> all)
    {
        var bySystem = all.SelectMany(each => each.Advice.Systems.Select(name => (name, each.Adviser))).ToDictionary();
        var advisers = study.Fit.Systems.Where(system => system.ModelIndex is not null).ToLookup(
            system => system.ModelIndex!.Value, system => bySystem.GetValueOrDefault(system.Name, all[0].Adviser));
        Recommendation Review(Recommendation each, int model) =>
            each with { Certainty = Adviser.Reviewed(each.Best, each.Certainty, advisers[model]) };
        return [.. study.Recommendations.Select(Review)];
    }
}

using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Reliability.Reporting.Blocks;
using Reliability.Reporting.Views;
using Reliability.V1;

namespace Reliability.Reporting.Documents;

/// <summary>Puts each result of an answer into words.</summary>
internal static class Findings
{
    // Beyond this many components, each gets its advice alone.
    private const int MostInFull = 8;

    /// <summary>A finding for each study that has a response, after an overview if there are several lives.</summary>
    public static List<Finding> Of(Answer answer, TimeUnit unit)
    {
        var results = answer.Results;
        bool inFull = results.Count <= MostInFull;
        var findings = results.Where(result => result.Failure is null).Select(each => Of(each, unit, inFull)).ToList();
        if (results.Count > 1 && results.All(result => result.Study.Life is not null))
        {
            var lives = results.Select(
                result => new AnalyzeFleetResponse { Id = result.Study.Name, Life = result.Life });
            var overview = LifeOverview.Of([.. lives], unit, results[0].Study.Life.FitOnly, inFull);
            findings.Insert(0, new("", new Empty(), new Empty(), unit, overview, []));
        }

        return findings;
    }

    private static Finding Of(StudyResult result, TimeUnit unit, bool inFull)
    {
        var study = result.Study;
        Finding Found(IMessage request, IMessage response, IEnumerable<Block> blocks, IReadOnlyList<Notice> notices) =>
            new(study.Name, request, response, unit, blocks, notices);

        switch (result)
        {
            case { Repairable: { } systems }:
                var advised = AdviceView.Before(
                    RepairableView.Of(systems, unit),
                    UnfailedSystems.Judged(systems),
                    new(unit, false),
                    RepairableView.Caveat(systems));
                return Found(study.Repairable, systems, advised, systems.Notices);
            case { Life: { } life }:
                string conditions = LifeFactorsView.Conditions(life.Fit);
                var blocks = AdviceView.Before(
                    LifeView.Of(study.Life, life, unit), life.Advice, new(unit, true), conditions);
                return Found(study.Life, life, inFull ? blocks : blocks.Take(1), life.Notices);
            case { FailureModes: { } modes }:
                return Found(study.FailureModes, modes, FmeaView.Of(modes), modes.Notices);
            case { Spares: { } spares }:
                return Found(study.Spares, spares, SparesView.Of(spares), spares.Notices);
            case { Plan: { } plan }:
                return Found(study.Plan, plan, PlanView.Of(plan, unit, study.Plan.ScheduleOptions), plan.Notices);
            case { Policy: { } policy }:
                return Found(study.Policy, policy, PolicyView.Of(policy, unit), policy.Notices);
            case { LifePolicy: { } policy }:
                var words = LifePolicyView.Of(study.LifePolicy.Problem, policy, unit);
                return Found(study.LifePolicy, policy, words, policy.Notices);
            case { Inspection: { } inspection }:
                var advice = InspectionView.Of(study.Inspection, inspection, unit);
                return Found(study.Inspection, inspection, advice, inspection.Notices);
            default:
                return SweepView.Of(study.Sweep, result.Sweep.Summary, result.Sweep.Curves, unit);
        }
    }
}

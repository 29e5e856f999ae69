using Reliability.Core.Cycles;
using Reliability.Core.Inference;
using Reliability.Core.Policies;
using Reliability.Core.Repairable;
using static System.FormattableString;

namespace Reliability.Core.Studies;

/// <summary>The best policy under one fitted model, and how far it can be trusted.</summary>
public sealed record Recommendation(PolicyOutcome Best, Certainty Certainty, PolicyAlternatives Alternatives)
{
    internal OverhaulPlan? OverhaulPlan { get; init; }

    internal static IReadOnlyList<Recommendation> ForEachModel(
        PowerLawFit fit, PowerLawFitTests fitTests, ReplacementProblem problem, double level, Notice[] doubtsOnData, CancellationToken cancellationToken)
    {
        var ownTests = fitTests.Systems.ToDictionary(each => each.System, each => each.Test);
        var shared = ScaledOptimum.Of(fit, problem, cancellationToken);
        double oldest = fit.Systems.Max(system => system.EndAge);
        Candidate Search(ICycleModel model) =>
            shared?.Best((PowerLaw)model) ?? PolicySearch.Best(model, problem, cancellationToken);

        var firstShape = fit.Models is [var first, ..] ? first.Beta : null;
        string firstWords = firstShape is null ? "" : InWords(firstShape);
        Recommendation For(FittedPowerLaw model)
        {
            var fitTest = fit.FleetModel == FleetModel.Separate && !model.Borrowed ? ownTests.GetValueOrDefault(model.Histories[0].Name, fitTests.Pooled) : fitTests.Pooled;
            var optimum = shared?.For(model)
                ?? PolicyOptimizer.OptimumOf(model.PowerLaw, problem, model.PresentAge, null, cancellationToken);
            List<string> doubts = [.. doubtsOnData.Concat(optimum.Notices.Where(notice => notice.Code == PolicyOptimizer.FixedAgeCostly)).Select(notice => notice.Message)];
            if (problem.FixedAge is null && optimum.Best.Age > oldest)
            {
                doubts.Add("No system has been seen to reach that age.");
            }

            string shape = model.Beta == firstShape ? firstWords : InWords(model.Beta);
            var pooling = model.Borrowed ? FleetModel.Identical : fit.FleetModel;
            bool poolingRejected = fit.Comparison?.Rejects(pooling) == true;
            var (verdict, reason) = Judge(model, shape, optimum.Best, problem, doubts, fitTest, poolingRejected);
            double? excess = DecisionUncertainty.WorstExcess(model, problem, optimum.Best, level, Search);
            var certainty = new Certainty(verdict, reason, level)
            {
                BestAge = DecisionUncertainty.BestAge(model, problem, level, Search),
                WorstExcessCost = problem.Objective == Objective.Cost ? excess : null,
                WorstAvailabilityLoss = problem.Objective == Objective.Availability ? excess : null,
            };
            return new Recommendation(optimum.Best, certainty, optimum.Alternatives);
        }

        return Work.Map(fit.Models, For, cancellationToken);
    }

    private static string InWords(Estimate beta)
    {
        var interval = beta.Interval!;
        string range = interval switch
        {
            { Lower: { } lower, Upper: { } upper } => Invariant($"{lower:0.00} to {upper:0.00}"),
            { Upper: { } upper } => Invariant($"up to {upper:0.00}"),
            { Lower: { } lower } => Invariant($"from {lower:0.00} up"),
            _ => "unbounded",
        };
        return Invariant($"β = {beta.Value:0.00}, {interval.Level * 100:0.##}% interval {range}");
    }

    private static (Verdict, string) Judge(
        FittedPowerLaw model,
        string shape,
        PolicyOutcome best,
        ReplacementProblem problem,
        List<string> doubts,
        TestResult fitTest,
        bool poolingRejected)
    {
        var interval = model.Beta.Interval!;
        if (fitTest.Outcome is { Rejected: true } rejection)
        {
            string p = rejection.PValue < 0.001 ? "p < 0.001" : Invariant($"p = {rejection.PValue:G2}");
            doubts.Add($"The power law does not fit the failures ({p}).");
        }

        if (fitTest.NoAnswer is not null && Array.Exists(model.Histories, system => system.HasCountedFailures))
        {
            doubts.Add("The power law cannot be tested on these counts.");
        }

        if (poolingRejected)
        {
            doubts.Add(model.Borrowed ? "The parameters are the whole fleet's, though its systems differ." : "The systems differ more than this model allows.");
        }

        // A borrowed shape says nothing of the systems that take it.
        string whose = model.Borrowed ? " in the fleet as a whole" : "";
        bool wears = model.Beta.Value > 1;
        if ((best.Age is null && (!wears || best.FailureLimit is null or 1)) || (!wears && problem.FixedAge is not null))
        {
            string why = wears
                ? $"Failures come faster with age{whose} ({shape}), but replacing early saves nothing."
                : interval.Upper < 1 ? $"Failures come more slowly with age{whose} ({shape})."
                : $"The data show no wear-out, though they do not rule it out ({shape}).";
            return (Verdict.DoNotReplace, string.Join(' ', doubts.Prepend(why)));
        }

        bool shown = interval.Lower > 1;
        string finding = shown
            ? $"The {(doubts.Count == 0 ? "data show" : "fit shows")} wear-out{whose} ({shape})."
            : $"The data do not show wear-out ({shape}).";
        return (shown && doubts.Count == 0 ? Verdict.Firm : Verdict.Tentative, string.Join(' ', shown ? doubts.Append(finding) : doubts.Prepend(finding)));
    }
}

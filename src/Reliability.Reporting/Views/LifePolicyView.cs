using Reliability.Reporting.Blocks;
using Reliability.V1;
using static Reliability.Reporting.Views.PolicyView;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Views;

/// <summary>Puts the policies of a replaced part into words.</summary>
internal static class LifePolicyView
{
    public static IEnumerable<Block> Of(LifeProblem? problem, OptimizeLifePolicyResponse response, TimeUnit unit) =>
    [
        new Lead(Advice(response.Best, response.Alternatives, null, unit)),
        .. OfSet(problem, response.Alternatives, unit),
        .. Evidence(response.Best, response.Alternatives, null, unit),
    ];

    public static IEnumerable<Block> OfSet(LifeProblem? problem, LifeAlternatives? alternatives, TimeUnit unit)
    {
        if (problem is { SetSize: > 1 })
        {
            string life = alternatives?.SetLife?.Weibull is { } set
                ? $" Its Weibull has the shape {Precise(set.Shape)} and scale {Precise(set.Scale)} {unit.Plural}."
                : "";
            yield return new Paragraph(
                $"The policies are for a set of {Count(problem.SetSize)}, renewed whole at its first failure.{life}");
        }
    }

    /// <summary>The recommendation in one sentence or, without a best policy, the age that holds the target reliability.</summary>
    public static string Advice(PolicyOutcome? best, LifeAlternatives alternatives, Certainty? certainty, TimeUnit unit)
    {
        if (best is null)
        {
            return alternatives.Target is not { } target ? "The age that holds the target reliability is out of range."
                : $"{Share(target.Reliability)} of the parts reach {Round(target.Age.Value)} {unit.Plural}"
                    + (target.Age.Interval is { } ages ? $" ({LifeWords.IntervalHeader(ages)} {Range(ages)})." : ".");
        }

        string verb = certainty?.Verdict switch { Verdict.Firm => "Firm: replace", Verdict.Tentative => "Tentative: replace", _ => "Replace" };
        return best.HasAge
            ? $"{verb} {When(best, unit)}{(best.HasFailureLimit ? "" : " and on failure")}{Yield(best, unit)}."
            : alternatives.AgeReplacement?.Outcome is { HasAge: true } byAge ? $"Block replacement does not pay, but replacing by age does: replace {When(byAge, unit)}{Yield(byAge, unit)}."
            : $"Do not replace preventively: run to failure{(IsPriced(alternatives) ? Yield(best, unit) : "")}.";
    }

    public static IEnumerable<Block> Evidence(PolicyOutcome? best, LifeAlternatives alternatives, Certainty? certainty, TimeUnit unit)
    {
        var weighed = new PolicyAlternatives { AtEachFailure = alternatives.RunToFailure, Present = alternatives.Present, NearOptimalAges = { alternatives.NearOptimalAges } };
        IEnumerable<Block> summary = best is null ? [WithoutObjective(alternatives, unit)] : PolicyView.Evidence(best, weighed, certainty, unit).OfType<Paragraph>();
        summary = summary.Concat(
            from band in alternatives.OtherDips.SelectMany(dip => dip.NearOptimalAges)
            select new Paragraph($"It also comes within {Level(band.Tolerance)} at {Ages(band)} {unit.Plural}."));
        (string Label, PolicyOutcome? Outcome)[] rows =
        [
            ("Best by age", alternatives.AgeReplacement?.Outcome),
            .. alternatives.OtherDips.Select(dip => ("Another dip", dip.Policy.Outcome)),
            ("Best by block", alternatives.BlockReplacement?.Outcome),
            ("Present policy", alternatives.Present?.Outcome),
            ($"At {Share(alternatives.Target?.Reliability ?? 0)} reliability", alternatives.Target?.Outcome),
            ("Run to failure", alternatives.RunToFailure.Outcome),
        ];
        var table = new TextTable(
            ["Policy", $"T ({unit.Plural})", $"Cost {unit.Each}", "Availability", "Failures a cycle"],
            [.. rows.Where(row => row.Outcome is not null).Select(row => Row(
                row.Label, row.Outcome!, IsPriced(alternatives)))]).WithoutEmptyColumns();
        return table.Headers.Count > 3 || alternatives.Present is not null ? [.. summary, new Heading("Policies: replace on failure, and at age T or every T (block)"), table] : summary;
    }

    /// <summary>A share as a percentage, with as many decimals as it was given with.</summary>
    public static string Share(double share) => Given(Math.Round(share * 100, 8)) + "%";

    // Without a mean life or a discount rate, the long-run figures of running to failure say nothing.
    private static bool IsPriced(LifeAlternatives alternatives) =>
        alternatives.HasMeanLife || alternatives.RunToFailure.Outcome.HasPresentValue;

    private static string[] Row(string label, PolicyOutcome outcome, bool hasMean) =>
    [
        label,
        outcome.HasAge ? Precise(outcome.Age) : "none",
        outcome.HasCostRate && (hasMean || outcome.HasAge) ? Precise(outcome.CostRate) : None,
        outcome.HasAvailability && (hasMean || outcome.HasAge) ? Availability(outcome.Availability) : None,
        outcome.HasExpectedFailures ? Round(outcome.ExpectedFailures) : None,
    ];

    private static Hint WithoutObjective(LifeAlternatives alternatives, TimeUnit unit)
    {
        string mean = alternatives.HasMeanLife
            ? $"The mean life is {Round(alternatives.MeanLife)} {unit.Plural}, but {Percent(alternatives.FailureProbabilityAtMeanLife)} fail before it, so it is a poor replacement age. "
            : "";
        return new(mean + (alternatives.Target is { HasPartCostRate: true } target
            ? $"Replacing at {Round(target.Age.Value)} {unit.Plural} "
                + $"takes {Precise(target.PartCostRate)} {unit.Each} in parts. "
                + "For the cheapest age, add `costs.failure_replacement`."
            : "For the cheapest age, add `costs.planned_replacement` and `costs.failure_replacement`."));
    }
}

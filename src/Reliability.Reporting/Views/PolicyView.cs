using Reliability.Reporting.Blocks;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Views;

/// <summary>Puts a (T, N) policy and its alternatives into words.</summary>
internal static class PolicyView
{
    public static IEnumerable<Block> Of(OptimizePolicyResponse response, TimeUnit unit)
    {
        var best = response.Best;
        if (response.OverhaulPlan is { Pays: true } plan)
        {
            var lead = new Lead($"Overhaul {OverhaulView.When(plan, unit)}.");
            var otherwise = OverhaulView.Otherwise(plan, best, unit);
            return [lead, otherwise, .. Evidence(best, response.Alternatives, null, unit)];
        }

        string advice = IsPreventive(best) ? $"Replace {When(best, unit)}{Yield(best, unit)}." : $"Do not replace preventively: {Instead(best, response.Alternatives, unit)}.";
        return [new Lead(advice), .. Evidence(best, response.Alternatives, null, unit)];
    }

    public static bool IsPreventive(PolicyOutcome policy) => policy.HasAge || policy.FailureLimit > 1;

    /// <summary>The words after "replace".</summary>
    public static string When(PolicyOutcome policy, TimeUnit unit) => policy switch
    {
        { HasAge: true, HasFailureLimit: false } => $"every {Round(policy.Age)} {unit.Plural}",
        { HasAge: true, FailureLimit: 1 } => $"at an age of {Round(policy.Age)} {unit.Plural} or on failure",
        { HasAge: true } => $"at an age of {Round(policy.Age)} {unit.Plural} or at the {Ordinal(policy.FailureLimit)} failure",
        { FailureLimit: 1 } => "at each failure",
        { HasFailureLimit: true } => $"at the {Ordinal(policy.FailureLimit)} failure",
        _ => "never",
    };

    /// <summary>What a policy costs and how available it is, as a clause with its leading comma.</summary>
    public static string Yield(PolicyOutcome policy, TimeUnit unit) =>
        (policy.HasCostRate ? $", at {Precise(policy.CostRate)} {unit.Each}" : "")
        + (policy.HasPresentValue ? $" (a present value of {Precise(policy.PresentValue)})" : "")
        + (policy.HasAvailability ? $", with {Availability(policy.Availability)} availability" : "");

    /// <summary>What to do when nothing is replaced preventively.</summary>
    public static string Instead(PolicyOutcome best, PolicyAlternatives alternatives, TimeUnit unit) =>
        best.HasFailureLimit || best.HasAge ? $"replace {When(best, unit)}{Yield(best, unit)}"
        : alternatives.HasRepairCostRateNow ? $"repair each failure, which now costs {Precise(alternatives.RepairCostRateNow)} {unit.Each}"
        : best.CostRate > 0 ? $"repair each failure{Yield(best, unit)}"
        : "repair each failure";

    public static IEnumerable<Block> Evidence(PolicyOutcome best, PolicyAlternatives alternatives, Certainty? certainty, TimeUnit unit)
    {
        if (string.Join(' ', Savings(alternatives, best, unit).Concat(Margins(alternatives, best, certainty, unit))) is { Length: > 0 } text)
        {
            yield return new Paragraph(text);
        }

        List<(string Label, PolicyOutcome Outcome)> rows = [("Best", best), .. alternatives.ByFailureLimit.Select(each => ($"Best with N = {each.FailureLimit}", each))];
        if (alternatives.Present is { } present)
        {
            rows.Add(("Present policy", present.Outcome));
        }

        rows.Add(("At each failure", alternatives.AtEachFailure.Outcome));
        yield return new Heading("Policies: replace at age T or at failure N, whichever comes first");
        yield return Table("Policy", rows, unit);
    }

    public static TextTable Table(string subject, IEnumerable<(string Label, PolicyOutcome Outcome)> rows, TimeUnit unit) => new TextTable(
        [subject, $"T ({unit.Plural})", "N", $"Cost {unit.Each}", "Availability"],
        [.. rows.Select(row => new[]
        {
            row.Label,
            row.Outcome.HasAge ? Precise(row.Outcome.Age) : "none",
            row.Outcome.HasFailureLimit ? Count(row.Outcome.FailureLimit) : "none",

            // With no replacement the cost only tends to 0, which a table would show as if it were free.
            row.Outcome.HasCostRate && (row.Outcome.CostRate > 0 || row.Outcome.HasCycleLength) ? Precise(row.Outcome.CostRate) : None,
            row.Outcome.HasAvailability ? Availability(row.Outcome.Availability) : None,
        })]).WithoutEmptyColumns();

    /// <summary>What the uncertainty of the fit means for the decision, in sentences.</summary>
    public static IEnumerable<string> Doubts(Certainty certainty, TimeUnit unit)
    {
        if (certainty.BestAge is { } age)
        {
            yield return certainty.Verdict == Verdict.DoNotReplace
                ? $"Should there be a best age after all, it is {Rough(age.Lower)} {unit.Plural} or more "
                    + $"({Level(age.Level)} confidence)."
                : age.HasUpper
                    ? $"The {Level(age.Level)} interval for the best age is "
                        + $"{RoughRange(age.Lower, age.Upper)} {unit.Plural}."
                    : $"The {Level(age.Level)} interval for the best age runs from "
                        + $"{Rough(age.Lower)} {unit.Plural} to never.";
        }

        if (certainty.WorstExcessCost > 0)
        {
            yield return $"If the fit is off, this policy costs at most {Precise(certainty.WorstExcessCost)} {unit.Each} more than the true best ({Level(certainty.Level)} confidence).";
        }

        if (certainty.WorstAvailabilityLoss > 0)
        {
            yield return $"If the fit is off, this policy loses at most {Round(certainty.WorstAvailabilityLoss * 100)} points of availability ({Level(certainty.Level)} confidence).";
        }
    }

    public static string Ages(NearOptimalAges band) => (band.HasLower, band.HasUpper) switch
    {
        (true, true) => $"{Round(band.Lower)} to {Round(band.Upper)}",
        (true, false) => $"{Round(band.Lower)} or more",
        (false, true) => $"up to {Round(band.Upper)}",
        _ => "any",
    };

    private static IEnumerable<string> Savings(PolicyAlternatives alternatives, PolicyOutcome best, TimeUnit unit)
    {
        foreach (var (other, name) in new[] { (alternatives.Present, "the present policy"), (alternatives.AtEachFailure, "replacing at each failure") })
        {
            if (other is { HasSavingShare: true, SavingShare: > 1e-9 or < -1e-9 } && best.HasCycleLength)
            {
                string amount = $"{Precise(Math.Abs(other.Saving))} {unit.Each} ({Percent(Math.Abs(other.SavingShare))})";
                yield return other.Saving > 0 ? $"It saves {amount} against {name}." : $"It costs {amount} more than {name}.";
            }
        }
    }

    private static IEnumerable<string> Margins(PolicyAlternatives alternatives, PolicyOutcome best, Certainty? certainty, TimeUnit unit)
    {
        var bands = alternatives.NearOptimalAges.Select(band =>
            $"within {Level(band.Tolerance)} of the best at {Ages(band)} {unit.Plural}");
        IEnumerable<string> near = best.HasAge && alternatives.NearOptimalAges.Count > 0 ? [$"Replacing comes {string.Join(", and ", bands)}."] : [];
        return certainty is null ? near : Doubts(certainty, unit).Concat(near);
    }
}

using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Views;

/// <summary>The phrases of one advice, in round figures.</summary>
/// <param name="IsPart">Whether it is for a replaced part, and not for repairable systems.</param>
internal sealed record AdviceWords(TimeUnit Unit, bool IsPart)
{
    /// <summary>Whether several models were weighed. Otherwise the advice is the fitted model's own.</summary>
    public static bool IsWeighed(IList<Advice> advice) => advice is [{ HasExpectedRegret: true }, ..];

    public static string Weight(double share) => share switch
    {
        < 0.005 => "<1%",
        _ => Level(Math.Round(share, 2)),
    };

    public static string Title(PlausibleModel model) => model.Mode is "" ? model.Name : $"{model.Mode}: {model.Name}";

    public static string Against(Practice practice) => practice switch
    {
        Practice.PresentPolicy => "the present policy",
        Practice.RepairOnly => "repairing at today's ages",
        _ => "replacing at each failure",
    };

    /// <summary>The policy advised. For a plan of overhauls, its age is the interval between them.</summary>
    public static PolicyOutcome Advised(Advice advice) => advice.OverhaulPlan is { } plan
        ? new(OverhaulView.Outcome(plan)) { Age = plan.OverhaulInterval }
        : advice.Best;

    public static string Then(OverhaulPlan plan) =>
        plan.HasOverhauls ? $"and replace in place of the {Ordinal(plan.Overhauls + 1)}" : "and never replace";

    public static string AgeName(Advice advice) => advice.OverhaulPlan is null ? "age" : "interval";

    public string Age(Advice advice) => $"{Given(Digits(advice.RoundAge, 10))} {Unit.Plural}";

    /// <summary>The verdict and what to do.</summary>
    /// <param name="name">That of the systems, with a space after it. It may be empty.</param>
    public string Sentence(Advice advice, string name = "")
    {
        var best = advice.Best;
        if (advice.OverhaulPlan is { } plan)
        {
            return $"{advice.Certainty.Verdict}: overhaul {name}about every {Age(advice)}, {Then(plan)}"
                + $"{Yield(Advised(advice))}.";
        }

        string instead = best.FailureLimit > 1 ? $"within the limit that you fixed, replace {When(advice)}"
            : IsPart ? "run to failure"
            : best.HasFailureLimit ? "replace at each failure"
            : "repair each failure";
        string action = advice.Certainty.Verdict switch
        {
            Verdict.DoNotReplace => $"Do not replace {name}preventively: {instead}",
            var verdict when PolicyView.IsPreventive(best) => $"{verdict}: replace {name}{When(advice)}",
            _ => $"Tentative: do not replace {name}preventively yet, but {instead}",
        };
        return $"{action}{Yield(best)}.";
    }

    /// <summary>The words after "replace".</summary>
    public string When(Advice advice)
    {
        if (advice.OverhaulPlan is not null)
        {
            return Brief(advice.Best, advice.OverhaulPlan, advice.RoundAge);
        }

        string about = HasFixedAge(advice) ? "" : "about ";
        return advice.Best switch
        {
            { HasAge: false } => PolicyView.When(advice.Best, Unit),
            { HasFailureLimit: false } => $"{about}every {Age(advice)}{(IsPart ? " and on failure" : "")}",
            { FailureLimit: 1 } => $"at an age of {about}{Age(advice)} or on failure",
            var best => $"at an age of {about}{Age(advice)} or at the {Ordinal(best.FailureLimit)} failure",
        };
    }

    /// <summary>The words after "replace", for a table.</summary>
    /// <param name="age">The policy's, as it is to be shown.</param>
    public string Brief(PolicyOutcome policy, OverhaulPlan? plan, double age) => policy switch
    {
        _ when plan is { HasOverhauls: true } => $"after {Count(plan.Overhauls, "overhaul")}, every {Given(age)}",
        _ when plan is not null => $"never; overhaul every {Given(age)}",
        { HasAge: true, FailureLimit: > 1 } => $"at {Given(age)} or {Ordinal(policy.FailureLimit)} failure",
        { HasAge: true } => $"at {Given(age)} {Unit.Plural}",
        { FailureLimit: 1 } => "on failure only",
        _ => PolicyView.When(policy, Unit),
    };

    /// <summary>The saving, the range of the best age, and what being unsure costs.</summary>
    public IEnumerable<string> Figures(Advice advice)
    {
        var certainty = advice.Certainty;
        if (advice.Saving is { } saving)
        {
            yield return Saving(saving);
        }

        if (certainty.BestAge is { } ages)
        {
            yield return Advised(advice).HasAge
                ? $"The best {AgeName(advice)} is {AgeRange(ages)} ({Level(ages.Level)} sure)."
                : $"Should there be a best age after all, it is {Rough(ages.Lower)} {Unit.Plural} or more.";
        }

        string sure = Level((1 + certainty.Level) / 2);
        if (certainty.Verdict == Verdict.Tentative && advice.ExpectedExcessCost > 0 && !HasFixedAge(advice))
        {
            string worst = certainty.HasWorstExcessCost
                ? $", and is {sure} sure to cost under {Rough(certainty.WorstExcessCost)}"
                : "";
            yield return $"Being unsure is expected to cost {Rough(advice.ExpectedExcessCost)} {Unit.Each} "
                + $"({Weight(advice.ExpectedRegret)}){worst}.";
        }
        else if (certainty.WorstExcessCost > 0)
        {
            yield return $"It is {sure} sure to cost at most {Rough(certainty.WorstExcessCost)} {Unit.Each} "
                + "more than the true best.";
        }
        else if (certainty.WorstAvailabilityLoss > 0)
        {
            yield return $"It is {sure} sure to lose at most {Rough(100 * certainty.WorstAvailabilityLoss)} points "
                + "of availability.";
        }
    }

    public string AgeRange(Interval ages) => ages.HasUpper
        ? $"{RoughRange(ages.Lower, ages.Upper)} {Unit.Plural}"
        : $"anything from {Rough(ages.Lower)} {Unit.Plural} to never";

    private static bool HasFixedAge(Advice advice) =>
        advice is { HasRoundAge: true, Certainty.BestAge: null } && advice.RoundAge == advice.Best.Age;

    private string Yield(PolicyOutcome best) =>
        (best.CostRate > 0 ? $", at about {Rough(best.CostRate)} {Unit.Each}" : "")
        + (best.PresentValue > 0 ? $" (a present value of {Rough(best.PresentValue)})" : "")
        + (best.HasAvailability ? $", with {Availability(best.Availability)} availability" : "");

    private string Saving(AdviceSaving saving)
    {
        static string Signed(double amount) => $"{(amount < 0 ? "a loss of " : "")}{Rough(Math.Abs(amount))}";
        var (amount, range) = (saving.Amount.Value, saving.Amount.Interval);
        string size = $"about {Rough(Math.Abs(amount))} {Unit.Each} ({Weight(Math.Abs(saving.Share.Value))})";
        string bounds = range is not { HasLower: true, HasUpper: true } ? ""
            : range.Lower >= 0 ? $"; the {Level(range.Level)} range is {RoughRange(range.Lower, range.Upper)}"
            : $"; the {Level(range.Level)} range is from {Signed(range.Lower)} to "
                + $"{(range.Upper >= 0 ? "a saving of " : "")}{Signed(range.Upper)}";
        string why = saving.Against == Practice.RepairOnly
            ? ""
            : " It is still the better bet, because under some of the models the other would do far worse.";
        return amount >= 0
            ? $"It saves {size} against {Against(saving.Against)}{bounds}."
            : $"It most likely costs {size} more than {Against(saving.Against)}{bounds}.{why}";
    }
}

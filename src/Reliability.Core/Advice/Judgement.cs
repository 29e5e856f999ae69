using Reliability.Core.Lifetimes;
using Reliability.Core.Policies;
using static System.FormattableString;

namespace Reliability.Core.Advice;

/// <summary>What a verdict needs to know of the records.</summary>
/// <param name="Oldest">The greatest age seen.</param>
/// <param name="Unit">"part" or "system".</param>
internal sealed record RecordFacts(double Failures, double Oldest, string Unit)
{
    /// <summary>Whether the records end while there is still much to learn at greater ages.</summary>
    public bool AreCutShort { get; init; } = true;

    /// <summary>What is not recorded, and the models whose weight suggests that it matters.</summary>
    public (Notice Remedy, string[] Models)? Unrecorded { get; init; }
}

/// <summary>The verdict on a policy, and what would settle a tentative one.</summary>
internal sealed record Judgement(PolicyOutcome Best, RecordFacts Facts, PlausibleModel[] Models)
{
    private const double AllowedChance = 0.1;

    /// <summary>The weight under which the policy is a costly mistake.</summary>
    public double CostlyChance { get; init; }

    /// <summary>The weight under which the best age is near the oldest seen, or past it.</summary>
    public double LateChance { get; init; }

    /// <summary>The policy that is judged, if it has overhauls.</summary>
    public OverhaulPlan? Plan { get; init; }

    public bool IsAgeFixed { get; init; }

    public bool IsLimitFixed { get; init; }

    public bool IsFixedAgeCostly { get; init; }

    private bool IsBeyondData =>
        !IsAgeFixed && (Plan is null ? Best.Age : Plan.ReplacementAge ?? double.PositiveInfinity) > Facts.Oldest;

    private bool Replaces => Plan is not null || Best.Age is not null || (Best.FailureLimit > 1 && !IsLimitFixed);

    public (Verdict, string) Verdict(IEnumerable<string> onRecords)
    {
        string chance = Invariant($"{Math.Min(99, Math.Ceiling(100 * CostlyChance)):0}%");
        string?[] doubts =
        [
            CostlyChance > AllowedChance
                ? $"There is a chance of {chance} that this does over 10% worse than the best policy."
                : null,
            IsFixedAgeCostly ? "Another age than the one that was fixed is expected to do over 5% better." : null,
            IsBeyondData ? $"No {Facts.Unit} has been seen to last that long." : null,
            Facts.Failures < FitNotices.FewFailures
                ? Invariant($"There are fewer than {FitNotices.FewFailures} failures.")
                : null,
            .. onRecords,
        ];
        if (doubts.Any(doubt => doubt is not null))
        {
            return (Policies.Verdict.Tentative, string.Join(' ', doubts.OfType<string>()));
        }

        // The truth may be none of the models, so no more than this is claimed.
        string sure = CostlyChance < 0.05 ? "over 95%" : "over 90%";
        return (
            Replaces ? Policies.Verdict.Firm : Policies.Verdict.DoNotReplace,
            $"Across all the models that fit the records, it is {sure} sure to be within 10% of the best policy.");
    }

    public IEnumerable<Notice> Remedies()
    {
        if (IsBeyondData || (CostlyChance > AllowedChance && Facts.AreCutShort && LateChance > 0.15))
        {
            yield return new(
                "RUN_SOME_LONGER",
                $"Where a failure is safe, let a few {Facts.Unit}s run to twice the oldest age in the records.");
        }

        if (Facts.Unrecorded is var (remedy, names) && Facts.Failures >= 2 * FitNotices.FewFailures
            && Models.Where(model => names.Contains(model.Name)).Sum(model => model.Weight) > 0.5)
        {
            yield return remedy;
        }

        if ((CostlyChance > AllowedChance && !IsFixedAgeCostly) || Facts.Failures < FitNotices.FewFailures)
        {
            string wanted = Invariant($"{Math.Max(10, 2 * Facts.Failures):N0}");
            yield return new(
                "RECORD_MORE_FAILURES",
                $"Add the records of like {Facts.Unit}s, or run the study again at about {wanted} failures.");
        }
    }
}

using static System.FormattableString;

namespace Reliability.Core.Lifetimes;

/// <summary>
/// When every family is tried, another displaces the choice among the first four only by a margin. AICc alone would
/// take a rich model for about one plain sample in eight.
/// </summary>
internal static class WiderChoice
{
    /// <summary>Within this much BIC the data do not settle between a rich model and another.</summary>
    public const double BicMargin = 6;

    private const double AiccMargin = 4;
    private const double CloseBic = 2;
    private const int LeastFailuresForPlain = 20;

    /// <summary>Whether there are failures enough for a family to be chosen.</summary>
    public static bool IsEligible(FittedFamily family) => family.Distribution is not null
        && family.Sample.FailureCount >= family.Form switch
        {
            RichForm rich => rich.LeastFailures,
            { IsClassical: true } => 0,
            _ => LeastFailuresForPlain,
        };

    /// <summary>
    /// All the families, the chosen one first and the rest by BIC, given the choice among the first four.
    /// </summary>
    public static (IReadOnlyList<FittedFamily> Ranked, FamilyChoice Choice) Of(
        IReadOnlyList<FittedFamily> all, FittedFamily classical, FamilyChoice choice)
    {
        FittedFamily[] eligible = [.. all.Where(each => IsEligible(each) && !each.Form.IsClassical)];
        var plain = eligible.Where(each => each.Form is not RichForm).MinBy(each => each.Aicc);
        var rich = eligible.Where(each => each.Form is RichForm).MinBy(each => each.Bic);
        double? plainBic = all.Where(each => each.Form is not RichForm).Min(each => each.Bic);
        var (chosen, reason) = plainBic - rich?.Bic is >= BicMargin and var lead
            ? (rich!, Invariant($"The {rich!.Form.Name} beats every plain family by {lead:F1} in BIC."))
            : classical.Aicc - plain?.Aicc is >= AiccMargin and var gain
            ? (plain!, Invariant($"The {plain!.Form.Name} beats the {classical.Form.Name} by {gain:F1} in AICc."))
            : (classical, $"Of the first four families: {choice.Reason} No other does clearly better.");

        bool IsClose(FittedFamily other) => other != chosen && IsEligible(other) && (chosen.Form is RichForm
            ? other.Bic - chosen.Bic < CloseBic
            : other.Form is not RichForm && !other.IsRejected && other.Aicc - chosen.Aicc < 2);

        LifeFamily[] close = [.. all.Where(IsClose).Select(each => each.Form.Family)];
        var rest = all.Where(each => each != chosen).OrderBy(each => each.Bic ?? double.PositiveInfinity);
        var closeFamilies = chosen == classical ? choice.CloseFamilies.Union(close) : close;
        return ([chosen, .. rest], new(chosen.Form.Family, reason, [.. closeFamilies]));
    }
}

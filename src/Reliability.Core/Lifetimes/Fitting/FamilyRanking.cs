using static System.FormattableString;

namespace Reliability.Core.Lifetimes;

/// <summary>Orders the families by AICc, or by the index of fit under rank regression, and explains the choice.</summary>
internal static class FamilyRanking
{
    // Burnham and Anderson's rules of thumb: within 2 a model is as good, and beyond 10 it has no support.
    private const double CloseAicc = 2;
    private const double HopelessAicc = 10;
    private const double CloseIndex = 0.01;

    /// <summary>The candidates with the chosen one first; no choice when none has a fit.</summary>
    public static (IReadOnlyList<FittedFamily> Ranked, FamilyChoice? Choice) Of(IReadOnlyList<FittedFamily> candidates, LifeFitMethod method)
    {
        FittedFamily[] classical = [.. candidates.Where(each => each.Form.IsClassical)];
        if (classical.Length > 0 && classical.Length < candidates.Count)
        {
            var (first, choice) = Of(classical, method);
            return choice is null ? (candidates, null) : WiderChoice.Of(candidates, first[0], choice);
        }

        bool byIndex = method != LifeFitMethod.MaximumLikelihood;

        // Rounded, so that families which tie keep their order in any unit.
        double? origin = candidates.Max(each => each.LogLikelihood);
        FittedFamily[] fitted =
        [
            .. candidates.Where(each => each.Distribution is not null)
                .OrderBy(each => Math.Round((byIndex ? -each.IndexOfFit : each.Aicc + (2 * origin)) ?? double.PositiveInfinity, 9))
                .ThenBy(each => Math.Round((each.Form.FreeParameters + origin - each.LogLikelihood) ?? 0, 9)),
        ];
        if (fitted.Length == 0)
        {
            return (candidates, null);
        }

        var chosen = fitted.FirstOrDefault(each => !each.IsRejected && !(each.Aicc - fitted[0].Aicc > HopelessAicc)) ?? fitted[0];
        FittedFamily[] close = [.. fitted.Where(each => each != chosen && (chosen.IsRejected || !each.IsRejected) && AreClose(chosen, each, byIndex))];
        string reason = candidates.Count == 1 ? $"The {chosen.Form.Name} family was asked for." : Reason(chosen, fitted, close, byIndex);
        return ([chosen, .. fitted.Union(candidates).Where(each => each != chosen)], new(chosen.Form.Family, reason, [.. close.Select(each => each.Form.Family)]));
    }

    private static bool AreClose(FittedFamily chosen, FittedFamily other, bool byIndex) =>
        byIndex ? chosen.IndexOfFit - other.IndexOfFit < CloseIndex
        : (other.Aicc - chosen.Aicc ?? 2 * (other.Form.FreeParameters - chosen.Form.FreeParameters + chosen.LogLikelihood - other.LogLikelihood)) < CloseAicc;

    private static string Reason(FittedFamily chosen, FittedFamily[] fitted, FittedFamily[] close, bool byIndex)
    {
        if (fitted.Length == 1)
        {
            return $"The {chosen.Form.Name} is the only family that can be fitted to these lives.";
        }

        FittedFamily[] passedOver = [.. fitted.TakeWhile(each => each != chosen)];
        string merit = byIndex ? Invariant($"has the highest index of fit ({chosen.IndexOfFit:F4})")
            : chosen.Aicc is null ? "has the highest likelihood"
            : fitted.Any(each => each.Aicc is null) ? "is the only family simple enough to be ranked on so few lives"
            : "has the lowest AICc";
        return $"The {chosen.Form.Name} {merit}"
            + (passedOver.Length > 0 ? $" once the {Names(passedOver, "and")} {(passedOver.Length > 1 ? "are set aside, which their tests reject" : "is set aside, which its test rejects")}." : ".")
            + (chosen.IsRejected ? " Its test rejects it, but no other family does better." : "")
            + (close.Length > 0 ? $" The data cannot tell it from the {Names(close, "or")}." : "");
    }

    private static string Names(FittedFamily[] candidates, string conjunction) => candidates.Length == 1
        ? candidates[0].Form.Name
        : $"{string.Join(", ", candidates[..^1].Select(each => each.Form.Name))} {conjunction} {candidates[^1].Form.Name}";
}

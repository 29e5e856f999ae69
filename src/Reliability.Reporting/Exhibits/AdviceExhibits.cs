using OxyPlot;
using Reliability.Reporting.Charts;
using Reliability.Reporting.Views;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Exhibits;

/// <summary>Puts a study's advice at the head of its report, and the one fitted model among the evidence.</summary>
internal static class AdviceExhibits
{
    private const string Weighed = "The advice weighs several models of failures by how well each accounts for the "
        + "records, and the truth may be none of them. What follows is assumed of the one fitted model, or of all.";

    public static Exhibit Of(AnalyzeRepairableRequest request, AnalyzeRepairableResponse study, TimeUnit unit)
    {
        var own = RepairableExhibits.Of(request, study, unit);
        var more = study.Advice.Count > 1 ? FleetExhibits.OfRecords(study, unit) : [];
        return Leading(own, UnfailedSystems.Judged(study), new(unit, false), request.Problem?.Objective, more);
    }

    public static Exhibit Of(AnalyzeLifeRequest request, AnalyzeLifeResponse study, TimeUnit unit)
    {
        var more = LifeForecastExhibits.KeyFigures(study.Forecast, unit);
        var own = LifeExhibits.Of(request, study, unit);
        return Leading(own, study.Advice, new(unit, true), request.Problem?.Objective, more);
    }

    /// <param name="more">Key figures that hold whatever the advice.</param>
    private static Exhibit Leading(
        Exhibit textbook, IList<Advice> all, AdviceWords words, Objective? objective, IEnumerable<KeyFigure> more)
    {
        if (!AdviceWords.IsWeighed(all))
        {
            return textbook;
        }

        var main = AdviceView.Main(all);
        string prefix = all.Count > 1 ? $"{AdviceView.Names(main)}: " : "";
        return textbook with
        {
            KeyFigures = [.. all.Count == 1 ? KeyFigures(main, words) : OfFleet(all, words.Unit), .. more],
            Decision = Curves(main, prefix, words, new(objective ?? Objective.Cost, words.Unit)),
            Evidence = textbook.Decision.Concat(textbook.Evidence),
            Assumptions = [Weighed, .. textbook.Assumptions],
        };
    }

    private static IEnumerable<KeyFigure> KeyFigures(Advice advice, AdviceWords words)
    {
        var (best, certainty, unit) = (AdviceWords.Advised(advice), advice.Certainty, words.Unit);
        var policy = PolicyExhibits.KeyFigures(best, PolicyView.IsPreventive(best), null, null, null, unit).First();
        yield return !best.HasAge ? policy
            : advice.OverhaulPlan is { } plan ? new("Overhaul every", words.Age(advice), AdviceWords.Then(plan))
            : words.IsPart && !best.HasFailureLimit
                ? new("Replace every", words.Age(advice), "whatever the part's age, and on failure")
                : policy with { Value = words.Age(advice) };
        if (best.CostRate > 0)
        {
            yield return new(
                $"Cost {unit.Each}", Rough(best.CostRate), best.HasPresentValue ? "discounted" : "in the long run");
        }

        if (best.HasAvailability)
        {
            yield return new("Availability", Availability(best.Availability), "in the long run");
        }

        if (advice.Saving is { Share.Value: > 0 } saving)
        {
            string amount = $"{Rough(saving.Amount.Value)} {unit.Each} against {AdviceWords.Against(saving.Against)}";
            yield return new("Saves", AdviceWords.Weight(saving.Share.Value), amount);
        }

        string detail = best.HasAge && certainty.BestAge is { } ages
            ? $"best {AdviceWords.AgeName(advice)} {words.AgeRange(ages)} ({Level(ages.Level)} sure)"
            : $"expected to lose {AdviceWords.Weight(advice.ExpectedRegret)} against the best";
        yield return new("How sure", certainty.Verdict == Verdict.Tentative ? "Tentative" : "Firm", detail);
    }

    private static IEnumerable<KeyFigure> OfFleet(IList<Advice> all, TimeUnit unit)
    {
        var replaced = all.Where(each => PolicyView.IsPreventive(AdviceWords.Advised(each))).ToList();
        yield return replaced.Count == 0
            ? new("Planned replacement", "None", AdviceView.Verdicts(all))
            : new(
                "Replace preventively",
                Count(replaced.Sum(each => each.Systems.Count), "system"),
                AdviceView.Verdicts(replaced));
        var savers = all.Where(each => each.Saving is not null).ToList();
        if (savers.Sum(each => each.Saving.Amount.Value * each.Systems.Count) is > 0 and var saving)
        {
            var practices = savers.Select(each => AdviceWords.Against(each.Saving.Against)).Distinct();
            yield return new(
                $"Together they save {unit.Each}", Rough(saving), $"against {string.Join(" or ", practices)}");
        }
    }

    private static IEnumerable<Chart> Curves(Advice advice, string prefix, AdviceWords words, CostValley valley)
    {
        // The heaviest, but the one under which the advice does worst is always shown.
        var drawn = advice.Models.Where(model => model.Curve is { Ages.Count: > 1 }).ToList();
        var worst = drawn.MaxBy(model => model.Weight * model.Regret);
        var models = drawn.OrderByDescending(model => model == worst ? 2 : model.Weight).Take(Palette.Pens.Count)
            .OrderByDescending(model => model.Weight).ToList();
        if (models.Count == 0)
        {
            yield break;
        }

        double[] floors = [.. models.Select(model => model.Curve.Values.Min(valley.Loss))];
        double most = Math.Max(1.15 * floors.Max(), 1.8 * floors[0]);
        double least = Math.Max(0, floors.Min() - (0.1 * (most - floors.Min())));
        var (bottom, top) = valley.IsCost ? (least, most) : (Math.Max(0, 1 - most), 1 - least);
        string across = advice.OverhaulPlan is null ? "Replacement age" : "Interval between overhauls";
        var chart = new Chart(
            $"{prefix}{valley.Measure} under each plausible model",
            "Each line is one account of the records, with its weight. "
                + (advice.HasRoundAge
                    ? $"The advice is the {AdviceWords.AgeName(advice)} that loses least across them all."
                    : "No replacement age is expected to pay across them all."),
            Axes.Age(valley.Unit, models[0].Curve.Ages[^1], across),
            Axes.Of(valley.Measure, bottom, top, valley.IsCost ? null : Axes.Percent))
        {
            IsWide = true,
            Height = 340,
        };
        foreach (var (model, pen) in models.Zip(Palette.Pens))
        {
            string mode = model.Mode is "" ? "" : $"{Svg.Shorten(model.Mode)}: ";
            string name = $"{mode}{model.Name} ({AdviceWords.Weight(model.Weight)})";
            chart.Line(name, model.Curve, pen with { Thickness = 1.3 + (1.7 * model.Weight) });
        }

        if (advice.HasRoundAge)
        {
            chart.Rule($"Advice: {words.Age(advice)}", advice.RoundAge, new(Palette.Ink, LineStyle.Solid, 1.2));
        }

        yield return chart;
    }
}

using OxyPlot;
using Reliability.Reporting.Blocks;
using Reliability.Reporting.Charts;
using Reliability.Reporting.Views;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Exhibits;

/// <summary>What a report shows of a repair process, in place of what it shows of a power law.</summary>
internal static class ProcessExhibits
{
    public static IEnumerable<KeyFigure> KeyFigures(
        OverhaulPlan plan, PolicyOutcome without, Certainty? certainty, TimeUnit unit)
    {
        yield return new(
            "Overhaul every", $"{Round(plan.OverhaulInterval)} {unit.Plural}", OverhaulView.Then(plan, unit));
        if (plan.HasCostRate)
        {
            yield return new($"Cost {unit.Each}", Precise(plan.CostRate), "in the long run");
        }

        if (plan.HasAvailability)
        {
            yield return new("Availability", Availability(plan.Availability), "in the long run");
        }

        if (plan.HasCostRate && without.CostRate > plan.CostRate)
        {
            yield return new("Saves", Percent(1 - (plan.CostRate / without.CostRate)), "against no overhauls");
        }

        if (certainty is not null)
        {
            yield return new("How sure", $"{certainty.Verdict}", "");
        }
    }

    public static IEnumerable<Chart> FailureCharts(RepairableCharts? all, TimeUnit unit)
    {
        if (all?.Models is not [{ Fitted.Ages.Count: > 1 } charts])
        {
            yield break;
        }

        double lastAge = charts.Fitted.Ages[^1];
        var cumulative = new Chart(
            "Cumulative failures",
            "Steps are the record. The line is what the model expects, given each system's own repairs and overhauls.",
            Axes.Age(unit, lastAge),
            Axes.Of("Failures of a system", 0, 1.04 * charts.Fitted.Values.Concat(charts.Observed.Values).Max()));
        cumulative.Steps("Record", charts.Observed, 0, lastAge, new(Palette.Ink, Thickness: 1.1));
        cumulative.Line("Fit", charts.Fitted, Palette.Pens[0]);
        yield return cumulative;

        // A falling rate has no bound near age 0.
        var rate = new Chart(
            "Rate of failures (ROCOF)",
            "The fitted rate, averaged over the systems watched at each age. It drops where work took back wear.",
            Axes.Age(unit, lastAge),
            Axes.Of($"Failures {unit.Each}", 0, 1.04 * charts.Rocof.Values.Skip(1).Max()));
        rate.Line("Fit", charts.Rocof, Palette.Pens[0] with { Thickness = 1.4 });
        yield return rate;

        if (charts.VirtualAges.Where(each => each.Line.Ages.Count > 1).ToList() is [_, ..] systems)
        {
            yield return VirtualAge(systems, unit);
        }
    }

    public static IEnumerable<Chart> Ranking(FittedProcess details)
    {
        if (details.Ranking.Count == 0)
        {
            yield break;
        }

        var shown = details.Ranking.Take(RowChart.MostRows).ToList();
        var chart = RowChart.Bars(
            "Failure rate of each system, over that of an average one",
            $"Marks are the lower ends of the {Level(shown[0].RateRatio.Interval.Level)} intervals. "
                + "A bad actor's is above 1.",
            "Rate over average",
            [.. details.Ranking.Select(each => new Bar(
                each.System,
                each.RateRatio.Value,
                $"{Count(each.Failures)} against {Round(each.ExpectedFailures)}",
                each.IsBadActor ? "Bad actor" : "Within chance",
                each.IsBadActor ? Palette.Orange : Palette.Sky))]);
        var lowerEnds = shown.Select((each, row) => new DataPoint(each.RateRatio.Interval.Lower, row));
        chart.Marks("At least", lowerEnds, Palette.Ink, MarkerType.Diamond, 4);
        yield return chart;
    }

    public static (string Title, TextTable Table)? EverySystem(FittedProcess details) =>
        details.Ranking is { Count: > RepairableView.MostRows } all
            ? ($"All {Count(all.Count)} systems", ProcessView.RankingTable(all, all[0].RateRatio.Interval.Level))
            : null;

    private static Chart VirtualAge(List<VirtualAges> systems, TimeUnit unit)
    {
        double lastAge = systems.Max(each => each.Line.Ages[^1]);
        var chart = new Chart(
            "Virtual age",
            "How old a system acts, by the model. Each drop is the wear that a repair or an overhaul took back. "
                + "These are the systems with the most events.",
            Axes.Age(unit, lastAge),
            Axes.Of($"Virtual age ({unit.Plural})", 0, 1.1 * systems.Max(each => each.Line.Values.Max())))
        {
            IsWide = true,
        };
        chart.Line("Real age", [new(0, 0), new(lastAge, lastAge)], new(Palette.Grey, LineStyle.Dot, 1.4));
        foreach (var (each, pen) in systems.Zip(Palette.Pens))
        {
            chart.Line(each.System is "" ? "Fit" : Svg.Shorten(each.System), each.Line, pen with { Thickness = 1.4 });
        }

        return chart;
    }
}

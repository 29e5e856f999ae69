using OxyPlot;
using OxyPlot.Series;
using Reliability.Reporting.Blocks;
using Reliability.Reporting.Charts;
using Reliability.Reporting.Views;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Exhibits;

/// <summary>What a report shows of the parts in service.</summary>
internal static class LifeForecastExhibits
{
    private const int MostPartsListed = 1000;

    public static IEnumerable<KeyFigure> KeyFigures(LifeForecast? forecast, TimeUnit unit)
    {
        if (forecast?.Budget?.Total.Failures is { } failures)
        {
            string detail = failures.Interval is { } range
                ? $"{Level(range.Level)} range {LifeForecastView.Predicted(failures, Given)}"
                : "expected";
            yield return new($"Failures in {Given(forecast.Span)} {unit.Plural}", Round(failures.Value), detail);
        }
    }

    public static (string Title, TextTable Table)? EveryPart(LifeForecast? forecast, TimeUnit unit) =>
        forecast is { Parts.Count: > LifeForecastView.MostParts }
            ? ("The parts in service, the riskiest first",
                LifeForecastView.Parts(
                    forecast.Parts.Take(MostPartsListed), forecast.Parts.Count > MostPartsListed, unit))
            : null;

    public static IEnumerable<Chart> Charts(LifeForecast? forecast, TimeUnit unit)
    {
        if (forecast?.Budget?.Periods is not { Count: > 1 } periods)
        {
            yield break;
        }

        bool hasCosts = periods[0].Cost is not null;
        yield return Bars("Failures", periods, period => period.Failures, unit, isWide: !hasCosts);
        if (hasCosts)
        {
            yield return Bars("Cost", periods, period => period.Cost, unit, isWide: false);
        }
    }

    private static Chart Bars(
        string measure, IList<BudgetPeriod> periods, Func<BudgetPeriod, Estimate> amount, TimeUnit unit, bool isWide)
    {
        RectangleBarItem Bar(BudgetPeriod period, double inset, double bottom, double top) => new(
            double.Lerp(period.Start, period.End, inset), bottom, double.Lerp(period.End, period.Start, inset), top);

        double highest = periods.Select(amount).Max(each => Math.Max(each.Value, each.Interval?.Upper ?? 0));
        var chart = new Chart(
            $"{measure} in each period",
            "Parts come due in waves, so the periods differ from the long-run average.",
            Axes.Age(unit, periods[^1].End, "Time from now"),
            Axes.Of(measure, 0, 1.08 * highest))
        {
            IsWide = isWide,
        };
        chart.Boxes("Expected", periods.Select(period => Bar(period, 0.1, 0, amount(period).Value)), Palette.Sky);
        var ranges = from period in periods
                     let range = amount(period).Interval
                     where range is { HasUpper: true }
                     select Bar(period, 0.47, range.Lower, range.Upper);
        string name = $"{Level(amount(periods[0]).Interval?.Level ?? 0)} range";
        chart.Boxes(name, ranges, OxyColor.FromAColor(200, Palette.Ink));
        return chart;
    }
}

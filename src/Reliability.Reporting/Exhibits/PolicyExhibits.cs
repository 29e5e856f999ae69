using OxyPlot;
using OxyPlot.Series;
using Reliability.Reporting.Charts;
using Reliability.Reporting.Views;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Exhibits;

/// <summary>The key figures, the cost chart and the assumptions that every replacement policy has.</summary>
internal static class PolicyExhibits
{
    public const string LongRun = "Costs are long-run averages, in the currency in which they were given, with no inflation or discounting.";

    public static string OfCosts(Costs? costs) => costs is { DiscountRate: > 0 }
        ? "Costs are discounted from the start of their work. A rate is the level one with the same present value."
        : LongRun;

    public static IEnumerable<KeyFigure> KeyFigures(PolicyOutcome best, bool isPreventive, PolicyComparison? present, PolicyComparison? atFailure, Certainty? certainty, TimeUnit unit)
    {
        yield return best.HasAge ? new("Replace at", $"{Round(best.Age)} {unit.Plural}", best switch { { FailureLimit: > 1 } => $"or at the {Ordinal(best.FailureLimit)} failure", { FailureLimit: 1 } => "or on failure", _ => "and repair failures until then" })
            : isPreventive ? new("Replace at", $"{Ordinal(best.FailureLimit)} failure", "at any age")
            : new("Planned replacement", "None", best.HasFailureLimit ? "replace at each failure" : "repair each failure");
        if (best.HasCostRate && best.CostRate > 0)
        {
            yield return new(
                $"Cost {unit.Each}", Precise(best.CostRate), best.HasPresentValue ? "discounted" : "in the long run");
        }

        if (best.HasAvailability && best.HasCycleLength)
        {
            yield return new("Availability", Availability(best.Availability), "in the long run");
        }

        if ((present ?? atFailure) is { HasSavingShare: true, SavingShare: > 1e-9 } other && best.HasCycleLength)
        {
            yield return new("Saves", Percent(other.SavingShare), $"{Precise(other.Saving)} {unit.Each} against {(present is null ? "replacing at each failure" : "the present policy")}");
        }

        if (certainty is { Verdict: Verdict.Firm or Verdict.Tentative })
        {
            yield return new("How sure", $"{certainty.Verdict}", certainty.BestAge is { } age ? $"best age {RoundRange(age)} {unit.Plural} ({Level(age.Level)} confidence)" : "");
        }
    }

    /// <summary>The objective against age. The first curve is that of the best policy.</summary>
    public static Chart Curves(string prefix, CostValley valley, PolicyOutcome best, IEnumerable<NearOptimalAges> near, IReadOnlyList<(string Name, Curve Curve)> curves, bool isWide = false)
    {
        var (least, most) = valley.Frame(curves[0].Curve);
        var floors = curves.Select(each => valley.Frame(each.Curve).Least).ToList();

        // Room for the bottom of each other curve, unless that would flatten the best one.
        most = Math.Max(most, 1.08 * floors.Where(floor => floor < 12 * least).DefaultIfEmpty().Max());
        least = Math.Max(0, floors.Min() - (0.1 * (most - floors.Min())));
        var (bottom, top) = valley.IsCost ? (least, most) : (Math.Max(0, 1 - most), 1 - least);
        double lastAge = curves[0].Curve.Ages[^1];
        var bands =
            near.Where(_ => best.HasAge).GroupBy(band => band.Tolerance).OrderByDescending(same => same.Key).ToList();
        string caption = !best.HasAge ? "Replacing by age saves nothing, whichever age is chosen."
            : bands.Count > 0 ? $"Any age in the shaded bands is nearly as good as the best{(valley.IsCost ? "" : ", in downtime")}."
            : "The mark is the best of the policies that were allowed.";
        caption += curves.Any(each => each.Name.StartsWith("N = ", StringComparison.Ordinal)) ? " A limit N replaces sooner, at the Nth failure." : "";
        var chart = new Chart($"{prefix}{valley.Measure} against replacement age", caption, Axes.Age(valley.Unit, lastAge, "Replacement age"), Axes.Of(valley.Measure, bottom, top, valley.IsCost ? null : Axes.Percent))
        {
            IsWide = isWide,
            Height = 320,
        };
        foreach (var (index, same) in bands.Index())
        {
            var boxes = same.Select(band => new RectangleBarItem(
                band.HasLower ? band.Lower : 0, bottom, band.HasUpper ? Math.Min(band.Upper, lastAge) : lastAge, top));
            chart.Boxes(
                $"Within {Level(same.Key)}", boxes, OxyColor.FromAColor((byte)(45 + (45 * index)), Palette.Sky));
        }

        foreach (var (index, (name, curve)) in curves.Index())
        {
            bool isOffChart = floors[index] > most;
            chart.Line(isOffChart ? $"{name} (off the chart)" : name, curve, Palette.Pens[index] with { Thickness = index == 0 ? 2.6 : 1.4 });
        }

        if (best.HasAge)
        {
            chart.Marks($"Best: {Round(best.Age)} {valley.Unit.Plural}", [new(best.Age, valley.ValueOf(best))], Palette.Ink, size: 5.5);
        }

        return chart;
    }

    public static string NameOf(PolicyCurve curve) => curve.HasFailureLimit ? $"N = {Count(curve.FailureLimit)}" : "No failure limit";

    private static string RoundRange(Interval interval) => (interval.HasLower, interval.HasUpper) switch
    {
        (true, true) => $"{Round(interval.Lower)} to {Round(interval.Upper)}",
        (true, false) => $"at least {Round(interval.Lower)}",
        (false, true) => $"up to {Round(interval.Upper)}",
        _ => "any number of",
    };
}

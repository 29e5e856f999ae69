using Reliability.Reporting.Blocks;
using Reliability.V1;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Views;

/// <summary>
/// Puts the future of the parts in service into words: what will fail, which first, and what it will cost.
/// </summary>
internal static class LifeForecastView
{
    public const int MostParts = 10;

    public static IEnumerable<Block> Of(LifeForecast? forecast, TimeUnit unit)
    {
        if (forecast is null)
        {
            yield break;
        }

        yield return new Heading($"The parts in service over the next {Given(forecast.Span)} {unit.Plural}");
        if (forecast.PartsInService > 0)
        {
            yield return new Paragraph(FirstFailures(forecast));
            yield return Parts(forecast.Parts.Take(MostParts), forecast.Parts.Count > MostParts, unit);
        }

        if (forecast.Budget is not { } budget)
        {
            yield return new Paragraph(forecast.NoBudget.Message);
            yield break;
        }

        yield return new Heading(budget.HasReplacementAge
            ? $"To expect, replacing at {Round(budget.ReplacementAge)} {unit.Plural} and on failure"
            : "To expect, replacing on failure");
        if (budget.PartsOverdue > 0)
        {
            string are = budget.PartsOverdue == 1 ? "is" : "are";
            yield return new Paragraph($"{Count(budget.PartsOverdue, "part")} {are} overdue, and so replaced at once.");
        }

        string range = $"{Level(budget.Total.Failures.Interval?.Level ?? 0)} range";
        IEnumerable<string[]> total = budget.Periods.Count > 1 ? [Row("All", budget.Total)] : [];
        yield return new TextTable(
            [$"Period ({unit.Plural})", "Failures", range, "Planned", range, "Cost", range, "Present value"],
            [.. budget.Periods.Select(period => Row($"{Time(period.Start)} to {Time(period.End)}", period)), .. total])
            .WithoutEmptyColumns();
    }

    public static TextTable Parts(IEnumerable<RemainingLife> parts, bool isExtract, TimeUnit unit) => new TextTable(
        [
            isExtract ? "Riskiest parts" : "Part", "Count", $"Age ({unit.Plural})", "Chance of failing", "10% fail in",
            "Half fail in", "Mean left", "Due in",
        ],
        [.. parts.Select(part => new[]
        {
            part.Name.Length > 0 ? part.Name : $"record {Count(part.Record + 1)}",
            Count(part.Count),
            Round(part.Age),
            Percent(part.FailureChance),
            part.HasTenthFailedIn ? Round(part.TenthFailedIn) : None,
            part.HasHalfFailedIn ? Round(part.HalfFailedIn) : None,
            part.HasMeanRemaining ? Round(part.MeanRemaining) : None,
            part.HasDueIn ? Round(part.DueIn) : None,
        })]).WithoutEmptyColumns();

    /// <summary>The range of a count or a cost.</summary>
    public static string Predicted(Estimate? estimate, Func<double, string> figure) => estimate?.Interval switch
    {
        { HasLower: true, HasUpper: true } range => $"{figure(range.Lower)} to {figure(range.Upper)}",
        { HasLower: true } range => $"{figure(range.Lower)} or more",
        _ => None,
    };

    private static string FirstFailures(LifeForecast forecast)
    {
        var first = forecast.FirstFailures;
        string range = first.Interval is { } bounds ? $" ({Level(bounds.Level)} range {Predicted(first, Given)})" : "";
        string others = forecast.PartsTakenOut > 0
            ? $" That leaves out {Count(forecast.PartsTakenOut)} taken out."
            : "";
        return $"Of {Count(forecast.PartsInService, "part")} in service, expect {Round(first.Value)} to fail "
            + $"if none is replaced{range}.{others}";
    }

    private static string Time(double time) => Given(Digits(time, 10));

    private static string[] Row(string label, BudgetPeriod period) =>
    [
        label,
        Round(period.Failures.Value),
        Predicted(period.Failures, Given),
        period.PlannedReplacements is { } planned ? Round(planned.Value) : None,
        Predicted(period.PlannedReplacements, Given),
        period.Cost is { } cost ? Round(cost.Value) : None,
        Predicted(period.Cost, Round),
        period.HasPresentValue ? Round(period.PresentValue) : None,
    ];
}

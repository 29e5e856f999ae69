using Reliability.Reporting.Blocks;
using Reliability.V1;
using static Reliability.Reporting.Views.PlanWords;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Views;

/// <summary>Each year's work, parts and money under a schedule.</summary>
internal static class BudgetView
{
    public static IEnumerable<Block> Of(Schedule schedule)
    {
        if (schedule.Budget is not { } budget)
        {
            yield break;
        }

        static string Whole(double amount) => amount.ToString(amount < 100 ? "N1" : "N0", null);
        static string Between(Estimate amount, Func<double, string> written) =>
            $"{written(amount.Interval.Lower)} to {written(amount.Interval.Upper)}";
        static string Counted(Estimate count) =>
            count.Interval.Lower == count.Interval.Upper && count.Value == count.Interval.Lower
                ? $"{count.Value:N0}"
                : $"{Whole(count.Value)} ({Between(count, bound => $"{bound:N0}")})";

        var total = budget.Total;
        BudgetYears[] rows = [.. budget.Years, .. budget.Years.Count > 1 ? [total] : Array.Empty<BudgetYears>()];
        static string Name(BudgetYears years) => years.FirstYear == years.LastYear ? $"{years.FirstYear}" : "All";
        yield return new Heading(schedule.HasStartDate ? $"Budget from {schedule.StartDate}" : "Budget");
        yield return new TextTable(
            ["Year", "Stops", "Planned replacements", "Failures", "Defects found", "Parts"],
            [
                .. rows.Select(years => (string[])
                [
                    Name(years),
                    OrNone(years.HasStops, () => Count(years.Stops)),
                    Counted(years.PlannedReplacements),
                    Counted(years.FailureReplacements),
                    OrNone(total.FoundReplacements.Value > 0, () => Counted(years.FoundReplacements)),
                    Counted(years.Parts),
                ]),
            ]).WithoutEmptyColumns();
        if ((total.Cost ?? total.PartsCost) is not null)
        {
            yield return new Paragraph("In money:");
            yield return new TextTable(
                ["Year", "Cost", "Range", "Parts alone", "Present value"],
                [
                    .. rows.Select(years => (string[])
                    [
                        Name(years),
                        OrNone(years.Cost is not null, () => RoughMoney(years.Cost!.Value)),
                        Between(years.Cost ?? years.PartsCost, RoughMoney),
                        OrNone(years.PartsCost is not null, () => RoughMoney(years.PartsCost!.Value)),
                        OrNone(years.HasPresentValue, () => RoughMoney(years.PresentValue)),
                    ]),
                ]).WithoutEmptyColumns();
        }

        yield return new Paragraph("The budget starts from the parts' present ages. Each range holds the outcome with "
            + $"a chance of {Level(total.Parts.Interval.Level)}.");
    }
}

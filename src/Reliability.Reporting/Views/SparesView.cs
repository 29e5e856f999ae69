using Reliability.Reporting.Blocks;
using Reliability.V1;
using Reliability.Wording;
using static Reliability.Reporting.Views.PlanWords;

namespace Reliability.Reporting.Views;

/// <summary>What to stock, and when to order it.</summary>
internal static class SparesView
{
    public static IEnumerable<Block> Of(PlanSparesResponse response) =>
    [
        new Lead(LeadOf(response)),
        .. Stock(response.Parts, response.StockSummary, withEoq: true),
        .. Classes(response),
        .. Gathered("To check", response.Parts.Count, response.Parts.SelectMany(part => part.Notices.Select(notice => (part.Component, notice.Message)))),
    ];

    /// <summary>The stock that goes with a schedule.</summary>
    public static IEnumerable<Block> Stock(Schedule schedule) => Stock(
        [.. schedule.Components.Select(component => component.Stock)],
        schedule.StockSummary,
        withEoq: false,
        [.. schedule.Components.Select(component => component.PlannedPartsPerYear)]);

    /// <summary>The table of orders and its key; nothing when no part has a figure.</summary>
    /// <param name="withEoq">Whether the last column is the economic order quantity rather than the cost: both would not fit the page.</param>
    /// <param name="planned">The parts a year that a schedule takes of each.</param>
    public static IEnumerable<Block> Stock(
        IReadOnlyList<PartStock> parts, StockSummary summary, bool withEoq, double[]? planned = null)
    {
        if (parts.All(part => part is { Abc: null, Demand: null }))
        {
            yield break;
        }

        // The rate is cut, so that it is never shown above what it is.
        static string Share(double share) => $"{Math.Floor(share * 1000) / 10:0.0}%";
        bool hasPlanned = planned?.Any(count => count > 0) == true;
        yield return new Heading("What to stock");
        yield return new TextTable(
            [
                "Component", "ABC", "Order size", "Reorder point", "Service level", "Fill rate", "Parts a year",
                hasPlanned ? "Planned" : "From", withEoq ? "EOQ" : "Cost a year",
            ],
            [
                .. parts.Select((part, index) => (string[])
                [
                    part.Component,
                    OrNone(part.Abc is not null, () => part.Abc!.AbcClass.ToString()),
                    OrNone(part.Order is not null, () => Figures.Count(part.Order!.Quantity)),
                    OrNone(part.Reorder is not null, () => Figures.Count(part.Reorder!.Quantity)),
                    OrNone(part.Reorder is not null, () => Share(part.Reorder!.ServiceLevel)),
                    OrNone(part.Reorder is { HasFillRate: true }, () => Share(part.Reorder!.FillRate)),
                    OrNone(part.Demand is not null, () => Figures.Round(part.Demand!.PerYear)),
                    OrNone(
                        part.Demand is not null,
                        () => hasPlanned ? Figures.Round(planned![index]) : Basis(part.Demand!.Basis)),
                    OrNone(part.Order is not null && planned is null, () =>
                        withEoq ? Figures.Round(part.Order!.EconomicQuantity) : Money(part.YearlyStockCost)),
                ]),
            ]).WithoutEmptyColumns();
        string reserved = hasPlanned ? ", less those that planned work will take within the lead time," : "";
        string?[] key =
        [
            parts.Any(part => part.Reorder is not null)
                ? $"Order when the parts in stock and on order{reserved} fall to the reorder point: stock then lasts "
                    + $"until delivery at least {summary.ServiceLevel * 100:0.####}% of the time (the service level). "
                    + "The fill rate is the share of the parts asked for that are there at once."
                : null,
            parts.Any(part => part.Order is not null)
                ? $"The order size makes ordering plus holding cheapest{(withEoq ? "; EOQ is the same before rounding" : "")}."
                : null,
            parts.Any(part => part.Abc is not null) ? "Class A parts take the most money." : null,
        ];
        if (key.Any(sentence => sentence is not null))
        {
            yield return new Paragraph(string.Join(' ', key.OfType<string>()));
        }
    }

    private static string LeadOf(PlanSparesResponse response)
    {
        var (parts, summary) = (response.Parts, response.StockSummary);
        string? first = parts.FirstOrDefault(part => part is { Order.Quantity: > 0 } or { Reorder: not null }) switch
        {
            { Order.Quantity: > 0, Reorder: { } reorder } part => $"Order {Figures.Count(part.Order.Quantity)} of {part.Component} when stock falls to {Figures.Count(reorder.Quantity)}.",
            { Reorder: { } reorder } part => $"Order {part.Component} when stock falls to {Figures.Count(reorder.Quantity)}.",
            { } part => $"Order {Figures.Count(part.Order.Quantity)} of {part.Component} at a time.",
            null => null,
        };
        string?[] sentences =
        [
            first,
            summary.Classes is [var top, ..] && parts.Count > 1 ? $"Class A, {Figures.Count(top.Parts)} of {Figures.Count(parts.Count, "part")}, takes {Figures.Percent(top.Share)} of the money." : null,
            summary.HasYearlyStockCost ? $"Ordering and holding {Figures.Count(parts.Count(part => part.HasYearlyStockCost), "part")} costs {Money(summary.YearlyStockCost)} a year." : null,
            first is null ? "The list does not yet say enough to set an order: see what it needs below." : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static IEnumerable<Block> Classes(PlanSparesResponse response) => response.StockSummary.Classes.Count == 0 ? [] :
    [
        new Heading("Where the money goes"),
        new TextTable(
            ["Component", "ABC", "Usage value", "Share", "Running share", "Stock cost a year"],
            [
                .. response.Parts.Where(part => part.Abc is not null).Select(part => (string[])
                [
                    part.Component, part.Abc.AbcClass.ToString(), Money(part.Abc.UsageValue), $"{part.Abc.Share * 100:F1}%", $"{part.Abc.CumulativeShare * 100:F1}%",
                    OrNone(part.HasYearlyStockCost, () => Money(part.YearlyStockCost)),
                ]),
            ]).WithoutEmptyColumns(),
    ];
}

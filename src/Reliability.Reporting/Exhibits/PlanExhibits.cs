using Reliability.Reporting.Charts;
using Reliability.Reporting.Views;
using Reliability.V1;
using static Reliability.Reporting.Views.PlanWords;
using static Reliability.Wording.Figures;

namespace Reliability.Reporting.Exhibits;

/// <summary>What the reports on failure modes, spare parts and whole plans show.</summary>
internal static class PlanExhibits
{
    // So many fit in one row.
    private const int MostKeyFigures = 5;

    private static readonly string[] StockAssumptions =
    [
        "Demand for a part keeps its present rate, and each order arrives whole after its lead time.",
        "Prices do not depend on the size of an order, and stock is checked whenever a part is taken.",
    ];

    public static Exhibit Of(AnalyzeFailureModesResponse response)
    {
        var modes = response.FailureModes;
        int unsafeModes = modes.Count(each => each.Mode.Safety), undecided = modes.Count(each => each.Task == TaskKind.Unspecified);
        return new("Failure modes and tasks")
        {
            KeyFigures =
            [
                .. RiskFigures(modes),
                new("Failure modes", Count(modes.Count), undecided == 0 ? "each with a task" : $"{Count(undecided)} without a task yet"),
                .. modes.Any(each => each.Mode.HasSafety) ? [new("Threats to safety", Count(unsafeModes), "by the sheet's answers")] : Array.Empty<KeyFigure>(),
            ],
            Decision = Risks(modes),
            Assumptions =
            [
                Scores(modes),
                "Each task follows from the sheet's answers alone, which were not checked against failure records.",
            ],
        };
    }

    public static Exhibit Of(PlanSparesResponse response) => new("Spare parts")
    {
        KeyFigures =
        [
            .. StockCost(response.StockSummary, response.Parts),
            .. response.StockSummary.Classes.Select(each => new KeyFigure($"Class {each.AbcClass}", Count(each.Parts, "part"), $"{Percent(each.Share)} of the usage value")),
        ],
        Decision = Classes(response.Parts),
        Assumptions = StockAssumptions,
    };

    public static Exhibit Of(OptimizeInspectionRequest request) => new("Inspection interval")
    {
        Assumptions = request.Warning is null
            ? ["Failures come at a constant rate, and a check reveals every one."]
            : ["Defects arise at a constant rate, and each inspection has the same chance of finding one."],
    };

    public static Exhibit Of(PlanMaintenanceResponse plan, TimeUnit unit) => new("Maintenance plan")
    {
        KeyFigures = [.. KeyFigures(plan).Take(MostKeyFigures)],
        Decision = ScheduleChart.Of(plan.Schedule ?? new(), unit),
        Evidence =
        [
            .. Pareto("failures", "Failures a year", plan.Pareto?.ByCount),
            .. Pareto("downtime", "Hours of repair a year", plan.Pareto?.ByDowntime),
            .. Pareto("cost", "Cost of failures a year", plan.Pareto?.ByCost),
            .. Risks(plan.FailureModes),
            .. Classes(plan.Components.Select(component => component.Stock)),
        ],
        Assumptions =
        [
            "A replacement makes a component as good as new, and components fail independently of each other.",
            .. plan.FailureModes.Count > 0 ? [Scores(plan.FailureModes)] : Array.Empty<string>(),
            .. plan.YearlyCost is null ? Array.Empty<string>() : [PolicyExhibits.LongRun],
            .. plan.Components.Any(component => component.Stock is { Order: not null } or { Reorder: not null }) ? StockAssumptions : [],
        ],
    };

    private static string Scores(IEnumerable<RankedFailureMode> modes)
    {
        var risk = new RiskWords(modes);
        string scores = risk.IsRpn ? "Severity, occurrence and detection" : "Severity and occurrence";
        return $"{scores} are the sheet's own scores from 1 to 10. "
            + $"Their product, the {risk.Name}, ranks risks; it does not measure them.";
    }

    private static IEnumerable<KeyFigure> RiskFigures(IReadOnlyList<RankedFailureMode> modes)
    {
        var risk = new RiskWords(modes);
        if (modes[0].Rank > 0)
        {
            int tied = modes.Count(each => each.Rank == 1);
            string whose = tied > 1 ? $"shared by {Count(tied)} failure modes" : modes[0].Mode.Component;
            yield return new($"Highest {risk.Name}", $"{risk.ValueOf(modes[0])}", whose);
        }

        if (modes.Count(each => each.Rank == 0) is > 0 and var unscored)
        {
            yield return new("Unscored", Count(unscored), "not ranked, for want of a score");
        }
    }

    private static IEnumerable<KeyFigure> KeyFigures(PlanMaintenanceResponse plan)
    {
        var schedule = plan.Schedule ?? new();
        var tasks = ScheduleWords.Tasks(schedule).Select(each => each.Task).ToList();
        if (schedule.Machines.Where(machine => machine.HasStopIntervalDays).ToList() is [var only])
        {
            string first = only.Stops is [{ HasDate: true } stop, ..] ? $"first on {stop.Date}" : "for all its tasks";
            yield return new("Time between stops", ScheduleWords.Span(only.StopIntervalDays), first);
        }

        if (schedule.YearlyCost is { } cost)
        {
            int priced = tasks.Where(task => task.HasYearlyCost).DistinctBy(task => task.Component).Count();
            string scope = $"for {Count(priced)} of {Count(plan.Components.Count, "component")}";
            yield return new("The plan costs a year", RoughMoney(cost.Planned), scope);
            if (cost.SavingOnRunToFailure > 0)
            {
                string share = Percent(cost.SavingOnRunToFailure / cost.RunToFailure);
                yield return new(
                    "It saves a year", RoughMoney(cost.SavingOnRunToFailure), $"{share} against running to failure");
            }
        }

        var timed = tasks.FindAll(task => task.HasInterval);
        if (timed.Count > 0)
        {
            int tentative = timed.Count(task => task.Tentative);
            yield return new("Scheduled tasks", Count(timed.Count), tentative == 0 ? "none is tentative" : $"{Count(tentative)} tentative, on weak evidence");
        }

        if (timed.Count(task => task.Overdue) is > 0 and var overdue)
        {
            yield return new(
                "Overdue", Count(overdue), schedule.HasStartDate ? $"on {schedule.StartDate}" : "at the start");
        }

        foreach (var figure in StockCost(schedule.StockSummary, [.. schedule.Components.Select(each => each.Stock)]))
        {
            yield return figure;
        }
    }

    private static IEnumerable<KeyFigure> StockCost(StockSummary? stock, IReadOnlyList<PartStock> parts) => stock is { HasYearlyStockCost: true }
        ? [new("Stock costs a year", Money(stock.YearlyStockCost), $"to order and hold {Count(parts.Count(part => part.HasYearlyStockCost))} of {Count(parts.Count, "part")}")]
        : [];

    private static IEnumerable<Chart> Pareto(string subject, string measure, IReadOnlyList<ParetoEntry>? entries) => entries is not { Count: > 1 } ? [] :
    [
        RowChart.Ranked(
            $"Pareto chart of {subject}",
            $"When everything is run to failure, {Count(entries.Count(entry => entry.Vital))} of {Count(entries.Count)} components make up at least 80% of the {subject}.",
            measure,
            [.. entries.Select(entry => new Bar(entry.Name, entry.Value, $"{Round(entry.Value)} ({Percent(entry.Share)})", entry.Vital ? "The first 80%" : "The rest", entry.Vital ? Palette.Orange : Palette.Sky))],
            entries.Select(entry => entry.CumulativeShare)),
    ];

    private static IEnumerable<Chart> Risks(IReadOnlyList<RankedFailureMode> all)
    {
        var risk = new RiskWords(all);
        var modes = all.Where(each => each.Rank > 0).ToList();
        string leftOut = modes.Count < all.Count ? " The unscored failure modes have no bar." : "";
        var shared = all.CountBy(each => each.Mode.Component).Where(pair => pair.Value > 1)
            .Select(pair => pair.Key).ToHashSet();
        Bar BarOf(RankedFailureMode each) => new(
            shared.Contains(each.Mode.Component) && each.Mode.Name is not "" ? $"{each.Mode.Component}: {each.Mode.Name}" : each.Mode.Component,
            risk.ValueOf(each),
            $"{risk.ValueOf(each)} ({risk.Scores(each.Mode, '×')})",
            char.ToUpperInvariant(Task(each.Task)[0]) + Task(each.Task)[1..],
            ScheduleChart.ColourOf(each.Task));
        return modes.Count == 0 ? [] :
        [
            RowChart.Ranked(
                risk.IsRpn ? "Risk priority numbers" : "Criticality",
                $"Each bar is {risk.Formula('×')}, in the colour of the task that the sheet's answers lead to."
                    + leftOut,
                risk.IsRpn ? "Risk priority number (RPN)" : "Criticality",
                [.. modes.Select(BarOf)],
                modes.Select(each => each.CumulativeShare)),
        ];
    }

    private static IEnumerable<Chart> Classes(IEnumerable<PartStock> parts)
    {
        var ranked = parts.Where(part => part?.Abc is not null).OrderBy(part => part.Abc.CumulativeShare).ThenByDescending(part => part.Abc.UsageValue).ToList();
        return ranked.Count == 0 ? [] :
        [
            RowChart.Ranked(
                "ABC classes of the parts",
                "Class A parts take the most money, so their stock deserves the closest watch.",
                "Usage value (price × quantity)",
                ranked.ConvertAll(part => new Bar(
                    part.Component,
                    part.Abc.UsageValue,
                    $"{part.Abc.AbcClass}: {Money(part.Abc.UsageValue)} ({Percent(part.Abc.Share)})",
                    $"Class {part.Abc.AbcClass}",
                    part.Abc.AbcClass switch { AbcClass.A => Palette.Orange, AbcClass.B => Palette.Sky, _ => Palette.Grey })),
                ranked.Select(part => part.Abc.CumulativeShare)),
        ];
    }
}

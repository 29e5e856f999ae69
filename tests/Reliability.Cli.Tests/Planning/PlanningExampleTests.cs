using Reliability.V1;

namespace Reliability.Cli.Tests.Planning;

public sealed class PlanningExampleTests
{
    internal static readonly string[] Wrapper =
        ["plan", "--log", Repository.Example("wrapper-log.csv"), "--parts", Repository.Example("wrapper-parts.csv"), "--fmea", Repository.Example("wrapper-fmea.csv")];

    private static readonly string[] Hplc = ["plan", "--log", Repository.Example("hplc-lifetimes.csv"), "--parts", Repository.Example("hplc-parts.csv")];

    [Fact]
    public async Task The_wrapper_FMEA_gives_the_published_risks_categories_and_tasks()
    {
        var modes = AnalyzeFailureModesResponse.Parser.ParseJson(await Json("rcm", Repository.Example("wrapper-fmea.csv"))).FailureModes;
        Assert.Equal(
            [
                ("Cutting plate", 126, TaskKind.TimeDirected), ("Heater", 126, TaskKind.TimeDirected), ("Pusher shaft", 90, TaskKind.TimeDirected),
                ("PLC cable", 48, TaskKind.ConditionDirected), ("Sensor", 40, TaskKind.ConditionDirected),
            ],
            modes.Select(each => (each.Mode.Component, each.Rpn, each.Task)));
        Assert.All(modes, each => Assert.Equal(FailureCategory.B, each.Category));
    }

    [Theory]
    [InlineData("AAABC")]
    [InlineData("AABCC", "--class-a-limit", "0.7", "--class-b-limit", "0.9")]
    public async Task The_wrapper_parts_give_the_published_classes(string expected, params string[] limits) => Assert.Equal(
        expected, string.Concat(PlanSparesResponse.Parser.ParseJson(await Json(["spares", Repository.Example("wrapper-parts.csv"), .. limits])).Parts.Select(part => part.Abc.AbcClass)));

    [Fact]
    public async Task The_hplc_parts_give_the_published_classes_by_items() => Assert.Equal(
        [(3, 66.13), (4, 24.37), (7, 9.50)],
        PlanSparesResponse.Parser.ParseJson(await Json("spares", Repository.Example("hplc-parts.csv"), "--abc", "items")).StockSummary.Classes
            .Select(total => (total.Parts, Math.Round(100 * total.Share, 2))));

    // SciPy: maximum likelihood on the gaps between the dates, quadrature, and the root of the cost rate's slope.
    [Theory]
    [InlineData(0, 36.07211773840445, 52.05, 18.061623844167993, 20.47116067653788, 16_996_345.58122642, 46_545_645.37009259, "2021-01-12")]
    [InlineData(1, 45.72024951298343, 47.86666666666667, 22.371479786770585, 16.34646544443089, 9_364_956.682690479, 35_925_000.79277936, "2020-12-12")]
    [InlineData(2, 55.32083082228094, 65.46153846153847, 30.767559604015595, 11.869060686812086, 5_170_465.886324794, 35_628_532.15874269, "2021-01-19")]
    public async Task The_wrapper_plan_matches_an_independent_calculation(int index, double mttf, double mttr, double age, double demand, double cost, double runToFailure, string due)
    {
        var plan = PlanMaintenanceResponse.Parser.ParseJson(await Json(Wrapper)).Components[index];
        Close.Relative(mttf, plan.Mttf, Close.Solver);
        Close.Relative(mttr, plan.MttrMinutes);
        Close.Relative(mttr / ((mttf * 1440) + mttr), 1 - plan.Availability, Close.Solver);
        Close.Relative(age, plan.Tasks[0].Interval, Close.BestAge);
        Close.Relative(demand, plan.Stock.Demand.PerYear, Close.BestAge);
        Close.Relative(cost, plan.YearlyCost.Planned, Close.Solver);
        Close.Relative(runToFailure, plan.YearlyCost.RunToFailure, Close.Solver);
        Assert.Equal(due, plan.Tasks[0].Due[0].Date);
    }

    [Fact]
    public async Task The_hplc_plan_gives_ages_and_demands_without_failure_costs()
    {
        var plan = PlanMaintenanceResponse.Parser.ParseJson(await Json([.. Hplc, "--distribution", "weibull", "--method", "rank-regression"]));
        (double Age, double Demand, double RunToFailure)[] expected =
        [
            (190.02466791426883, 1.94993110941131, 1.411881926609069), (276.04149546736403, 1.329848949918751, 1.1949117965922103), (244.15419833816802, 1.5157795507464884, 1.1327566579360466),
        ];
        Assert.Equal(14, plan.Components.Count);
        foreach (var (figures, component) in expected.Zip(plan.Components))
        {
            Close.Relative(figures.Age, component.Tasks[0].Interval);
            Close.Relative(figures.Demand, component.Stock.Demand.PerYear);
            Close.Relative(figures.RunToFailure, component.RunToFailureDemand);
        }
    }

    [Fact]
    public async Task The_wrapper_plan_says_what_to_do_within_80_columns()
    {
        var run = (await CliRun.Of(Wrapper)).Succeeded();
        Assert.StartsWith("5 components: 3 to replace by age and 2 to inspect. The plan costs", run.Prose);
        Assert.Contains("Heater Replace after 22.4 days overdue 2020-12-12 126 B", run.Prose);

        // A month of 365/12 days over √(8/24 × 30/15).
        Assert.Contains("Sensor Inspect every 37.3 days", run.Prose);
        Assert.All(run.Output.Split('\n'), line => Assert.InRange(line.Length, 0, 80));
    }

    [Theory]
    [InlineData(1, 3, "A parts list would add", "An FMEA would add")]
    [InlineData(3, 5, "A failure log would add", "An FMEA would add")]
    [InlineData(5, 5, "A failure log would add", "A parts list would add")]
    public async Task One_file_is_enough_and_the_others_are_offered(int option, int components, string first, string second)
    {
        var run = (await CliRun.Of("plan", Wrapper[option], Wrapper[option + 1])).Succeeded();
        Assert.StartsWith($"{components} components", run.Prose);
        Assert.All([first, second], offer => Assert.Contains(offer, run.Error));
    }

    [Fact]
    public async Task Operating_hours_change_the_unit_but_not_the_dates_or_the_demand()
    {
        var plan = PlanMaintenanceResponse.Parser.ParseJson(await Json([.. Wrapper, "--hours-per-day", "8"])).Components[0];
        Close.Relative(8 * 18.061623844167993, plan.Tasks[0].Interval, Close.BestAge);
        Close.Relative(20.47116067653788, plan.Stock.Demand.PerYear, Close.BestAge);
        Assert.Equal("2021-01-12", plan.Tasks[0].Due[0].Date);
    }

    private static async Task<string> Json(params string[] args) => (await CliRun.Of([.. args, "--json"])).Succeeded().Output;
}

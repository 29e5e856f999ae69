using Reliability.V1;

namespace Reliability.Cli.Tests.Planning;

public sealed class ScheduleCommandTests : IDisposable
{
    private const string FiveParts = """
        component,shape,scale_days,planned_cost,failure_cost
        1,3.5,40,100,4600
        2,3,95,300,5000
        3,2.5,200,900,6000
        4,4,400,2000,9000
        5,1.1,300,800,2500
        """;

    private const string Defect =
        "--mtbf 400 --warning 30 --inspection-cost 50 --planned-cost 1000 --failure-replacement-cost 20000";
    private const string Hidden = "--mtbf 3000 --inspection-cost 80 --demand-interval 1500 --loss 500000";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(
        Defect + " --detection 0.8 --time-unit days", "Inspect every 15 days. That costs 7.733 a day, against 50.00")]
    [InlineData(Defect + " --warning-spread exponential", "Inspect every 8.75 hours. That costs 14.51 an hour")]
    [InlineData(Defect + " --detection 0.01", "Do not inspect")]
    [InlineData(Hidden, "Test every 38.1 hours. That costs 4.207 an hour")]
    public async Task Inspect_leads_with_the_interval_and_its_cost(string options, string lead) =>
        Assert.StartsWith(lead, (await CliRun.Of(["inspect", .. options.Split(' ')])).Succeeded().Prose);

    [Theory]
    [InlineData("inspect --mtbf 400 --inspection-cost 50", "Give --warning")]
    [InlineData("inspect --mtbf 400 --inspection-cost 50 --warning 30", "--planned-cost is required")]
    [InlineData("inspect " + Defect + " --loss 5", "Give one kind")]
    [InlineData("inspect " + Defect + " --detection 80", "--detection must be")]
    [InlineData("plan --parts - --stop-cost -1", "--stop-cost must be")]
    [InlineData("plan --parts - --years 31", "--years must be")]
    [InlineData("plan --parts - --start-date 5.2.2024", "--start-date must be")]
    [InlineData("plan --parts - --yearly-discount-rate 0.05", "--yearly-discount-rate has no bearing")]
    [InlineData("plan --parts - --years 2 --discount-rate 0.05", "0.000133")]
    public async Task Bad_options_are_named(string line, string error) =>
        (await CliRun.WithInput(FiveParts, line.Split(' '))).Refused(error);

    [Theory]
    [InlineData("component,shape,scale\nSeal,2,40", "names no unit")]
    [InlineData("component,installed_units,set_size\nBelt,8,6", "whole sets of 6")]
    [InlineData("component,warning_days,detection_chance\nSeal,30,80", "row 2")]
    [InlineData("component,2023-01,2023-02,2023-04\nBag,1,0,2", "skip or repeat a period at \"2023-04\"")]
    public async Task Bad_parts_are_named(string parts, string error) =>
        (await CliRun.WithInput(parts, "plan", "--parts", "-")).Refused(error);

    [Theory]
    [InlineData("scale_days", "40", "no life without a shape")]
    [InlineData("detection_chance", "80%", "need a warning time")]
    [InlineData("warning_days", "30", "Its warning time is not used")]
    [InlineData("demand_interval_days", "900", "No loss at a demand is counted")]
    public async Task A_figure_that_lacks_its_partner_is_pointed_out(string header, string cell, string notice) =>
        Assert.Contains(
            notice,
            (await CliRun.WithInput($"component,{header}\nSeal,{cell}", "plan", "--parts", "-")).Succeeded().Prose);

    [Fact]
    public async Task A_parts_list_alone_gives_a_schedule_to_pin_up()
    {
        var run = (await CliRun.WithInput(
            FiveParts, "plan", "--parts", "-", "--stop-cost", "500", "--stop-every", "7", "--start-date", "2024-02-05",
            "--years", "2")).Succeeded();

        // 106.1391, 124.85 and 254.0246 a day.
        Assert.StartsWith(
            "Stop the machine every 2 weeks. 5 components: 4 to replace and 1 to run to failure. The plan costs "
                + "38,700 a year, 6,830 less than separate stops and 54,000 less than running to failure.",
            run.Prose);
        Assert.Contains("Mon 2024-03-04 Replace 1, 2.", run.Prose);
        Assert.Contains("Budget from 2024-02-05", run.Prose);
        Assert.All(run.Output.Split('\n'), line => Assert.InRange(line.Length, 0, 80));
    }

    [Fact]
    public async Task Rows_for_several_machines_keep_their_units_and_ages()
    {
        const string Parts = """
            Machine;Part;Installed;Beta;Eta (weeks);PM cost;Failure cost;Age (days);Shape
            Press 1;Seal;2;3;20;100;4000;500;round
            Press 2;Seal;;3;20;100;4000;0;round
            """;
        var run = await CliRun.WithInput(Parts, "plan", "--parts", "-", "--stop-cost", "100", "--json");
        var machines = PlanMaintenanceResponse.Parser.ParseJson(run.Succeeded().Output).Schedule.Machines;
        Assert.Equal(
            [("Press 1", 2, true), ("Press 2", 1, false)],
            machines.Select(each => (each.System, each.Tasks[0].Parts, each.Tasks[0].Overdue)));
    }

    [Theory]
    [InlineData("2023-01,2023-02,2023-03,2023-04,2023-05,2023-06", 12)]
    [InlineData("Jun 2023,May 2023,Apr 2023,Mar 2023,Feb 2023,Jan 2023", 12)]
    [InlineData("Oct,Nov,Dec,Jan,Feb,Mar", 12)]
    [InlineData("01/01/2023,01/02/2023,01/03/2023,01/04/2023,01/05/2023,01/06/2023", 12)]
    [InlineData("2023-01-31,2023-02-28,2023-03-31,2023-04-30,2023-05-31,2023-06-30", 12)]
    [InlineData("2023-01-02,2023-01-09,2023-01-16,2023-01-23,2023-01-30,2023-02-06", 365 / 7.0)]
    [InlineData("2023-W50,2023-W51,2023-W52,2024-W01,2024-W02,2024-W03", 365 / 7.0)]
    [InlineData("Week 1,Week 2,Week 3,Week 4,Week 5,Week 6", 365 / 7.0)]
    [InlineData("Q3 2022,Q4 2022,Q1 2023,Q2 2023,Q3 2023,Q4 2023", 4)]
    [InlineData("2018,2019,2020,2021,2022,2023", 1)]
    public async Task A_history_is_read_in_any_period(string headers, double periodsInYear)
    {
        var run = await CliRun.WithInput(
            $"component,lead_time_days,{headers}\nBag,30,5,5,5,5,5,5", "spares", "-", "--json");
        var demand = PlanSparesResponse.Parser.ParseJson(run.Succeeded().Output).Parts[0].Demand;
        Assert.Equal(DemandBasis.History, demand.Basis);
        Close.Relative(5 * periodsInYear, demand.PerYear);
    }

    // By the history's own months 9 would do, but the withdrawal that sets off an order takes the stock below the
    // point.
    [Theory]
    [InlineData("belts.csv", 12, 12)]
    [InlineData("withdrawals.csv", 14, 16)]
    public async Task Sets_and_lumps_raise_the_reorder_point(string file, int least, int most)
    {
        var run = await CliRun.Of("spares", Path.Combine(Repository.Root, "tests", "Data", "exports", file), "--json");
        Assert.InRange(
            PlanSparesResponse.Parser.ParseJson(run.Succeeded().Output).Parts[0].Reorder.Quantity, least, most);
    }

    [Fact]
    public async Task A_deviation_is_for_the_period_of_the_demand_beside_it()
    {
        async Task<long> Point(string parts) => PlanSparesResponse.Parser
            .ParseJson((await CliRun.WithInput(parts, "spares", "-", "--lead-time-days", "30", "--json")).Succeeded()
                .Output).Parts[0].Reorder.Quantity;

        // The normal rule gives 98.6 + 1.645 × 19.9 = 131, without skew or undershoot.
        long monthly = await Point("part,monthly demand,std dev\nBolt,100,20");
        Assert.InRange(monthly, 131, 137);
        Assert.Equal(monthly, await Point("part,yearly_demand,demand_deviation\nBolt,1200,69.282"));
    }

    [Fact]
    public async Task The_calendar_is_the_same_each_time_and_keeps_names_as_text()
    {
        const string Parts =
            "component,machine,shape,scale_days,planned_cost,failure_cost\n\"a\\n;b,\nEND:VEVENT\",P,3.5,40,100,4600";
        async Task<string> Calendar(string name)
        {
            (await CliRun.WithInput(
                Parts, "plan", "--parts", "-", "--stop-every", "28", "--start-date", "2024-02-05", "--out",
                folder.PathOf(name))).Succeeded();
            return File.ReadAllText(folder.PathOf(name));
        }

        string calendar = await Calendar("a.ics");
        string[] lines = calendar.Replace("\r\n ", "").Split("\r\n");
        Assert.Equal(calendar, await Calendar("b.ics"));
        Assert.Equal(
            (13, 13),
            (lines.Count(line => line == "END:VEVENT"),
                lines.Where(line => line.StartsWith("UID:", StringComparison.Ordinal)).Distinct().Count()));
        Assert.Contains("DTSTART;VALUE=DATE:20240304", lines);
        Assert.Contains(lines, line => line.StartsWith(@"SUMMARY:Stop P: Replace a\\n\;b\,", StringComparison.Ordinal));
    }
}

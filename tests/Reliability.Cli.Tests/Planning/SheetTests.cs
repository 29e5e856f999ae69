using Reliability.V1;

namespace Reliability.Cli.Tests.Planning;

public sealed class SheetTests
{
    [Theory]
    [InlineData("rcm", "component,severity,occurrence,detection\nA,5,5,5\nB,11,5,5", "row 3", "severity must be from 1 to 10, but is 11")]
    [InlineData("rcm", "component,severity,occurrence,detection\nA,5,0,5", "row 2", "occurrence must be from 1 to 10")]
    [InlineData("rcm", "component,severity,occurrence,detection\nA,5,5,2.5", "row 2", "\"detection\" is not a whole number")]
    [InlineData("rcm", "component,severity,occurrence,detection\nA,5,5,5\n,4,4,4", "row 3", "--fill-down")]
    [InlineData("rcm", "component,severity,occurrence,detection,safety\nA,5,5,5,maybe", "row 2", "neither yes nor no")]
    [InlineData("rcm", "component,severity,detection\nA,5,5", "no occurrence column", "--column occurrence=NAME")]
    [InlineData("spares", "component,unit_price\nA,5\nB,-5", "row 3", "unit price must be 0 or more, but is -5")]
    [InlineData("spares", "component,unit_price\nSeal,5\nBelt,6\nseal,7", "row 4", "component must be listed once")]
    [InlineData("spares", "component,unit_price,holding_rate\nA,5,0", "row 2", "holding rate must be")]
    [InlineData("spares", "component,unit_price,holding_rate\nA,5,20", "row 2", "0.2 for 20%")]
    [InlineData("spares", "component,date,quantity_used\nA,1900-01-01,1\nA,2024-01-05,1", "leaps", "--usage-years")]
    [InlineData("spares", "component,holding_cost\nA,0", "row 2", "holding cost must be a finite number above 0")]
    [InlineData("spares", "component,holding_rate,holding_cost\nA,0.1,3", "row 2", "both a holding rate and a holding cost")]
    [InlineData("spares", "component,mean life\nA,300", "\"mean life\" names no unit", "(days)")]
    [InlineData("spares", "component,failures (per month)\nA,3", "speaks of months", "--column failures=NAME")]
    public async Task A_faulty_sheet_is_refused_with_the_place_and_the_field(string command, string sheet, string place, string problem) =>
        (await CliRun.WithInput(sheet, command, "-")).Refused(place, problem);

    [Theory]
    [InlineData("component,repair\nA,30", "names no unit", "--parts", "-")]
    [InlineData("component,labour_cost\nA,1\nB,-1", "row 3: the labour cost", "--parts", "-")]
    [InlineData("component,time\nA,30\nA,40", "--time-unit", "--log", "-")]
    [InlineData("component,time (days)\nA,30\nB,40\nB,-4", "row 4", "--log", "-")]
    [InlineData("component,time (cycles)\nA,30\nA,40", "--use-per-year", "--log", "-")]
    [InlineData("component,time (days)\nA,30\nA,40", "--use-per-year must be at most a whole year, 366", "--log", "-", "--use-per-year", "2340")]
    [InlineData("component,unit_price\nA,1", "--service-level must be from 0.5", "--parts", "-", "--service-level", "95")]
    [InlineData("component,unit_price\nA,1", "--method has no use without --log", "--parts", "-", "--method", "mle")]
    [InlineData("component,unit_price\nA,1", "--fmea-sheet has no use without --fmea", "--parts", "-", "--fmea-sheet", "1")]
    [InlineData("component\nA", "--seed has no use without --log", "--parts", "-", "--seed", "2")]
    [InlineData("component\nA", "--date-column has no use without --log", "--parts", "-", "--date-column", "x")]
    [InlineData("component\nA", "--abc has no use without --parts", "--fmea", "-", "--abc", "items")]
    [InlineData("component,unit_price\nA,1", "must end in .csv or .xlsx", "--parts", "-", "--out", "plan.xls")]
    [InlineData("", "Only one of", "--parts", "-", "--fmea", "-")]
    [InlineData("", "at least one of")]
    public async Task A_plan_that_would_mislead_is_refused(string input, string problem, params string[] options) =>
        (await CliRun.WithInput(input, ["plan", .. options])).Refused(problem);

    // Each is 24 parts a year, 100 an order, 12 a year to hold and 14 days to deliver: an EOQ of 20.
    [Theory]
    [InlineData("component,yearly_demand,unit_price,order_cost,holding_rate,lead_time_days\nSeal,24,100,100,0.12,14")]
    [InlineData("Part,Demand (per month),Price,Ordering cost,Holding rate (% per month),Lead time (weeks)\nSeal,2,$100,$100,1,2")]
    [InlineData("Part,Usage,Usage (months),Price,Order cost,Holding cost (%),Lead time\nSeal,36,18,100,100,12,14")]
    [InlineData("Part,Installed,Mean life (months),Order cost,Holding cost,Lead time (hours)\nSeal,6,3,100,12,336")]
    [InlineData("Suku cadang;Pemakaian;Periode (tahun);Harga satuan;Biaya pesan;Biaya simpan;Waktu tunggu (hari)\nSeal;60;2,5;Rp 1.000;Rp 100;Rp 12;14")]
    public async Task A_parts_list_means_the_same_in_any_units(string sheet)
    {
        var part = PlanSparesResponse.Parser.ParseJson((await CliRun.WithInput(sheet, "spares", "-", "--json")).Succeeded().Output).Parts[0];
        Close.Relative(20, part.Order?.EconomicQuantity);
        Close.Relative(24 * 14 / 365.0, part.Reorder?.LeadTimeDemand);
    }

    [Fact]
    public async Task An_FMEA_is_read_with_short_headers_merged_cells_and_a_hidden_column()
    {
        const string Sheet = "Item;Function;Failure mode;Cause;Effect;S;O;D;Hidden;Safety;Outage;FF\nValve;Relieve;Stuck;Rust;Burst;9;2;8;yes;yes;yes;yes\n;Seal;Leaks;Wear;Drip;2;5;2;no;no;no;no";
        var modes = AnalyzeFailureModesResponse.Parser.ParseJson((await CliRun.WithInput(Sheet, "rcm", "-", "--fill-down", "--json")).Succeeded().Output).FailureModes;
        Assert.Equal(
            [("Valve", "Relieve Stuck Rust Burst", 144, FailureCategory.DA), ("Valve", "Seal Leaks Wear Drip", 20, FailureCategory.C)],
            modes.Select(each => (each.Mode.Component, $"{each.Mode.Function} {each.Mode.Name} {each.Mode.Cause} {each.Mode.Effect}", each.Rpn, each.Category)));
    }

    [Fact]
    public async Task A_misspelt_name_and_a_single_date_are_both_listed()
    {
        var run = (await CliRun.WithInput("component,date\nHeatr,2020-01-01", "plan", "--log", "-", "--parts", Repository.Example("wrapper-parts.csv"))).Succeeded();
        Assert.StartsWith("6 components", run.Prose);
        Assert.Contains("The nearest name there is \"Heater\". The log holds no life of it", run.Prose);
    }

    [Fact]
    public async Task Each_withdrawal_repeats_the_installed_units_and_its_dates_can_be_settled()
    {
        const string Ledger = "component,date,quantity_used,installed_units\nSeal,01/02/2024,2,4\nSeal,03/04/2024,1,4";

        (await CliRun.WithInput(Ledger, "spares", "-")).Refused("--date-order day-first");
        var run = await CliRun.WithInput(Ledger, "plan", "--parts", "-", "--parts-date-order", "day-first", "--json");

        // Three parts from February to April.
        var plan = PlanMaintenanceResponse.Parser.ParseJson(run.Succeeded().Output);
        Assert.Equal(12, plan.Components[0].Stock.Demand.PerYear, 1e-9);
        Assert.Equal(4, plan.Schedule.Machines[0].Tasks[0].Parts);
    }

    [Fact]
    public async Task The_empty_columns_of_the_months_to_come_are_no_history()
    {
        const string Sheet = "component,Jan 2024,Feb 2024,Mar 2024,Apr 2024,May 2024\nSeal,10,10,10,,";

        var run = (await CliRun.WithInput(Sheet, "spares", "-", "--json")).Succeeded();

        Assert.Equal(120, PlanSparesResponse.Parser.ParseJson(run.Output).Parts[0].Demand.PerYear, 1e-9);
        Assert.Contains("\"Apr 2024\" and \"May 2024\". If nothing was taken then, write 0.", run.Error);
    }
}

using static Reliability.Cli.Tests.Import.Importing;

namespace Reliability.Cli.Tests.Import;

/// <summary>
/// What would change the records is asked about, and the option that is offered then gives the right ones.
/// </summary>
public class DoubtTests
{
    private const string TwoAssets = "Asset,Date,Type\nA,2024-01-11,Repair\nA,2024-01-31,Repair\nB,2024-01-06,Repair";

    private static readonly string[] Month = ["--in-service", "2024-01-01", "--observed-to", "2024-01-31"];

    [Theory]
    [InlineData("Date,Reason\n2024-01-06,Breakdown\n2024-01-11,Changeover", "--event Changeover=ignore", ": 5 (0,30]")]
    [InlineData("Date,Text\n2024-01-06,seal leaks\n2024-01-11,PM-round", "--event PM-round=ignore", ": 5 (0,30]")]
    [InlineData("WO,Date\nW1,2024-01-06\nW1,2024-01-07\nW2,2024-01-11", "--column order=WO", ": 5 10 (0,30]")]
    [InlineData(
        "Site,Asset,Date\nEast,P1,2024-01-06\nWest,P1,2024-01-11",
        "--column site=Site",
        "East P1: 5 (0,30]; West P1: 10 (0,30]")]
    [InlineData("Vehicle,Date\n5986,2024-01-06\n0,2024-01-11", "--where 'Vehicle!='", "5986: 5 (0,30]")]
    [InlineData("Date,zq\n2024-01-06,06:00\n2024-01-06,18:00", "--time-of-day-column zq", ": 5.25 5.75 (0,30]")]
    [InlineData("Date,Description\n2024-01-06,P1\n2024-01-11,P2\n2024-01-16,P1", "--system-column Description",
        "P1: 5 15 (0,30]; P2: 10 (0,30]")]
    [InlineData("Date,Order class\n2024-01-06,Z1\n2024-01-11,Z2\n2024-01-16,Z1", "--event-column 'Order class'", null)]
    public void In_a_log(string log, string options, string? history)
    {
        Refuses(() => Histories(log, Month), Quoted(options));
        Assert.Equal(history, history is null ? null : Histories(log, [.. Month, .. Split(options)]).Text());
    }

    [Theory]
    [InlineData("Hours,Failure mode\n5,Wear\n7,None", "--event None=end", ": 5 7+")]
    [InlineData("Hours,Status\n5,2\n7,1\n6,2", "--event 2=failure", null)]
    [InlineData("Life,zq\n900,500\n700,100\n1200,300", "--column origin=zq", ": 400 600 900")]
    [InlineData("Life,zq\n900,500\n700,100\n1200,300", "--entry-column zq", ": 900@500 700@100 1200@300")]
    [InlineData("Hours,Failure date\n5,2024-01-06\n7,\n9,2024-01-09", "--time-column Hours", null)]
    [InlineData("Hours\n0\n7", "--where 'Hours>0'", ": 7")]
    [InlineData("Hours,Failures\n10,4\n20,3\n30,5\n40,2", "--counts at-age", ": 10x4 20x3 30x5 40x2")]
    [InlineData("zq,xv\n100,200\n300,450\n500,600", "--lower-column zq --upper-column xv", ": (100,200] (300,450] "
        + "(500,600]")]
    public void In_a_table_of_lives(string table, string options, string? lives)
    {
        Refuses(() => Lives(table), Quoted(options));
        Assert.Equal(lives, lives is null ? null : Lives(table, Split(options)).Text());
    }

    [Theory]
    [InlineData("Vintage")]
    [InlineData("Model year")]
    public void Years_that_go_with_the_assets_may_be_their_ages(string header) => Refuses(
        () =>
            Histories($"Asset,{header},Date\nA,1990,2024-01-06\nB,2001,2024-01-11\nA,1990,2024-01-16"), "--in-service");

    [Fact]
    public void A_date_that_stands_for_unknown_is_not_a_failure()
    {
        const string Log = "Date\n1900-01-01\n2024-01-01\n2024-01-06\n2024-01-11\n2024-01-21";

        Refuses(() => Histories(Log), Quoted("--where 'Date>1900-01-01'"));
        Assert.Equal(": 5 10 20", Histories(Log, "--where", "Date>1900-01-01").Text());
    }

    [Theory]
    [InlineData("Hours,Still running\n5,x\n7,", ": 5+ 7")]
    [InlineData("Failure times,Right censored\n310,880\n520,", ": 310 520 880+")]
    [InlineData("Monate,zq,xv\n4,50,3\n8,47,2\n12,45,5\n16,40,1", ": (0,4]x3 (4,8]x2 (8,12]x5 (12,16]x1 16+x39")]
    [InlineData("Hours,Planned\n5,X\n7,", ": 5+ 7")]
    [InlineData("Hours,Mode\n5,Wear\n7,Suspended", ": 5 7+")]
    [InlineData("time,days\n86400,1\n432000,5\n259200,3", ": 1 5 3")]
    [InlineData("Years lower,Years upper\n0,1\n1,3", ": (0,1] (1,3]")]
    [InlineData("Part,Hours\nSeal,5\nSeal.,7\nＳｅａｌ,9", "Seal: 5 7 9")]
    [InlineData("Month,Shipped,2024-02,2024-03,2024-04\n2024-01,10,1,2,", ": (0,1]x1 (1,2]x2 2+x7")]
    [InlineData("Hours,zq\n500,1\n700,2\n900,2\n950,7", null)]
    public void What_the_file_settles_is_not_asked(string table, string? lives) => Assert.Equal(
        lives ?? ": 500 700 900 950", Lives(table, lives is null ? ["--ignore-column", "*"] : []).Text());

    [Fact]
    public void A_code_page_is_asked_about_only_if_it_matters()
    {
        static byte[] Log(string header) =>
            System.Text.CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes(
                $"Hours,{header}\n5,Задвижка\n7,Муфта");

        Assert.Equal(": 5 7", Lives(Log("Remarks")).Text());
        Refuses(() => Lives(Log("Part")), "--encoding windows-1251");
    }

    [Fact]
    public async Task Columns_of_units_qualify_the_figures_of_a_parts_list()
    {
        const string Parts = "Part,Price,Price unit,Annual usage,Lead time,Lead time unit\nBolt,25,100,4000,2,weeks";
        const string Clean = "component,unit_price,yearly_demand,lead_time_days\nBolt,0.25,4000,14";
        static Task<CliRun> Spares(string list) => CliRun.WithInput(list, "spares", "-", "--json");

        Assert.Equal((await Spares(Clean)).Succeeded().Output, (await Spares(Parts)).Succeeded().Output);
        (await Spares("Part,Price,Currency,Annual usage\nA,5,JPY,1\nB,5,USD,1")).Refused("one currency");
    }

    private static string Quoted(string options) => OperatingSystem.IsWindows() ? options.Replace('\'', '"') : options;

    private static string[] Split(string options) => options.Replace("'", "", StringComparison.Ordinal).Split(' ');

    [Theory]
    [InlineData("B,2099-12-31,Repair", "Date<2099-12-31")]
    [InlineData("B,2099-12-31,Other", "Type=Repair")]
    [InlineData("B,2024-03-01,Repair", "Date<2024-02-01")]
    public void A_date_that_is_left_out_does_not_end_the_log(string row, string condition) => Assert.Equal(
        ": 10 20 5 25+", Lives($"{TwoAssets}\n{row}", "--in-service", "2024-01-01", "--where", condition).Text());

    [Fact]
    public void Rows_of_other_work_show_how_long_the_log_was_kept()
    {
        string[] options = ["--in-service", "2024-01-01", "--where", "Type=Repair"];

        // Day 45,332 of a spreadsheet is 2024-02-10.
        Assert.Equal(": 10 20 10+ 5 35+", Lives($"{TwoAssets}\nB,2024-02-10,Other", options).Text());
        Assert.Equal(": 10 20 10+ 5 35+", Lives($"{TwoAssets}\nB,45332,Other", options).Text());
    }

    [Theory]
    [InlineData("--where", "Date>=2024-01-20")]
    [InlineData("--only", "Date>=2024-01-20")]
    [InlineData("--where", "Date<2024-01-20", "--observed-to", "2024-03-01")]
    public void Failures_are_not_left_out_of_a_time_that_counts(params string[] options)
    {
        Refuses(() => Lives(TwoAssets, ["--in-service", "2024-01-01", .. options]), "--observed-from");
        Refuses(() => Histories(TwoAssets, ["--in-service", "2024-01-01", .. options]), "--observed-from");
    }

    [Fact]
    public void Nor_are_they_by_a_column_of_years_beside_the_dates() => Refuses(
        () => Histories("Date,Year\n2023-05-01,2023\n2024-05-01,2024", "--in-service", "2023", "--where", "Year=2024"),
        "row 2",
        "--observed-from");

    [Theory]
    [InlineData("time,event\n10,failure\n30,failure\n50,end", "time<20")]
    [InlineData("lower,upper,count\n0,10,2\n10,20,3\n20,30,5", "upper<=20")]
    public void Nor_are_they_left_out_by_age(string table, string condition) =>
        Refuses(() => Histories(table, "--where", condition), "their time would still count");

    [Theory]
    [InlineData("Hours\n310\n4198+\n520\n> 900", ": 310 4198+ 520 900+")]
    [InlineData("Hours\n4198+\n310", ": 4198+ 310")]
    [InlineData("Part;Hours;Count\nSeal;310,5;2\nSeal;4198,5 +;30", "Seal: 310.5x2 4198.5+x30")]
    [InlineData("Seal,Belt\n310,77+\n4198+,20\n12,", "Seal: 310 4198+ 12; Belt: 77+ 20")]
    [InlineData("time,event\n310,failure\n4198+,suspension", ": 310 4198+")]
    public void A_plus_marks_a_survivor(string table, string lives) => Assert.Equal(lives, Lives(table).Text());

    [Fact]
    public void A_plus_is_heeded_or_refused_in_every_layout()
    {
        const string Inspected = "time,count\n10,2\n20,3\n30,1\n40,4\n40+,25";

        Assert.Equal("A: 10 30 (0,50]; B: (0,70]", Histories("system,time\nA,10\nA,30\nA,50+\nB,70+").Text());
        Assert.EndsWith("(30,40]x4 40+x25", Lives(Inspected, "--counts", "per-period").Text());
        Refuses(() => Lives("time,event\n310,failure\n4198+,failure"), "row 3", "says that it failed");
        Refuses(() => Lives("lower,upper\n10,20\n30,40+"), "row 3", "lower bound");
        Refuses(() => Lives("time,count\n13,2\n29,5+"), "row 3", "lower bound");
    }

    [Theory]
    [InlineData("2023-Q1", "2023-Q2", "2023-Q4")]
    [InlineData("Q1 2023", "Q2 2023", "Q4 2023")]
    [InlineData("1Q23", "2Q23", "4Q23")]
    public void Failures_may_be_counted_by_quarter(string first, string second, string fourth)
    {
        var periods = Histories($"Quarter,Failures\n{first},2\n{second},3\n{fourth},7").Groups[0].Systems[0];
        string chart = $"Quarter,Shipped,{second},{fourth}\n{first},10,1,2";

        Assert.Equal(
            [(0, 90, 2), (90, 181, 3), (181, 273, 0), (273, 365, 7)],
            periods.PeriodCounts.Select(each => (each.Lower, each.Upper, each.Count)));
        Assert.Equal(": (0,3]x1 (6,9]x2 9+x7", Lives(chart).Text());
    }

    [Theory]
    [InlineData("2024-02-01", "2024-05-31", "0 1 0 0")]
    [InlineData(null, "2024-05-01", "0 0 1 0")]
    [InlineData(null, null, "0 0 1")]
    public void The_months_without_a_row_count_as_far_as_the_log_is_complete(string? from, string? to, string counts)
    {
        string[] options =
        [
            "--in-service", "2024-01-01",
            .. from is null ? [] : new[] { "--observed-from", from },
            .. to is null ? [] : new[] { "--observed-to", to },
        ];

        var periods = Histories("Asset,Month\nA,2024-03", options).Groups[0].Systems[0].PeriodCounts;

        Assert.Equal(counts, string.Join(' ', periods.Select(period => period.Count)));
    }

    [Fact]
    public void A_date_that_only_fills_its_cell_gives_an_asset_no_years()
    {
        static string Log(string header, string date) => $"Asset,Date,{header}\nA,2024-01-11,{date}";
        string[] start = ["--in-service", "2024-01-01"];

        Refuses(() => Histories(Log("Retired", "2099-12-31"), start), "--observed-to 2024-01-11");
        Refuses(() => Lives(Log("Retired", "2030-01-01"), start), "--observed-to 2024-01-11");
        Assert.Equal("A: 10", Histories(Log("Retired", "31.12.9999"), start).Text());
        Assert.Equal("A: 10 (0,30]", Histories(Log("Retired", "2024-01-31"), start).Text());
        Refuses(() => Lives(Log("Installed", "1900-01-01")), "row 2", "unknown date");
    }

    [Fact]
    public void One_failure_mode_is_not_studied_by_leaving_the_others_out()
    {
        const string Table = "time,mode\n10,leak\n20,wear\n30,leak\n40,wear";

        Says(Lives(Table).Report, "For a fit of each, give --mode-column");
        Says(Lives(Table, "--where", "mode=leak").Report, "failed in other ways", "--mode-column");
    }

    [Theory]
    [InlineData("")]
    [InlineData("n/a")]
    public void A_period_whose_count_is_missing_is_not_given_one_failure(string count)
    {
        string log = $"Month,Failures\n2024-01,3\n2024-02,0\n2024-03,2\n2024-04,{count}";

        Refuses(() => Histories(log), "row 5", "Failures");
        var periods = Histories(log, "--observed-to", "2024-04-01").Groups[0].Systems[0].PeriodCounts;
        Assert.Equal([3, 0, 2], periods.Select(period => period.Count));
    }
}

using static Reliability.Cli.Tests.Import.Importing;

namespace Reliability.Cli.Tests.Import;

public class DatedLogTests
{
    private const string Log = """
        asset,date,type,site
        A,2024-01-11,repair,north
        A,2024-01-31,repair,north
        A,2024-01-21,repair,north
        B,2024-01-16,inspection,north
        C,2024-01-06,repair,south
        """;

    [Theory]
    [InlineData("2024-01-31", 30)]
    [InlineData("2024/1/31", 30)]
    [InlineData("20240131", 30)]
    [InlineData("45322", 30)]
    [InlineData("31/01/2024", 30)]
    [InlineData("1/31/24", 30)]
    [InlineData("31.01.2024 06.00", 30.25)]
    [InlineData("31-Jan-24", 30)]
    [InlineData("Rabu, 31 Januari 2024", 30)]
    [InlineData("January 31st, 2024 6:00 PM", 30.75)]
    [InlineData("2 Mei 2024 12:00 AM", 122)]
    [InlineData("2024-01-31T12:00:00.000Z", 30.5)]
    [InlineData("2024-01-31 12:00+07:00", 30.5)]
    [InlineData("2024-01-31 24:00", 31)]
    public void Dates_are_read_in_their_usual_forms(string date, double days) =>
        Assert.Equal([days], Histories($"asset;date\nA;{date}", "--in-service", "2024-01-01").Groups[0].Systems[0].FailureAges);

    [Fact]
    public void Times_with_different_offsets_are_compared_as_instants() =>
        Assert.Equal(": 23", Histories("date\n2024-03-30T12:00+01:00\n2024-03-31T12:00+0200", "--time-unit", "hours").Text());

    [Fact]
    public void The_order_of_day_and_month_comes_from_the_column_the_file_or_the_user()
    {
        const string Ambiguous = "date\n01/02/2024\n01/03/2024";
        Refuses(() => Histories(Ambiguous), "row 2", "--date-order day-first");
        Assert.Equal(": 29", Histories(Ambiguous, "--date-order", "day-first").Text());
        Assert.Equal(": 1", Histories(Ambiguous, "--date-order", "month-first").Text());
        Assert.Equal(": 1 12", Histories($"{Ambiguous}\n01/14/2024").Text());
        Assert.Equal(": 29", Histories("date,closed\n01/02/2024,13/02/2024\n01/03/2024,").Text());
        Refuses(() => Histories("date\n13/02/2024\n02/14/2024"), "row 3", "month first", "row 2");
        Refuses(() => Histories("date\n2024-01-01\n2023-02-29"), "row 3", "not a day of the calendar");
        Refuses(() => Histories(Log, "--in-service", "01/02/2023"), "--in-service", "year-month-day");
    }

    [Fact]
    public void Without_a_date_of_service_the_first_record_is_age_zero()
    {
        var read = Histories(Log, "--where", "TYPE=Repair", "--observed-to", "2024-02-10");

        Assert.Equal("A: 10 20 (0,30]; C: (0,35]", read.Text());
        Says(read.Report, "first record was taken for age zero", "Left out", "\"B\"");
    }

    [Fact]
    public void A_filter_keeps_assets_as_exposure_unless_it_chooses_among_assets()
    {
        string[] window = ["--in-service", "2024-01-01", "--observed-to", "2024-02-10"];

        Assert.Equal("A: 10 20 30 (0,40]; B: (0,40]; C: 5 (0,40]", Histories(Log, [.. window, "--where", "type!=inspection"]).Text());
        Assert.Equal("A: 10 20 30 (0,40]; B: (0,40]", Histories(Log, [.. window, "--where", "type=repair", "--only", "site=north"]).Text());
        Assert.Equal(
            "B: (0,40]; C: 5 (0,40]", Histories(Log, [.. window, "--where", "asset=b", "--where", "asset=c"]).Text());
        Says(Histories(Log, [.. window, "--where", "site=north"]).Report, "\"C\"", "--only");
        Refuses(() => Histories(Log, "--where", "type=repairs"), "no row passes", "\"repair\" and \"inspection\"");
        Refuses(() => Histories(Log, "--where", "kind=repair"), "the columns are");
    }

    [Fact]
    public void The_window_bounds_the_failures_and_the_rest_are_reported()
    {
        var read = Histories(Log, "--only", "asset=A", "--in-service", "2024-01-01", "--observed-from", "2024-01-15", "--observed-to", "2024-01-25");

        Assert.Equal("A: 20 (14,24]", read.Text());
        Says(read.Report, "1 row used", "not after --observed-from (row 2)", "after the end of observation (row 3)");
    }

    [Fact]
    public void Operating_hours_a_day_turn_dates_into_hours()
    {
        var read = Histories(Log, "--only", "asset=A", "--hours-per-day", "16");

        Assert.Equal(("A: 160 320", TimeUnit.Hour), (read.Text(), read.Unit));
        Refuses(() => Histories(Log, "--hours-per-day", "25"), "at most 24");
        Refuses(() => Histories(Log, "--hours-per-day", "8", "--time-unit", "days"), "operating hours");
        Refuses(() => Histories(Log, "--time-unit", "cycles"), "cannot be turned into cycles");
    }

    [Fact]
    public void Columns_give_each_asset_its_own_window()
    {
        const string Fleet = "asset,since,date,retired\nA,2024-01-01,2024-01-05,2024-01-09\nB,2024-01-11,,\nC,2024-01-03,2024-01-04,";

        Assert.Equal("A: 4 (0,8]; B: (0,10]; C: 1 (0,18]", Histories(Fleet, "--in-service", "since", "--observed-to", "2024-01-21").Text());
        Refuses(() => Histories($"{Fleet}\nA,2024-01-02,2024-01-06,", "--in-service", "since"), "row 5", "differs from 2024-01-01");
        Refuses(() => Histories(Log, "--in-service", "2024-01-08"), "row 6", "before \"C\" went into service");
        Refuses(() => Histories("asset,date\nA,2024-01-05\nA,\n"), "row 3", "is empty");
    }

    [Fact]
    public void Start_and_end_rows_bound_a_log() => Assert.Equal(
        "A: 4 24 (0,9] (19,29]",
        Histories("asset,date,event\nA,2024-01-01,installed\nA,2024-01-05,failure\nA,2024-01-07,PM\nA,2024-01-10,end\nA,2024-01-20,start\nA,2024-01-25,failure\nA,2024-01-30,end").Text());

    [Fact]
    public void Rows_at_one_instant_are_one_failure_unless_kept()
    {
        const string Twice = "Tanggal;Jam\n2024-01-01;00:00\n2024-01-02;06:00\n2024-01-02;06:00\n2024-01-02;12:00";

        Assert.Equal(": 1.25 1.5", Histories(Twice).Text());
        Assert.Equal(": 1.25 1.25 1.5", Histories(Twice, "--keep-duplicates").Text());
    }

    [Fact]
    public void Lives_run_between_replacements_on_each_asset()
    {
        const string Parts = "asset,part,date,event\nA,Seal,2024-01-11,failure\nB,Seal,2024-01-13,failure\nA,Seal,2024-01-16,preventive\nA,Belt,2024-01-21,failure";
        var read = Lives(Parts, "--in-service", "2024-01-01", "--observed-to", "2024-01-31", "--survivors", "logged");

        Assert.Equal("Seal: 10 5+ 15+ 12 18+; Belt: 20 10+", read.Text());
        Assert.Equal([false, true], read.Components.Select(component => component.IsInOrder));
        Assert.Equal((new DateTime(2024, 1, 13), new DateTime(2024, 1, 31)), (read.Components[0].LastReplacement, read.Components[0].ObservedTo));
        Assert.Equal("standard input, row 4", read.Components[0].Locate("records[1].suspension_age"));
        Assert.Equal("Seal: 5+@3 15+ 18+@1; Belt: 10+", Lives(Parts, "--observed-from", "2024-01-14", "--observed-to", "2024-01-31").Text());
        Says(Lives(Parts).Report, "give --observed-to");
    }

    [Fact]
    public void Repair_times_come_from_a_duration_or_from_start_and_finish()
    {
        Assert.Equal(": 90 1500", Lives("start,finish\n2024-01-01 23:00,2024-01-02 00:30\n2024-01-05 08:00,2024-01-06 09:00", "--repair-times").Text());
        Assert.Equal(": 2", Lives("date,downtime (min)\n2024-01-01,30\n2024-01-01,120\n2024-01-09,", "--repair-times", "--time-unit", "hours").Text());
        Assert.Equal("Seal: 55 80", Lives("component,repair_minutes\nSeal,55\nSeal,80", "--repair-times").Text());
        Refuses(() => Lives("start,finish\n2024-01-02 23:00,2024-01-02 00:30", "--repair-times"), "row 2", "finishes before it starts");
    }

    [Fact]
    public void A_repair_time_is_never_given_a_unit_by_guess()
    {
        const string Bare = "date,duration\n2024-01-01,3\n2024-01-09,4";

        Refuses(() => Lives(Bare, "--repair-times"), "--repair-unit");
        Says(Lives(Bare).Report, "repair times were left out", "--repair-unit");
        Assert.Equal([3, 4], Lives(Bare, "--repair-unit", "hours").Components[0].RepairTimes);
    }

    [Fact]
    public void An_option_that_the_layout_cannot_use_is_refused()
    {
        Refuses(() => Histories(Log, "--end", "5"), "--end is for a table of ages");
        Refuses(() => Histories("time\n5", "--observed-to", "2024-01-01"), "--observed-to is for a dated log");
        Refuses(() => Histories(Log, "--count-column", "site"), "--count-column has no use");
        Refuses(() => Histories("date,time\n2024-01-01,5"), "--date-column or --time-column");
    }
}

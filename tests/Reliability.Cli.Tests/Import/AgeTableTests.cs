using static Reliability.Cli.Tests.Import.Importing;

namespace Reliability.Cli.Tests.Import;

public class AgeTableTests
{
    [Theory]
    [InlineData("system,time,event\nA,9,failure\nB,40,end\nA,30,end\nA,5,failure\nA,9,failure")]
    [InlineData("Mesin;Umur;Status\nA;5;Rusak\nA;9;rusak\nA;9;RUSAK\nA;30;Akhir\nB;40;akhir")]
    [InlineData("asset,age,failed\nA,5,1\nA,9,1\nA,9,1\nA,30,0\nB,40,0")]
    [InlineData("asset,age,censored\nA,5,0\nA,9,0\nA,9,0\nA,30,1\nB,40,1")]
    [InlineData("asset,age,remark\nA,5,F\nA,9,F\nA,9,F\nA,30,S\nB,40,S")]
    [InlineData("asset,age,event\nA,5,\nA,9,\nA,9,\nA,30,end\nB,40,end")]
    [InlineData("system,time,end\nA,5,30\nA,9,30\nA,9,\nB,,40")]
    [InlineData("system,time,event,count\nA,5,failure,1\nA,9,failure,2\nA,30,end,\nB,40,end,")]
    [InlineData("system,TBF,event\nA,5,failure\nB,40,end\nA,4,failure\nA,0,failure\nA,21,end")]
    [InlineData("No,A (h),B (h)\n1,5,\n2,9,\n3,9,-\nend,30,40")]
    public void Every_layout_gives_the_same_fleet_with_its_ties(string text) => Assert.Equal("A: 5 9 9 (0,30]; B: (0,40]", Histories(text).Text());

    [Theory]
    [InlineData("Failure #,Time (h)\n1,50\n2,70\n3,90", ": 50 70 90")]
    [InlineData("Failure,A,B\n1,50,40\n2,70,\n3,90,", "A: 50 70 90; B: 40")]
    public void A_column_that_numbers_the_failures_holds_no_events(string text, string expected) => Assert.Equal(expected, Histories(text).Text());

    [Fact]
    public void Systems_side_by_side_may_be_numbered() => Assert.Equal("101: 5 9; 102: 7", Histories("No;101;102\n1;5;7\n2;9;").Text());

    [Theory]
    [InlineData("A,10,start\nA,15,failure\nA,20,end\nA,30,start\nA,40,end", "A: 15 (10,20] (30,40]")]
    [InlineData("A,40,end\nA,30,start\nA,20,end", "A: (0,20] (30,40]")]
    [InlineData("A,20,end\nA,30,start\nA,35,failure", "A: 35 (0,20] (30,]")]
    [InlineData("A,20,end\nA,20,start\nA,30,end", "A: (0,20] (20,30]")]
    [InlineData("A,50,start\nA,30,end", "A: (50,30]")]
    [InlineData("A,-5,failure\nA,9,failure\nA,7,end", "A: -5 9 (0,7]")]
    public void Starts_pair_with_ends_and_ranges_are_left_to_the_server(string rows, string expected) => Assert.Equal(expected, Histories($"system,time,event\n{rows}").Text());

    [Theory]
    [InlineData("A,20,end\nA,30,end", "row 3: observation of \"A\" ends again")]
    [InlineData("A,20,start\nA,30,start", "row 3: observation of \"A\" starts again")]
    [InlineData("A,20,failure\nA,30,exploded", "row 3: \"exploded\" in \"event\" is not a known event")]
    [InlineData("A,20,failure\n,30,end", "--fill-down")]
    [InlineData("A,,failure", "row 2: \"time\" is empty")]
    public void Rows_that_cannot_be_laid_out_are_refused(string rows, string message) => Refuses(() => Histories($"system,time,event\n{rows}"), message);

    [Fact]
    public void Ends_can_be_given_as_options()
    {
        const string Text = "system,time,event\nA,5,failure\nB,7,failure\nC,9,end";

        Assert.Equal("A: 5 (0,20]; B: 7 (0,30]; C: (0,9]", Histories(Text, "--end", "20", "--end", "b=30").Text());
        Refuses(() => Histories(Text, "--end", "D=5"), "the systems are \"A\", \"B\" and \"C\"");
        Refuses(() => Histories(Text, "--end", "C=5"), "already has an end");
        Refuses(() => Histories(Text, "--end", "20", "--end", "30"), "--end SYSTEM=AGE");
    }

    [Fact]
    public void Unlabelled_times_out_of_order_are_asked_about()
    {
        Refuses(() => Histories("5\n9\n2"), "row 3", "--times ages or --times between");
        Assert.Equal(": 2 5 9", Histories("5\n9\n2", "--times", "ages").Text());
        Assert.Equal(": 0.1 0.3", Histories("0.1\n0.2", "--times", "between").Text());
        Refuses(() => Histories("tbf\n5\n-2"), "row 3", "negative");
        Refuses(() => Histories("A,B\n5,1\n,2\n6,3", "--times", "between"), "row 3", "cannot be worked out");
    }

    [Fact]
    public void A_filter_keeps_the_ends_and_lets_time_pass() =>
        Assert.Equal("A: 12 (0,20]; B: (0,9]", Histories("system,tbf,event,mode\nA,5,failure,belt\nA,7,failure,seal\nA,8,end,\nB,4,failure,belt\nB,5,end,", "--where", "mode=seal").Text());

    [Fact]
    public void Groups_are_separate_studies_and_names_can_be_filled_down() =>
        Assert.Equal("Seal> A: 5 7; B: 9 | Belt> B: 3", Histories("group,system,time\nSeal,A,5\n,,7\n,B,9\nBelt,,3", "--fill-down").Text());

    [Fact]
    public void Columns_that_may_matter_are_pointed_out()
    {
        Refuses(() => Histories("line,age\nX,1\nX,2\nZ,3\nZ,4"), "\"line\" is not used", "--system-column line");
        Says(Histories("system,part,age\nA,Seal,1\nA,Belt,2").Report, "--group-column");
        Says(Histories("date,hours\n2024-01-01,5\n2024-01-09,90").Report, "--time-column");
        Refuses(() => Lives("time,cens\n5,1\n6,0"), "--event-column cens");
        Says(Lives("time,cens\n5,1\n6,0", "--event-column", "cens").Report, "1 or yes was read as a failure");
    }

    [Theory]
    [InlineData("systems", "standard input")]
    [InlineData("systems[1]", "standard input, row 4")]
    [InlineData("systems[0].failure_ages[0]", "standard input, row 5")]
    [InlineData("systems[0].failure_ages[1]", "standard input, row 2")]
    [InlineData("systems[0].windows[0].start", "standard input, row 6")]
    [InlineData("systems[0].windows[0].end", "standard input, row 7")]
    [InlineData("systems[1].windows[0].end", "standard input with --end")]
    [InlineData("systems[2]", null)]
    [InlineData("costs.repair", null)]
    public void A_field_of_the_request_leads_back_to_its_row(string path, string? place) => Assert.Equal(
        place, Histories("system,time,event\nA,9,failure\n\nB,1,failure\nA,5,failure\nA,2,start\nA,30,end", "--end", "50").Groups[0].Locate(path));
}

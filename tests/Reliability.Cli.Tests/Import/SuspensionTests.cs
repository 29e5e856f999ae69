using static Reliability.Cli.Tests.Import.Importing;

namespace Reliability.Cli.Tests.Import;

/// <summary>Parts that did not fail are neither lost, nor invented, nor counted as failures.</summary>
public class SuspensionTests
{
    private static readonly string[] ToMonthEnd = ["--observed-to", "2024-01-31"];

    [Theory]
    [InlineData("Removal reason", "Failed", "Scheduled")]
    [InlineData("Removal reason", "Failure", "Still running")]
    [InlineData("Result", "Fail", "Pass")]
    [InlineData("Condition", "Broken", "OK")]
    [InlineData("Why", "Unplanned", "Planned")]
    public void Usual_words_are_read_under_any_header(string header, string failure, string suspension) =>
        Assert.Equal(": 5 7+ 6", Lives($"Hours,{header}\n5,{failure}\n7,{suspension}\n6,{failure}").Text());

    [Fact]
    public void Event_words_beside_unknown_ones_do_not_pass_quietly()
    {
        const string Reasons = "Hours,Removal reason\n5,Failed\n7,Upgrade";

        Refuses(() => Lives(Reasons), "\"Upgrade\"", "--event-column");
        Refuses(() => Lives("Hours,Note\n5,Failed\n7,Scheduled\n8,Upgrade"), "\"Note\"", "--event-column");
        Assert.DoesNotContain("--where", Assert.Throws<BadInputException>(() => Lives(Reasons, "--event-column", "2")).Message, StringComparison.Ordinal);
        Says(Lives("Hours,Mode\n5,Wear\n7,Broken").Report, "every row counted as a failure");
        Says(Lives("Date,Note\n2024-01-01,Failed\n2024-01-05,Upgrade").Report, "every row counted as a failure");
        Refuses(() => Lives("Hours,Failure mode\n5,Wear\n7,"), "row 3", "is empty", "--event =end");
        Assert.Equal(2, Lives("Hours,Side,Shift\n5,right,AM\n7,front,PM").Report.Count);
    }

    [Fact]
    public void The_state_of_a_work_order_is_not_an_event() =>
        Assert.Equal(": 4", Lives("Date,Status\n2024-01-01,OK\n2024-01-05,OK").Text());

    [Theory]
    [InlineData("Serial,Install date,Failure date\n1,2024-01-01,2024-01-11\n2,2024-01-06,\n3,2024-01-01,2024-02-09", ": 10 25+ 30+", 2)]
    [InlineData("Serial,Installed,Removed,Failed\n1,2024-01-01,2024-01-11,Y\n2,2024-01-06,,N\n3,2024-01-01,2024-01-21,N", ": 10 25+ 20+", 1)]
    [InlineData("Tag,Installed,Failure date,Removed\n1,2024-01-01,2024-01-11,2024-01-12\n2,2024-01-06,,\n3,2024-01-01,,2024-01-21", ": 10 25+ 20+", 1)]
    [InlineData("Asset,Installed,Date,Retired\nA,2024-01-01,2024-01-11,2024-01-16\nB,2024-01-06,,", ": 10 5+ 25+", 1)]
    public void A_part_that_left_service_has_no_successor(string text, string lives, int inService)
    {
        var read = Lives(text, ToMonthEnd);

        Assert.Equal((lives, inService), (read.Text(), read.Components[0].Installations.Count));
    }

    [Fact]
    public void A_part_whose_failure_is_filtered_out_is_suspended_on_that_date() => Assert.Equal(
        ": 10 20+",
        Lives("Serial,Installed,Failure date,Mode\n1,2024-01-01,2024-01-11,wear\n2,2024-01-01,2024-01-21,crack", [.. ToMonthEnd, "--where", "Mode=wear"]).Text());

    [Fact]
    public void A_row_per_asset_keeps_its_successor_and_says_so()
    {
        var read = Lives("Asset,Installed,Failure date\nA,2024-01-01,2024-01-11\nB,2024-01-06,", ToMonthEnd);

        Assert.Equal(": 10 20+ 25+", read.Text());
        Says(read.Report, "a new part was assumed");
        Refuses(() => Lives("Serial,Installed,Removed,Failed\n1,2024-01-01,2024-01-11,Y\n2,2024-01-06,,Y", ToMonthEnd), "row 3", "its date is needed");
    }

    [Fact]
    public void Planned_replacements_outlast_where_but_not_only()
    {
        const string Log = "Date,Event\n2024-01-01,installed\n2024-01-11,preventive\n2024-01-16,failure";
        var read = Lives(Log, "--where", "Event=failure");

        Assert.Equal(": 10+ 5", read.Text());
        Says(read.Report, "still ends a life in row 3");
        Assert.Equal(": 15", Lives(Log, "--only", "Event!=preventive").Text());
        Says(Lives(Log.Replace("Event", "Type", StringComparison.Ordinal), "--where", "Type=failure").Report, "lives run across them", "--event-column");
        Says(Lives("time,event\n5,failure\n7,suspension", "--where", "event=failure").Report, "left out suspensions (row 3)");
    }

    [Fact]
    public void A_column_that_counts_survivors_is_refused()
    {
        Refuses(() => Lives("Hours,Failed,Survived\n100,1,20\n400,0,100"), "\"Survived\"", "separate rows");
        Refuses(() => Lives("Hours,Failed,Survivors\n100,1,1\n400,0,1"), "\"Survivors\"");
        Refuses(() => Lives("Hours,Failures,Still running\n100,2,7"), "\"Still running\"");
        Assert.Equal(": 100 400+", Lives("Hours,Failed,Survived\n100,1,0\n400,0,1").Text());
    }
}

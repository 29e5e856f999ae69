using Reliability.Import.Tables;
using static Reliability.Cli.Tests.Import.Importing;

namespace Reliability.Cli.Tests.Import;

public class LifeTableTests
{
    [Theory]
    [InlineData("event", "failure", "suspension")]
    [InlineData("event", "1", "0")]
    [InlineData("event", "F", "S")]
    [InlineData("failed", "1", "0")]
    [InlineData("failed", "T", "F")]
    [InlineData("failed", "F", "S")]
    [InlineData("Rusak", "Y", "T")]
    [InlineData("censored", "0", "1")]
    [InlineData("censored", "F", "T")]
    [InlineData("censored", "", "yes")]
    [InlineData("Tersensor", "T", "Y")]
    [InlineData("status", "Failed.", "Right censored")]
    public void Events_are_understood_in_their_usual_spellings(string header, string failure, string suspension) =>
        Assert.Equal(": 5 5 7+", Lives($"time,{header}\n5,{failure}\n5,{failure}\n7,{suspension}").Text());

    [Fact]
    public void T_alone_follows_the_other_columns_or_is_asked_about()
    {
        var role = new ColumnRole("safety");
        bool? Read(string text) => Table(text, role, new ColumnRole("evident")) is var table ? new YesNoColumn(table, table.Require(role))[0] : null;

        Assert.False(Read("safety,evident\nT,Y"));
        Assert.True(Read("safety,evident\nT,F"));
        Refuses(() => Read("safety,evident\nT,T"), "\"true\" or \"tidak\"");
        Refuses(() => Read("safety,evident\nmaybe,T"), "neither yes nor no");
    }

    [Fact]
    public void The_clean_layout_has_counts_entries_and_intervals()
    {
        var read = Lives("component,time,event,count,entry,lower,upper\nSeal,5,failure,3,,,\nBelt,9,suspension,,2,,\nSeal,,failure,,,1,10\nSeal,4,left,,,,");

        Assert.Equal("Seal: 5x3 (1,10] (0,4]; Belt: 9+@2", read.Text());
        Assert.Equal("standard input, row 4", read.Components[0].Locate("records[1].failure_interval.upper"));
    }

    [Fact]
    public void Bounds_alone_give_every_kind_of_life() => Assert.Equal(": (1,10] (0,4] 7+ 6", Lives("lower,upper\n1,10\n,4\n7,\n6,6").Text());

    [Fact]
    public void A_column_of_units_is_not_taken_for_systems()
    {
        Assert.Equal(TimeUnit.Day, Lives("time,unit\n5,days\n3,Hari").Unit);
        Refuses(() => Lives("time,unit\n5,days\n3,hours"), "more than one unit");
    }

    [Fact]
    public void A_column_that_numbers_the_failures_is_not_a_count()
    {
        Assert.Equal(": 9 5 7", Lives("n,time\n1,9\n2,5\n3,7").Text());
        Assert.Equal(": 9x4 5x2", Lives("n,time\n4,9\n2,5").Text());
        Assert.Equal("A: 5 9", Histories("system,age,qty\nA,5,4\nA,9,2").Text());
    }

    [Fact]
    public void Components_may_stand_side_by_side() => Assert.Equal("Seal: 9 5 7; Belt: 3", Lives("No,Seal,Belt\n1,9,3\n2,5,\n3,7,").Text());

    [Theory]
    [InlineData("time\n9\n5\n7", true)]
    [InlineData("time\n5\n7\n9", false)]
    [InlineData("time,count\n9,2\n5,1\n7,1", false)]
    [InlineData("time,event\n9,F\n5,S\n7,F\n8,F", false)]
    public void Lives_are_in_order_unless_sorted_grouped_or_censored(string text, bool expected)
    {
        Assert.Equal(expected, Lives(text).Components[0].IsInOrder);
        Assert.Equal(!expected, Lives(text, "--order", expected ? "unknown" : "happened").Components[0].IsInOrder);
    }

    [Fact]
    public void A_repairable_history_is_not_taken_for_lives()
    {
        const string History = "system,time,event\nA,5,failure\nA,9,failure\nA,30,end";

        Refuses(() => Lives(History), "use analyze", "--times ages");
        Assert.Equal(": 5 4 21+", Lives(History, "--times", "ages").Text());
    }

    [Theory]
    [InlineData("time,event\n5,interval", "needs its bounds")]
    [InlineData("time,event\n5,start", "column named entry")]
    [InlineData("time,lower,upper\n5,1,10", "both a time and an interval")]
    [InlineData("lower,upper,event\n1,10,suspension", "not a failure")]
    [InlineData("lower,upper,event\n1,,failure", "no upper one")]
    [InlineData("time,count\n5,1.5", "not a whole number")]
    [InlineData("time,failures,suspensions\n5,2,1", "separate rows")]
    [InlineData("start,end\n5,9", "--entry-column")]
    public void Contradictions_are_refused(string text, string message) => Refuses(() => Lives(text), message);
}

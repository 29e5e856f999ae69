using static Reliability.Cli.Tests.Import.Importing;

namespace Reliability.Cli.Tests.Import;

public class CleanTableTests
{
    [Theory]
    [InlineData("Mesin;Umur (hari);Status\nA;20;mulai\nA;25,5;rusak\nA;30;akhir\nA;20;akhir", "system,time_days,event/A,20,end/A,20,start/A,25.5,failure/A,30,end")]
    [InlineData("grup;mesin;umur\nSeal;A;5", "group,system,time,event/Seal,A,5,failure")]
    [InlineData("TBF\n5\n2", "time,event/5,failure/7,failure")]
    [InlineData("time,event\n5,F\n9,end", "time,event/5,failure/9,end")]
    [InlineData("Part,Life,Censored,Qty\nSeal,5,1,3\nSeal,2,0,", "component,time,event,count/Seal,5,suspension,3/Seal,2,failure,")]
    [InlineData("lower (km),upper (km)\n1,10", "event,lower,upper_kilometres/failure,1,10")]
    [InlineData("life\n816\n3.0720", "time,event/816,failure/3.0720,failure")]
    public void The_clean_layout_shows_the_reading_and_reads_back_the_same(string text, string expected)
    {
        Assert.Equal(expected, Clean(text));
        Assert.Equal(expected, Clean(expected.Replace('/', '\n')));
    }

    [Fact]
    public void The_reading_follows_the_command_named_or_its_options()
    {
        const string Log = "asset,date\nA,2024-01-01\nA,2024-01-04\nA,2024-01-09";

        Assert.Equal("system,time_days,event/A,3,failure/A,8,failure", Clean(Log));
        Assert.Equal("time_days,event/3,failure/5,failure", Clean(Log, "--as", "life"));
        Assert.Equal("time,event/5,failure/9,end", Clean("time\n5", "--end", "9"));
        Refuses(() => Clean("time\n5", "--end", "9", "--as", "life"), "--end has no use");
        Refuses(() => Clean(Log, "--as", "life", "--group-column", "asset"), "--group-column has no use");
    }

    private static string Clean(string text, params string[] options)
    {
        var run = CliRun.WithInput(text, ["read", "-", .. options]).GetAwaiter().GetResult();
        return run.ExitCode == 0 ? run.Output.TrimEnd().Replace('\n', '/') : throw new BadInputException(run.Error);
    }
}

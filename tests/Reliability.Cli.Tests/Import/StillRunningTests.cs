using static Reliability.Cli.Tests.Import.Importing;

namespace Reliability.Cli.Tests.Import;

/// <summary>Columns that say which parts or assets still run.</summary>
public class StillRunningTests
{
    private const string Log = "Asset,Date\nA,2024-01-06\nA,2024-01-16\nB,2024-02-10\nB,2024-09-20";

    [Theory]
    [InlineData("Hours,In service\n50,No\n70,Yes\n90,No")]
    [InlineData("Hours,En service\n50,0\n70,1\n90,0")]
    [InlineData("Hours,Working\n50,\n70,x\n90,")]
    [InlineData("Serial,Hours at failure,Current hours\nA,50,\nB,,70\nC,90,")]
    [InlineData("Running hours,Hours at failure\n,50\n70,\n,90")]
    public void Survivors_are_found(string table) => Assert.Equal(": 50 70+ 90", Lives(table).Text());

    [Theory]
    [InlineData("Hours,Installed\n50,No\n70,Yes\n90,No", "--event-column Installed --event No=failure --event Yes=end")]
    [InlineData("Hours,Removed\n50,Yes\n70,No\n90,Yes", "--event-column Removed --event Yes=failure --event No=end")]
    [InlineData("Serial,zq,xv\nA,50,\nB,,70\nC,90,", "--time-column zq --column survivor_age=xv")]
    [InlineData("FailureAge,Hours\n50,55\n,70\n90,95", "--time-column FailureAge --column survivor_age=Hours")]
    public void Or_asked_about(string table, string answer)
    {
        string[] options = answer.Split(' ');

        Refuses(() => Lives(table), [.. options.Chunk(2).Select(pair => string.Join(' ', pair))]);
        Assert.Equal(": 50 70+ 90", Lives(table, options).Text());
    }

    [Fact]
    public void Naming_a_flag_does_not_make_its_yes_a_failure()
    {
        const string Rows = "\n50,No\n70,Yes\n90,No";

        Assert.Equal(": 50 70+ 90", Lives($"Hours,In service{Rows}", "--event-column", "In service").Text());
        Refuses(() => Lives($"Hours,Active{Rows}", "--event-column", "Active"), "Likeliest: ", "--event No=failure");
    }

    [Theory]
    [InlineData("zq", "2024-01-21", "", "--register-column end=zq", 20 + 365)]
    [InlineData("ScrappedOn", "2024-01-21", "2024-10-01", "--register-column end=ScrappedOn", 20 + 274)]
    [InlineData("Status", "Scrapped", "Active", "--register-ignore-column Status", 365 + 365)]
    [InlineData("Overhauled", "", "2024-03-01", "", 365 + 365)]
    [InlineData("Inspected", "2024-11-01", "2024-11-02", "", 365 + 365)]
    [InlineData("zq", "2026-01-01", "", "", 365 + 365)]
    public async Task A_register_may_show_that_assets_left(string header, string a, string b, string answer, int days)
    {
        string register = Path.GetTempFileName();
        try
        {
            File.WriteAllText(register, $"Asset,Installed,{header}\nA,2024-01-01,{a}\nB,2024-01-01,{b}");
            string[] command = ["read", "-", "--register", register, "--observed-to", "2024-12-31"];
            if (answer is not "")
            {
                (await CliRun.WithInput(Log, command)).Refused(answer);
            }

            string[] options = answer.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            var run = (await CliRun.WithInput(Log, [.. command, .. options])).Succeeded();
            Assert.Contains($"in {days} days", run.Error);
        }
        finally
        {
            File.Delete(register);
        }
    }
}

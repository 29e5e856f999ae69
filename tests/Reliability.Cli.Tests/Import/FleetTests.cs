using System.Text;
using Reliability.Cli.Commands.Options;
using Reliability.Import.Records;
using static Reliability.Cli.Tests.Import.Importing;

namespace Reliability.Cli.Tests.Import;

/// <summary>What a log does not list: survivors, downtime, renewals, and the files beside it.</summary>
public class FleetTests
{
    private const string Mixed = """
        Asset,Part,Date
        P1,Seal,2024-01-11
        P1,Shaft,2024-01-21
        P2,Seal,2024-01-16
        C1,Belt,2024-01-06
        """;

    private static readonly string[] Month = ["--in-service", "2024-01-01", "--observed-to", "2024-01-31"];

    [Theory]
    [InlineData("", "Seal: 10 20+ 15 15+; Shaft: 20 10+ 30+; Belt: 5 25+")]
    [InlineData("--survivors logged", "Seal: 10 20+ 15 15+; Shaft: 20 10+; Belt: 5 25+")]
    [InlineData("--survivors all", "Seal: 10 20+ 15 15+ 30+; Shaft: 20 10+ 30+ 30+; Belt: 5 25+ 30+ 30+")]
    [InlineData("--where Part=Shaft", "Shaft: 20 10+ 30+")]
    [InlineData("--only Part=Shaft", "Shaft: 20 10+ 30+")]
    public void Assets_of_one_kind_have_the_same_components(string options, string lives) =>
        Assert.Equal(
            lives, Lives(Mixed, [.. Month, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).Text());

    [Fact]
    public void The_last_date_ends_only_the_assets_that_have_no_end() => Assert.Equal(
        ": 10 20+ 5 5+",
        Lives("Asset,Date,Retired\nA,2024-01-11,2024-01-31\nB,2024-01-06,", "--in-service", "2024-01-01").Text());

    [Fact]
    public void A_column_of_types_gives_the_kinds() => Assert.Equal(
        "Seal: 10 20+ 30+; Shaft: 20 10+ 30+",
        Lives("Asset,Asset type,Part,Date\nP1,Pump,Seal,2024-01-11\nP2,Pump,Shaft,2024-01-21", Month).Text());

    [Fact]
    public void Downtime_is_no_life_and_an_order_within_it_is_the_same_failure()
    {
        const string Log = "Date,Finish\n2024-01-06,2024-01-09\n2024-01-08,2024-01-11\n2024-01-21,2024-01-26";

        Assert.Equal(": 5 10 5+", Lives(Log, Month).Text());
        Assert.Equal(": 5 22+", Lives("Date,Finish\n45297,45300", Month).Text());
        Assert.Equal(": 5 7 20 (0,30]", Histories(Log, Month).Text());
        Refuses(() =>
            Lives(Log.Replace("Finish", "Closed", StringComparison.Ordinal), Month), "--ignore-column Closed");
    }

    [Theory]
    [InlineData("replacement", "A: 5 (0,10]; A (2): 10 (0,20]")]
    [InlineData("preventive", "A: 5 20 (0,30]")]
    public void Only_a_replacement_starts_a_system_anew(string word, string histories)
    {
        string dated = $"Asset,Date,Event\nA,2024-01-06,failure\nA,2024-01-11,{word}\nA,2024-01-21,failure";
        string ages = $"system,time,event\nA,5,failure\nA,10,{word}\nA,20,failure\nA,30,end";

        Assert.Equal([histories, histories], [Histories(dated, Month).Text(), Histories(ages).Text()]);
    }

    [Fact]
    public void A_cancelled_order_is_no_failure_but_its_asset_is_exposure() => Assert.Equal(
        "A: 5 (0,30]; B: (0,30]",
        Histories("Asset,Date,Status\nA,2024-01-06,Closed\nB,2024-01-11,Cancelled", Month).Text());

    [Theory]
    [InlineData("Year,Month,Day\n2024,1,6\n2024,Jan,21", ": 5 20 (0,30]")]
    [InlineData("Start date,Start time,End time\n2024-01-06,12:00,13:00\n2024-01-21,,", ": 5.5 20 (0,30]")]
    [InlineData("Date,Failures\n2024-01-06,2\n2024-01-09,0\n2024-01-21,1", ": 5 5 20 (0,30]")]
    public void An_instant_may_stand_in_several_columns(string log, string history) =>
        Assert.Equal(history, Histories(log, Month).Text());

    [Theory]
    [InlineData("Cost>5", ": 10 20 (0,30]")]
    [InlineData("Cost<=50", ": 5 10 (0,30]")]
    [InlineData("Approved<2024-01-11", ": 5 (0,30]")]
    public void A_filter_compares_numbers_and_dates(string condition, string history) => Assert.Equal(
        history,
        Histories(
            "Date,Cost,Approved\n2024-01-06,5,2024-01-10\n2024-01-11,50,2024-01-11\n2024-01-21,500,2024-01-21",
            [.. Month, "--where", condition]).Text());

    [Fact]
    public void The_register_and_the_replacements_may_be_sheets_of_the_log()
    {
        static DateTime Day(int day) => new(2024, 1, day);
        byte[] workbook = Workbooks.Of(
            ("Failures", [["Asset", "Date"], ["A", Day(11)]]),
            ("Assets", [["Since", "Tag"], [Day(1), "a"], [Day(21), "B"]]),
            ("Planned", [["When", "What"], [Day(11), "A"], [Day(16), "A"]]));
        string[] options =
            ["--register-sheet", "Assets", "--replacements-sheet", "Planned", "--observed-to", "2024-01-31"];

        Assert.Equal(": 10 5+ 15+ 10+", Lives(workbook, options).Text());
        Assert.Equal("A: 10 (0,10]; A (2): (0,5]; A (3): (0,15]; B: (0,10]", Histories(workbook, options).Text());
    }

    [Theory]
    [InlineData("Asset,Built\nB,1890", "the log has \"A\", which the register lacks")]
    [InlineData("Asset,Age\nA,5\nB,6", "--observed-from")]
    [InlineData("Tag,Built\nX,1990", "--register-column system=NAME")]
    [InlineData("Asset,Built\nA,1990\nB,1990\nA,1991", "row 4")]
    public void A_register_that_does_not_fit_its_log_is_refused(string register, string cause) => Refuses(
        () => Read(Encoding.UTF8.GetBytes("Asset,Date\nA,2024-01-11\nB,2024-01-12"), LogUse.Histories, [], sources =>
        {
            sources.Files.Register = new() { Content = Google.Protobuf.ByteString.CopyFromUtf8(register) };
            return HistoryImport.Read(sources);
        }),
        cause);

    [Theory]
    [InlineData("at-age", ": 10x2 10+x5 25x1 25+x3")]
    [InlineData("per-period", ": (0,10]x2 10+x5 (10,25]x1 25+x3")]
    [InlineData("one-inspection", ": (0,10]x2 10+x5 (0,25]x1 25+x3")]
    public void Counts_of_failures_and_survivors_are_read_as_the_user_says(string counts, string lives) =>
        Assert.Equal(lives, Lives("Hours,Failures,Survivors\n10,2,5\n25,1,3", "--counts", counts).Text());

    [Theory]
    [InlineData("Asset,Installed\nP-1,2024-01-01\nQ,2024-01-01")]
    [InlineData("Asset,Installed\nP 01,2024-01-01")]
    public void A_register_with_another_spelling_adds_no_asset_that_never_failed(string register)
    {
        byte[] log = Encoding.UTF8.GetBytes("Asset,Date\nP1,2024-01-11\nQ,2024-01-21");
        string Text(params string[] options) =>
            new ReadHistories(Read(log, LogUse.Histories, [.. Month, .. options], sources =>
            {
                sources.Files.Register = new() { Content = Google.Protobuf.ByteString.CopyFromUtf8(register) };
                return HistoryImport.Read(sources);
            })).Text();

        Refuses(() => Text(), "beside \"P1\"", "--alike-names join");
        Assert.Equal("P1: 10 (0,30]; Q: 20 (0,30]", Text("--alike-names", "join"));
        Assert.Equal(3, Text("--alike-names", "apart").Split(';').Length);
    }

    [Theory]
    [InlineData("--only", "Asset=P-1", "P1: 5 10 15 (0,30]")]
    [InlineData("--where", "Asset!=P-1", "Q: 20 (0,30]")]
    public void A_filter_on_one_spelling_of_a_name_holds_for_all(string option, string condition, string histories)
    {
        const string Log = "Asset,Date\nP1,2024-01-06\nP1,2024-01-11\nP-1,2024-01-16\nQ,2024-01-21";

        Assert.Equal(histories, Histories(Log, [.. Month, "--alike-names", "join", option, condition]).Text());
    }
}

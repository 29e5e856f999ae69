using static Reliability.Cli.Tests.Import.Importing;

namespace Reliability.Cli.Tests.Import;

public class AsSavedTests
{
    [Fact]
    public void Impellers_side_by_side_with_thousands_points_equal_the_clean_file()
    {
        var read = Histories(AsSaved("impellers-wide.csv"), "--end", "Kazo=30000", "--end", "by ab=6400");

        Assert.Equal(Histories(File.ReadAllBytes(Repository.Example("impellers.csv"))).Text(), read.Text());
        Assert.EndsWith("By AB: 624 1464 2112 2976 5784 6384 (0,6400]", read.Text(), StringComparison.Ordinal);
        Assert.False(read.IsUnitAssumed);
        Says(read.Report, "a column per system", "59 rows used", "\"3.072\" in \"Kazo\" was read as 3072");
    }

    [Fact]
    public void Settler_gaps_in_utf16_add_up_to_ages()
    {
        var read = Histories(AsSaved("settler-gaps.txt"), "--end", "66300");

        Assert.Equal(": 3915.75 15820 24123.8 32546.8 41570.8 43994.8 63332.8 64361.8 66230.8 (0,66300]", read.Text());
        Says(read.Report, "tabs, UTF-16", "times between failures", "Times are in hours");
    }

    [Fact]
    public void Work_orders_give_each_pump_its_failures_and_its_exposure()
    {
        var read = Histories(
            AsSaved("work-orders.csv"),
            "--system-column", "Asset", "--date-column", "Opened", "--where", "Type=REPAIR", "--in-service", "2021-01-01", "--observed-to", "2023-01-01");

        Assert.Equal("P-01: 153 431 621 703 (0,730]; P-02: 384 575 687 (0,730]; P-03: (0,730]", read.Text());
        Assert.Equal(TimeUnit.Day, read.Unit);
        Says(read.Report, "7 rows used", "2 merged into another at the same instant (rows 4 and 6)", "2 rows filtered out by --where (rows 8 and 11)", "\"p-01\" was taken for \"P-01\"");
    }

    [Fact]
    public void Work_orders_without_a_filter_point_to_their_types() =>
        Says(Histories(AsSaved("work-orders.csv")).Report, "\"Type\" holds \"REPAIR\", \"INSPECTION\" and \"CANCELLED\"", "--where");

    [Fact]
    public void The_wrapper_log_gives_lives_and_repair_times_and_names_the_rows_that_disagree()
    {
        var read = Lives(AsSaved("wrapper-log.csv"));

        Assert.Equal(
            "Cutting plat: 51 46 24 15 31 31 58 34 24 37 50 34 31 45 48 42 43 17 25 34; "
            + "Heater: 42 64 60 50 22 33 42 52 31 77 46 33 37 37 59; "
            + "As pusher opp: 50 54 36 52 66 57 61 36 55 45 56 65 86",
            read.Text());
        Assert.Equal([45, 90, 90, 35, 45, 130, 60, 85, 120, 45, 36, 20, 50], read.Components[2].RepairTimes);
        Assert.Equal((TimeUnit.Day, TimeUnit.Minute), (read.Unit, read.RepairUnit));
        Assert.Equal(new DateTime(2020, 12, 20), read.Components[2].LastReplacement);
        Says(read.Report, "disagrees with the start and finish in rows 8, 28, 32 and 40");
    }
}

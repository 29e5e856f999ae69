using Reliability.Import;
using Reliability.Import.Tables;
using static Reliability.Cli.Tests.Import.Importing;
using static Reliability.Cli.Tests.Import.Workbooks;

namespace Reliability.Cli.Tests.Import;

public class WorkbookTests
{
    [Fact]
    public void Stored_numbers_are_never_taken_for_thousands() =>
        Assert.Equal("A: 3.072 816", Histories(Of(["Pumps"], [], ["system", "time"], ["A", 3.072], ["A", 816]), "--decimal-separator", "comma").Text());

    [Fact]
    public void Real_date_and_time_cells_give_lives_and_repair_times_across_midnight()
    {
        static Formatted Clock(int hours, int minutes) => new(((hours * 60) + minutes) / 1440.0, "h:mm");
        var read = Lives(Of(
            ["Part", "Date", "Start", "Finish"],
            ["Seal", new DateTime(2024, 1, 2), Clock(0, 0), Clock(0, 47)],
            ["Seal", new DateTime(2024, 2, 1), Clock(23, 35), Clock(1, 45)]));

        Assert.Equal("Seal: 30", read.Text());
        Assert.Equal([47, 130], read.Components[0].RepairTimes);
    }

    [Fact]
    public void Dates_and_times_on_the_1904_calendar_are_read_as_shown()
    {
        // Day 43830 from 1904-01-01 is 2024-01-01.
        var book = Of(["Date", "Start", "Finish"], [new Formatted(43840, "yyyy-mm-dd"), new Formatted(0.25, "h:mm"), new Formatted(0.3125, "h:mm")]);
        var read = Lives(On1904Calendar(book), "--in-service", "2024-01-01", "--observed-to", "2024-01-31");

        Assert.Equal(": 10 20+", read.Text());
        Assert.Equal([90], read.Components[0].RepairTimes);
    }

    [Fact]
    public void A_duration_cell_may_pass_a_day() =>
        Assert.Equal(": 1.5 36", Lives(Of(["life"], [new Formatted(0.0625, "[h]:mm")], [new Formatted(1.5, "[h]:mm")])).Text());

    [Fact]
    public void A_percentage_cell_is_divided_once()
    {
        var role = new ColumnRole("holding_rate");
        var table = Table(Of(["Holding rate (%)"], [new Formatted(0.07, "0%")], [5]), new TableSettings([role]));
        var rates = new NumberColumn(table, table.Require(role), NumberKind.Fraction);

        Assert.Equal((0.07, 0.05), (rates[0], rates[1]));
    }

    [Fact]
    public void True_and_false_cells_are_events() => Assert.Equal(": 5 7+", Lives(Of(["time", "failed"], [5, true], [7, false])).Text());

    [Fact]
    public void One_of_several_sheets_must_be_chosen()
    {
        var book = Of(("Empty", []), ("Pumps", [["time"], [5]]), ("Fans", [["time"], [7]]));

        Refuses(() => Histories(book), "\"Pumps\" and \"Fans\"", "--sheet");
        Refuses(() => Histories(book, "--sheet", "Belts"), "no sheet \"Belts\"");
        Assert.Equal(": 7", Histories(book, "--sheet", "fans").Text());
        Assert.Equal(": 5", Histories(Of(("Empty", []), ("Pumps", [["time"], [5]]))).Text());
    }

    [Fact]
    public void A_sheet_of_notes_is_passed_over()
    {
        var read = Histories(Of(("Read me", [["Exported on", new DateTime(2024, 1, 31)], ["Ask the planner"]]), ("Pumps", [["time"], [5], ["7"], [9]])));

        Assert.Equal(": 5 7 9", read.Text());
        Says(read.Report, "sheet \"Pumps\"", "\"Read me\"", "--sheet");
    }

    [Fact]
    public void A_name_merged_down_belongs_to_each_row_and_hidden_rows_are_mentioned()
    {
        var read = Histories(WithSheetXml(
            $"<sheetData><row r=\"1\">{TextCell("A1", "system")}{TextCell("B1", "time")}</row><row r=\"2\">{TextCell("A2", "P")}<c r=\"B2\"><v>5</v></c></row>"
            + "<row r=\"3\" hidden=\"1\"><c r=\"B3\"><v>9</v></c></row></sheetData><mergeCells><mergeCell ref=\"A2:A3\"/></mergeCells>"));

        Assert.Equal("P: 5 9", read.Text());
        Says(read.Report, "1 hidden row");
    }

    [Theory]
    [InlineData("<c r=\"A4\" t=\"e\"><f>1/0</f><v>#DIV/0!</v></c>")]
    [InlineData("<c r=\"A4\"><f>A2*2</f></c>")]
    public void A_formula_with_no_value_is_not_an_empty_cell(string cell) => Refuses(
        () => Lives(WithSheetXml($"<sheetData><row r=\"1\">{TextCell("A1", "time")}</row><row r=\"2\"><c r=\"A2\"><v>5</v></c></row><row r=\"4\">{cell}</row></sheetData>")),
        "row 4",
        "#");

    [Fact]
    public void A_cell_in_the_far_corner_is_refused_without_walking_to_it() => Refuses(
        () => Lives(WithSheetXml($"<sheetData><row r=\"1\">{TextCell("A1", "time")}</row><row r=\"1048576\"><c r=\"XFD1048576\"><v>5</v></c></row></sheetData>")),
        "limit of 100,000,000 cells");

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused() => Refuses(
        () => Table(WithSheetXml(new string(' ', 3_000_000)), new TableSettings([]) { File = new() { Limits = InputLimits.Default with { UnpackedBytes = 2_000_000 } } }),
        "unpacks to more than the limit of 2 MB");

    [Fact]
    public void Options_for_the_other_kind_of_file_are_refused()
    {
        Refuses(() => Histories(Of(["time"], [5]), "--delimiter", "tab"), "this is a workbook");
        Refuses(() => Histories("time\n5", "--sheet", "Data"), "this is a text file");
        Refuses(() => Histories([0xD0, 0xCF, 0x11, 0xE0, 0xA1]), ".xls", "Save it as .xlsx");
    }
}

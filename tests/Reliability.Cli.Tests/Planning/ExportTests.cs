using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Reliability.Cli.Tests.Planning;

public sealed class ExportTests : IDisposable
{
    private const string Names = "component,yearly_demand,unit_price\n=1+1,5,1\n+A,4,1\n-B,3,1\n@C,2,1\n\"Dü; \"\"x\"\"\",1,1";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_plan_is_saved_with_numbers_and_dates_in_both_forms()
    {
        (await CliRun.Of([.. PlanningExampleTests.Wrapper, "--out", folder.PathOf("plan.csv"), "--out", folder.PathOf("plan.xlsx")])).Succeeded();
        var sheets = Read("plan.xlsx");
        var heater = sheets["Plan"][0].Zip(sheets["Plan"][2]).ToDictionary(cell => (string)cell.First!, cell => cell.Second);
        Assert.Equal(["Plan", "Schedule", "Failure modes", "Machine tasks", "Stops", "Stock"], sheets.Keys);
        Assert.Equal<object?>(["Heater", 126.0, new DateTime(2020, 12, 12), "yes", 18.0], [heater["component"], heater["rpn"], heater["next_due"], heater["overdue"], heater["order_quantity"]]);
        Close.Relative(22.371479786770585, (double)heater["interval_days"]!, Close.BestAge);
        Assert.Equal("Heater", sheets["Schedule"][1][0]);

        string[] lines = File.ReadAllLines(folder.PathOf("plan.csv"));
        Assert.Equal((6, string.Join(',', heater.Keys)), (lines.Length, lines[0]));
        Assert.Matches(@"^Heater,126,B,time-directed,22\.3714\d+,days,22\.3714\d+,no,2020-12-12,yes,,A,18,2,", lines[2]);
    }

    [Theory]
    [InlineData("spares")]
    [InlineData("plan", "--parts")]
    public async Task A_name_that_looks_like_a_formula_stays_text(params string[] command)
    {
        (await CliRun.WithInput(Names, [.. command, "-", "--out", folder.PathOf("a.csv"), "--out", folder.PathOf("a.xlsx")])).Succeeded();
        Assert.Equal(["'=1+1", "'+A", "'-B", "'@C", "\"Dü; \"\"x\"\"\""], Repository.Rows(folder.PathOf("a.csv")).Select(row => row[0]));
        Assert.Equal(Encoding.UTF8.GetPreamble(), File.ReadAllBytes(folder.PathOf("a.csv"))[..3]);
        Assert.Equal(["=1+1", "+A", "-B", "@C", "Dü; \"x\""], Read("a.xlsx").First().Value.Skip(1).Select(row => (string?)row[0]));

        using var archive = ZipFile.OpenRead(folder.PathOf("a.xlsx"));
        using var xml = new StreamReader(archive.GetEntry("xl/worksheets/sheet1.xml")!.Open());
        Assert.DoesNotContain("<f>", await xml.ReadToEndAsync());
    }

    [Fact]
    public async Task An_input_is_never_overwritten_and_a_refusal_leaves_no_file()
    {
        string parts = folder.Write("parts.csv", "component,unit_price\nSeal,-1");
        (await CliRun.Of("plan", "--parts", parts, "--out", parts)).Refused("also an input");
        (await CliRun.Of("plan", "--parts", parts, "--out", folder.PathOf("plan.xlsx"))).Refused("row 2");
        Assert.Equal(["parts.csv"], folder.FileNames);
    }

    private OrderedDictionary<string, List<object?[]>> Read(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(File.OpenRead(folder.PathOf(name)));
        var sheets = new OrderedDictionary<string, List<object?[]>>();
        do
        {
            var rows = sheets[reader.Name] = [];
            while (reader.Read())
            {
                rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
            }
        }
        while (reader.NextResult());
        return sheets;
    }
}

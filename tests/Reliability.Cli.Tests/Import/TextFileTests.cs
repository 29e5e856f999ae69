using System.Text;
using Reliability.Cli.Commands.Options;
using Reliability.Import;
using Reliability.Import.Tables;
using static Reliability.Cli.Tests.Import.Importing;

namespace Reliability.Cli.Tests.Import;

public class TextFileTests
{
    [Theory]
    [InlineData("\uFEFFpart;life\r\n", "Öl;5\r\n", "Öl;\"7\"")]
    [InlineData("sep=|\npart|life\n", "Öl|5\n", "Öl|7")]
    [InlineData("part,life,note\n", "Öl,5,\n", "Öl,7,\"a 2\" pipe\"")]
    public void A_large_file_reads_as_a_small_one_does(string header, string row, string last)
    {
        var lives = Lives(header + string.Concat(Enumerable.Repeat(row, 200_000)) + last).Components.Single();

        Assert.Equal(("Öl", 1_000_007), (lives.Name, lives.Records.Sum(record => record.FailureAge)));
    }

    [Theory]
    [InlineData("system,time\rA,5\rA,9\r")]
    [InlineData("system,time\r\nA,5\nA,9")]
    [InlineData("sep=;\r\nsystem;time\r\nA;5\r\nA;9\r\n")]
    [InlineData("system|time\nA|5\nA|9\n")]
    [InlineData(" SYSTEM , Time \n A , 5 \n   \n\"A\", \"9\"\n,\n")]
    [InlineData("Pumps, north, 2024\nExported:;2024-01-31\n\n;No;Mesin;;Umur (jam);\n;1;A;;5;\n;2;A;;9;\n;Jumlah;;;14;\n")]
    [InlineData("system,time\n,(h)\nA,5\nsystem,time\nA,9\nA Total,14\nGrand Total,14\n")]
    [InlineData("# exported\nsystem,time,note\nA,5,\"two\nlines; and, more\"\nA,9,3\" pipe\n")]
    [InlineData("note,system,time\n\"a \\\"b\\\", c\",A,5\n\"d \"\"e\"\"\",A,9\n")]
    [InlineData("note,system,time\n\"Big\" leak,A,5\nx,A,9\n")]
    [InlineData("```csv\nsystem,time\nA,5\nA,9\n```\n")]
    [InlineData("Asset,Record\nsystem,time\nA,5\nA,9\n")]
    public void Every_form_gives_the_same_history(string text) => Assert.Equal("A: 5 9", Histories(text).Text());

    [Theory]
    [InlineData("5\n9.5\n")]
    [InlineData("5\n9,5\n")]
    [InlineData("Pump data\n\ntime\n5,0\n9,5\n")]
    [InlineData("time\n5\n9.5\nTotal\n")]
    public void A_single_column_needs_no_header_or_delimiter(string text) => Assert.Equal(": 5 9.5", Histories(text).Text());

    [Fact]
    public void Commas_in_every_row_with_no_header_are_ambiguous()
    {
        Refuses(() => Lives("816,1\n3072,0\n"), "one number or two columns", "--decimal-separator");
        Assert.Equal(": 816.1 3072", Lives("816,1\n3072,0\n", "--decimal-separator", "comma").Text());
        Assert.Equal(": 816 3072+", Lives("816,1\n3072,0\n", "--delimiter", "comma", "--header-row", "0", "--time-column", "1", "--event-column", "2").Text());
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Encodings_are_detected(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.Equal("Pompe à eau: 5", Histories([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("system,time\nPompe à eau,5\n")]).Text());
    }

    [Fact]
    public void A_name_in_two_encodings_is_one_system()
    {
        var read = Histories([.. "system,time\nCafé,5\nCaf"u8, 0xE9, .. ",9\n"u8]);

        Assert.Equal("Café: 5 9", read.Text());
        Says(read.Report, "Windows-1252", "--encoding");
    }

    [Fact]
    public void Another_code_page_can_be_named() => Assert.Equal("Н: 5", Histories([.. "system,time\n"u8, 0xCD, .. ",5"u8], "--encoding", "cp1251").Text());

    [Theory]
    [InlineData("", "standard input: the file is empty")]
    [InlineData("\n ,\n", "the file is empty")]
    [InlineData("system,time,event\n", "no rows of data")]
    [InlineData("system,time\n\n\nA,x\n", "row 4: \"x\" in \"time\" is not a finite number")]
    [InlineData("sep=,\nsystem,time,note\nA,1,\"a\nb\"\nA,NaN,\n", "row 4")]
    [InlineData("system,time\nA,5\nA,9,5\n", "row 3: the row has 3 cells")]
    [InlineData("system,time,note\nA,5,\"open\nA,9,x\nA,12,y\n", "row 2: a quotation mark")]
    [InlineData("system,time,note\nA,1,x\nA,5,\"open\nA,9,\"x\"\n", "row 3: a quotation mark")]
    [InlineData("system,time,event\nA,5,failure\nA,9", "row 3: \"event\" is empty")]
    [InlineData("A,5,failure\nA,9,end\n", "--header-row")]
    [InlineData("5\n6\n7\n8x\n9\n", "row 4")]
    [InlineData("5x\n6\n7\n", "row 1")]
    [InlineData("system,age,time to failure\nA,5,5\n", "--time-column")]
    [InlineData("system,cost\nA,5\n", "no column of times or dates")]
    [InlineData("5\n6\n7;8\n9\n", "no row names the columns")]
    [InlineData("\u0001\u0002\u0003\u0004\u0005 binary", "neither a text table")]
    public void What_cannot_be_read_is_refused_with_its_place(string text, string message) => Refuses(() => Histories(text), message);

    [Fact]
    public void A_part_whose_name_begins_with_total_is_kept() =>
        Assert.Equal("Valve: 3; Total flow meter: 5; #2 seal: 7", Lives("component,time\nValve,3\nTotal flow meter,5\n#2 seal,7\n").Text());

    [Fact]
    public void A_last_number_that_is_the_sum_of_the_rest_is_pointed_out() => Says(Lives("time\n12\n7\n30\n9\n58\n").Report, "Row 6", "is the sum");

    [Fact]
    public void Files_past_a_limit_are_refused()
    {
        static Table Open(string text, InputLimits limits) => Table(Encoding.UTF8.GetBytes(text), new TableSettings([]) { File = new() { Limits = limits } });

        Assert.Equal(2, Open("t\n1\n2\n", InputLimits.Default with { Rows = 3 }).RowCount);
        Refuses(() => Open("t\n1\n2\n3\n", InputLimits.Default with { Rows = 3 }), "limit of 3 rows");
        Refuses(() => Open(new string('1', 1_000_001), InputLimits.Default with { Bytes = 1_000_000 }), "limit of 1 MB");
        Refuses(() => Open("a,b\n1,2\n", InputLimits.Default with { Cells = 3 }), "limit of 3 cells");
    }

    [Fact]
    public void A_missing_file_and_a_folder_are_named()
    {
        static object? Open(string path) => LocalFile.Read(path, () => Stream.Null, CancellationToken.None);

        Refuses(() => Open(Repository.Example("absent.csv")), "absent.csv: there is no such file");
        Refuses(() => Open(Repository.Root), "this is a folder");
    }
}

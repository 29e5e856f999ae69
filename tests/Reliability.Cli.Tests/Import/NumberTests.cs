using Reliability.Cli.Commands.Options;
using Reliability.Import.Cells;
using Reliability.Import.Tables;
using static Reliability.Cli.Tests.Import.Importing;

namespace Reliability.Cli.Tests.Import;

public class NumberTests
{
    private static readonly ColumnRole Value = new("value");

    [Theory]
    [InlineData("208.333,333", 208333.333)]
    [InlineData("208,333.333", 208333.333)]
    [InlineData("1\u00A0234,567", 1234.567)]
    [InlineData("1'234.5", 1234.5)]
    [InlineData("1.250.000", 1250000)]
    [InlineData("0,125", 0.125)]
    [InlineData("1234.567", 1234.567)]
    [InlineData("3.072E+03", 3072)]
    [InlineData("\u221215", -15)]
    [InlineData("(15)", -15)]
    [InlineData("Rp 1.250.000", 1250000)]
    [InlineData("Rp12,998,000", 12998000)]
    [InlineData("Rp. 500.000,-", 500000)]
    [InlineData("$1,220", 1220)]
    [InlineData("12,50 €", 12.5)]
    public void A_number_that_shows_its_form_is_read(string cell, double expected) => Assert.Equal([expected], Read($"x;value\na;{cell}", NumberKind.Money));

    [Theory]
    [InlineData("x;value\na;3.072\nb;4.5", 3.072)]
    [InlineData("x;value\na;3.072\nb;4,5", 3072)]
    [InlineData("x;value\na;3.072\nb;816\nc;29.760", 3072)]
    [InlineData("x;value\n0,5;3.072", 3072)]
    [InlineData("x;value\n0.5;3.072", 3.072)]
    [InlineData("x,value\na,3.072\nb,4.368", 3.072)]
    [InlineData("x,value\na,\"3,072\"\nb,816\nc,\"29,760\"", 3072)]
    public void An_ambiguous_number_follows_its_column_and_then_the_file(string text, double first) => Assert.Equal(first, Read(text)[0]);

    [Theory]
    [InlineData("x;value\na;3.072\nb;4.368")]
    [InlineData("x;value\na;3.072\nb;816")]
    [InlineData("x,value\na,3.072\nb,816\nc,29.760")]
    [InlineData("x,value\na,\"3,072\"")]
    [InlineData("No;value\n1.1;3.072")]
    public void An_ambiguous_number_without_evidence_is_asked_about(string text) => Refuses(() => Read(text), "row 2", "3.072", "3072", "--decimal-separator");

    [Theory]
    [InlineData("1.5\nb;2,5", "another decimal separator")]
    [InlineData("1,23,456", "not a finite number")]
    [InlineData("1e999", "not a finite number")]
    [InlineData("Infinity", "not a finite number")]
    [InlineData("12 34", "not a finite number")]
    [InlineData("5-7", "not a finite number")]
    [InlineData("about 5", "not a finite number")]
    [InlineData("5%", "percent sign")]
    [InlineData("Rp 5", "currency")]
    [InlineData("5 h", "unit")]
    public void Anything_else_is_refused(string cell, string cause) => Refuses(() => Read($"x;value\na;{cell}"), cause);

    [Theory]
    [InlineData("value", "5%", 0.05)]
    [InlineData("value", "2,5 %", 0.025)]
    [InlineData("value", "0.05", 0.05)]
    [InlineData("value (%)", "5", 0.05)]
    [InlineData("value_pct", "5", 0.05)]
    public void Percentages_become_fractions(string header, string cell, double expected) => Assert.Equal([expected], Read($"x;{header}\na;{cell}", NumberKind.Fraction));

    [Fact]
    public void Counts_are_whole()
    {
        Assert.Equal([1250], Read("x;value\na;1.250", NumberKind.Whole));
        Refuses(() => Read("x;value\na;2,5", NumberKind.Whole), "not a whole number");
    }

    [Fact]
    public void Durations_are_brought_to_one_unit()
    {
        Assert.Equal(": 90 45 120 75", Lives("life (min)\n90\n45 menit\n2 h\n1:15:00").Text());
        Assert.Equal(": 1.5", Lives("life_hours\n36", "--time-unit", "days").Text());
        Refuses(() => Lives("life (km)\n36", "--time-unit", "days"), "cannot be turned into days");
        Refuses(() => Lives("life (min)\n1:15"), "hours and minutes, or minutes and seconds");
        Says(Lives("life (shifts)\n36").Report, "\"shifts\"", "not a known unit", "assumed");
        Assert.Equal(": 36000", Lives("life (1000 h)\n36").Text());
    }

    [Theory]
    [InlineData("208333.333", 208333.333)]
    [InlineData("1.431", 1.431)]
    [InlineData("9711.06", 9711.06)]
    [InlineData("1e-6", 1e-6)]
    [InlineData("0.950", 0.95)]
    [InlineData("-2", -2)]
    public void Options_take_one_form(string text, double expected) => Assert.Equal(expected, NumberOption.Parse(text, "--cost"));

    [Theory]
    [InlineData("1.250.000")]
    [InlineData("250.000")]
    [InlineData("1,5")]
    [InlineData("1,250")]
    [InlineData("Rp 5")]
    [InlineData("NaN")]
    [InlineData("1e999")]
    [InlineData("")]
    public void Options_refuse_what_they_cannot_be_sure_of(string text) => Refuses(() => NumberOption.Parse(text, "--cost"), "--cost");

    private static double[] Read(string text, NumberKind kind = NumberKind.Plain)
    {
        var table = Table(text, Value, new ColumnRole("x"));
        var numbers = table.Settings.File.Doubts.Settled(() => new NumberColumn(table, table.Require(Value), kind));
        return [.. Enumerable.Range(0, table.RowCount).Select(numbers.Required)];
    }

    [Fact]
    public void The_quick_way_to_read_a_number_agrees_with_the_general_one()
    {
        const string Characters = "0001234567899.,";
        var random = new Random(1);
        int quick = 0;
        for (int trial = 0; trial < 100_000; trial++)
        {
            string text = new(random.GetItems<char>(Characters, random.Next(19)));
            if (WrittenNumber.ParsePlain(text) is { } plain)
            {
                Assert.True(plain == WrittenNumber.ParseAny(text), text);
                quick++;
            }
        }

        Assert.InRange(quick, 40_000, 90_000);
    }
}

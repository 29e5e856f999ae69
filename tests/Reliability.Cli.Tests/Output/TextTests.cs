using Reliability.Cli.Commands;
using Reliability.Cli.Output;
using Reliability.Reporting.Blocks;
using Reliability.Reporting.Formats;
using Reliability.Wording;

namespace Reliability.Cli.Tests.Output;

public sealed class TextTests
{
    [Theory]
    [InlineData(0.099999, "0.100")]
    [InlineData(0.0999, "0.0999")]
    [InlineData(99.96, "100")]
    [InlineData(1234567.8, "1,234,568")]
    public void A_rounded_figure_has_three_significant_digits_or_all_its_whole_ones(double value, string text) => Assert.Equal(text, Figures.Round(value));

    [Fact]
    public void A_relation_stays_on_one_line_wherever_it_falls()
    {
        for (int before = 60; before < 80; before++)
        {
            Assert.Contains(Lines(new Paragraph($"{new string('x', before)} (p = 0.32) and so on")), line => line.Contains("(p = 0.32)", StringComparison.Ordinal));
        }
    }

    [Fact]
    public void Any_table_fits_80_columns_and_keeps_every_number_whole()
    {
        var random = new Random(7);
        for (int trial = 0; trial < 200; trial++)
        {
            string Words() => string.Join(' ', Enumerable.Range(0, random.Next(1, 6)).Select(_ => new string('w', random.Next(1, random.Next(8) == 0 ? 120 : 12))));
            bool[] numeric = [false, .. Enumerable.Range(0, random.Next(12)).Select(_ => random.Next(3) > 0)];
            string[][] rows = [.. Enumerable.Range(0, 3).Select(_ => Array.ConvertAll(numeric, isNumber => isNumber ? $"{random.Next():N0} to {random.Next(999)}.5" : Words()))];

            string[] lines = Lines(new TextTable(Array.ConvertAll(numeric, _ => Words()), rows));

            Assert.All(lines, line => Assert.InRange(line.Length, 0, 80));
            Assert.All(rows.SelectMany(row => row.Where((_, column) => numeric[column])), number => Assert.Contains(lines, line => line.Contains(number, StringComparison.Ordinal)));
            Assert.True(lines.Sum(line => line.Count(c => c == 'w')) >= rows.SelectMany(row => row).Sum(cell => cell.Count(c => c == 'w')));
        }
    }

    [Fact]
    public void Wide_letters_take_two_columns() =>
        Assert.Equal(["  Name     N", "  ------  --", "  ポンプ   1", "  Pump    22"], Lines(new TextTable(["Name", "N"], [["ポンプ", "1"], ["Pump", "22"]])));

    [Fact]
    public void Only_a_styled_page_has_escape_codes_and_never_those_of_a_name()
    {
        using var styled = new StringWriter();
        TextRenderer.Write([new Lead("a\e[31m")], styled, styled: true);

        Assert.Equal("\e[1ma\\u001b[31m\e[0m\n", styled.ToString());
        Assert.Equal(["a\\u001b[31m"], Lines(new Lead("a\e[31m")));
    }

    [Fact]
    public void A_sketch_is_lowest_over_its_mark()
    {
        double[] ages = [.. Enumerable.Range(1, 120).Select(step => step * 2.5)];
        var curve = new V1.Curve { Ages = { ages }, Values = { ages.Select(age => 10 + (Math.Abs(age - 100) / 10)) } };

        string[] lines = Lines(new Sketch(curve, 100, 10, 30, Figures.Round));

        int mark = lines[6].IndexOf('┬', StringComparison.Ordinal);
        Assert.Equal(('▄', '▀'), (lines[5][mark], lines[0][^1]));
        Assert.Equal(100.0 / 300, (mark - lines[6].IndexOf('└', StringComparison.Ordinal) - 0.5) / 56, 0.01);
        Assert.Matches(@"^ +0 +best: 100 +300$", lines[7]);
    }

    [Fact]
    public async Task The_impellers_read_well_in_80_columns()
    {
        var run = (await CliRun.Of(["analyze", Repository.Example("impellers.csv"), .. CliRun.ImpellerCosts])).Succeeded();

        Assert.StartsWith("Firm: replace about every 900 hours", run.Output);
        Assert.All(["744.60 ┤", "best: 908", "(p = 0.32)"], part => Assert.Contains(part, run.Output));
        Assert.All(run.Output.Split('\n'), line => Assert.InRange(line.Length, 0, 80));
        Assert.DoesNotContain(run.Output + run.Error.ReplaceLineEndings(""), c => c is '\e' or '\r');
    }

    [Fact]
    public async Task Each_help_fits_the_page_and_ends_with_an_example_of_its_command()
    {
        foreach (var command in CommandList.All())
        {
            string[] lines = (await CliRun.Of(command.Name, "--help")).Succeeded().Output.TrimEnd().Split('\n');

            Assert.Equal("Example:", lines[^2]);
            Assert.StartsWith($"  reliability {command.Name}", lines[^1]);
            Assert.Empty(new System.CommandLine.RootCommand { command }.Parse(lines[^1]["  reliability ".Length..]).Errors);
            Assert.All(lines[..^1], line => Assert.InRange(line.Length, 0, 80));
        }
    }

    [Fact]
    public async Task Progress_is_wiped_before_anything_else_is_written()
    {
        using var error = new StringWriter { NewLine = "\n" };
        var terminal = new Terminal(() => Stream.Null, Stream.Null, error);
        terminal.Progress.Report(1, 2);

        var drawing = terminal.Progress.RunAsync(TimeSpan.Zero);
        terminal.Tell("done");
        await drawing;

        Assert.Matches(@"^(\r█{15}░{15}  50%, about \d+ s left)+\r +\rdone\n$", error.ToString());
    }

    private static string[] Lines(Block block)
    {
        using var page = new StringWriter();
        TextRenderer.Write([block], page);
        return page.ToString().TrimEnd().Split('\n');
    }
}

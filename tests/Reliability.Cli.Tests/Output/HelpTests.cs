using System.CommandLine;
using System.Text;
using Reliability.Cli.Commands;
using Reliability.Cli.Commands.Help;
using Reliability.Cli.Commands.Options;

namespace Reliability.Cli.Tests.Output;

public class HelpTests
{
    public static TheoryData<string> Commands => [.. CommandList.All().Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public async Task The_help_fits_one_screen_and_the_whole_one_has_every_option(string name)
    {
        string brief = (await CliRun.Of(name, "--help")).Succeeded().Output;
        string whole = (await CliRun.Of(name, "--help-all")).Succeeded().Output;
        var options = CommandList.All().Single(command => command.Name == name).Options.Where(option => !option.Hidden);

        Assert.InRange(brief.TrimEnd().Split('\n').Length, 5, 25);
        Assert.All(options, option => Assert.Matches($@"\n  {option.Name}[\s,]", whole));
        Assert.All(whole.TrimEnd().Split('\n')[..^1], line => Assert.InRange(line.Length, 0, 80));
    }

    [Theory]
    [InlineData("reliability analyze --repair-m", "--repair-model")]
    [InlineData("reliability analyze log.csv --repair-model kij", "kijima-1\nkijima-2")]
    [InlineData("reliability life --time-unit we", "weeks")]
    public async Task Options_and_their_words_are_suggested(string line, string expected) =>
        Assert.Equal(expected, (await CliRun.Of($"[suggest:{line.Length}]", line)).Succeeded().Output.Trim());

    [Fact]
    public void The_page_of_options_is_made_from_the_commands()
    {
        string path = Path.Combine(Repository.Root, "docs", "options.md"), page = OptionsPage();
        if (Environment.GetEnvironmentVariable("UPDATE_DOCS") is not null)
        {
            File.WriteAllText(path, page);
        }

        Assert.True(File.ReadAllText(path) == page, "Run this test with UPDATE_DOCS=1 to renew docs/options.md.");
    }

    // Each further file has the log's options under a prefix, which one sentence can say.
    private static string OptionsPage()
    {
        var page = new StringBuilder("""
            # Options

            This page is generated from the commands. `reliability COMMAND --help-all` lists one command's options.
            Those on a file's form also exist for each further file, as `--register-sheet`, `--replacements-column`,
            `--parts-encoding` and `--fmea-header-row`.

            """);
        var uses =
            from command in CommandList.All()
            from topic in HelpTopics.Of(command)
            where !topic.Key.StartsWith("The form of the ", StringComparison.Ordinal)
            from option in topic
            let title = topic.Key is HelpTopics.Own ? $"Only for `{command.Name}`" : topic.Key
            select (Topic: title, command.Name, option);
        foreach (var topic in uses.GroupBy(use => use.Topic))
        {
            page.Append(null, $"\n## {topic.Key}\n\n| Option | Meaning | Commands |\n|---|---|---|\n");
            foreach (var alike in topic.GroupBy(use => Cells(use.option), use => use.Name))
            {
                page.Append(null, $"| {alike.Key} | {string.Join(", ", alike)} |\n");
            }
        }

        return page.ToString();
    }

    private static string Cells(Option option) => $"`{HelpPage.Usage(option).Replace("|", "\\|")}` | "
        + option.Description!.Replace("<", "&lt;").Replace("*", "\\*");
}

namespace Reliability.Cli.Tests.Commands;

public class ManualExampleTests
{
    [Fact]
    public async Task The_HPLC_plan_prints_what_the_manual_shows()
    {
        var shown = File.ReadLines(Path.Combine(Repository.Root, "docs", "planning.md"))
            .SkipWhile(line => !line.StartsWith("$ reliability plan --log examples/hplc", StringComparison.Ordinal)).Skip(1).TakeWhile(line => line != "```").ToList();
        var run = await CliRun.Of("plan", "--log", Repository.Example("hplc-lifetimes.csv"), "--parts", Repository.Example("hplc-parts.csv"), "--abc", "items");

        // Three lives that lie close together are wear-out, if only tentatively.
        Assert.Contains(shown, line => line.StartsWith("  Acquity Arc", StringComparison.Ordinal) && line.EndsWith("tentative", StringComparison.Ordinal));
        Assert.Empty(shown.Except(run.Succeeded().Output.Split('\n')));
    }
}

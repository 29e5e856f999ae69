namespace Reliability.Cli.Tests.Commands;

public sealed class ExamplesCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    [Fact]
    public async Task Every_example_is_written_as_it_is_in_the_repository()
    {
        string folder = scratch.PathOf("new/folder");

        (await CliRun.Of("examples", folder)).Succeeded();

        string[] examples = Directory.GetFiles(Path.Combine(Repository.Root, "examples"));
        Assert.Equal(examples.Length, Directory.GetFiles(folder).Length);
        Assert.All(examples, example => Assert.Equal(
            File.ReadAllBytes(example), File.ReadAllBytes(Path.Combine(folder, Path.GetFileName(example)))));
    }

    [Fact]
    public async Task A_file_of_the_user_is_never_written_over()
    {
        string own = scratch.Write("work-orders.csv", "mine");

        Assert.Contains("Kept the 1 file", (await CliRun.Of("examples", scratch.PathOf(""))).Succeeded().Error);
        (await CliRun.Of("examples", own)).Refused("not the name of a folder");
        Assert.Equal("mine", File.ReadAllText(own));
    }

    public void Dispose() => scratch.Dispose();
}

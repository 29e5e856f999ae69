using System.Diagnostics;
using System.IO.Compression;
using System.Xml.Linq;

namespace Reliability.Cli.Tests.Output;

/// <summary>What --out does to the names that it is given. Links, modes and pipes are tried on Unix only.</summary>
public sealed class OutputFileTests : IDisposable
{
    private const string Header = "age,failure_limit";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("old")]
    [InlineData("")]
    [InlineData(null)]
    public async Task A_link_is_followed_from_the_folder_that_holds_it(string? old)
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        Directory.CreateDirectory(folder.PathOf("a/b"));
        string real = old is null ? folder.PathOf("a/real.csv") : folder.Write("a/real.csv", old);
        File.CreateSymbolicLink(folder.PathOf("a/b/link.csv"), "../real.csv");
        Directory.CreateSymbolicLink(folder.PathOf("short"), "a/b");

        (await SweepAsync(folder.PathOf("short/link.csv"))).Succeeded();

        Assert.StartsWith(Header, File.ReadAllText(real));
        Assert.Equal("../real.csv", new FileInfo(folder.PathOf("a/b/link.csv")).LinkTarget);
        Assert.Empty(folder.FileNames);
    }

    [Theory]
    [InlineData(0b110_000_000)]
    [InlineData(0b110_110_110)]
    public async Task An_older_file_keeps_its_mode(int mode)
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        string path = folder.Write("grid.csv", "old");
        File.SetUnixFileMode(path, (UnixFileMode)mode);

        (await SweepAsync(path)).Succeeded();

        Assert.StartsWith(Header, File.ReadAllText(path));
        Assert.Equal((UnixFileMode)mode, File.GetUnixFileMode(path));
    }

    [Theory]
    [InlineData("grid.csv", Header)]
    [InlineData("grid.parquet", "PAR1")]
    public async Task A_pipe_is_written_into(string name, string start)
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        string path = folder.PathOf(name);
        using var making = Process.Start("mkfifo", [path]);
        await making.WaitForExitAsync();
        var reading = Task.Run(() => File.ReadAllText(path));

        (await SweepAsync(path)).Succeeded();

        Assert.StartsWith(start, await reading.WaitAsync(TimeSpan.FromMinutes(1)));
        Assert.Equal(0, new FileInfo(path).Length);
    }

    [Fact]
    public async Task A_link_to_itself_or_to_an_input_is_refused()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        File.CreateSymbolicLink(folder.PathOf("loop.csv"), "loop.csv");
        (await SweepAsync(folder.PathOf("loop.csv"))).Refused("leads back to itself");

        string parts = folder.Write("parts.csv", "component,yearly_demand,unit_price\nSeal,1,1");
        Directory.CreateSymbolicLink(folder.PathOf("same"), ".");
        (await CliRun.Of("spares", parts, "--out", folder.PathOf("same/parts.csv"))).Refused("also an input");
    }

    [Fact]
    public async Task A_character_that_xml_excludes_does_not_ruin_a_workbook()
    {
        const string Parts = "component,yearly_demand,unit_price\nHea\uFFFEter,5,1\nSe\uFFFFal 🔧,4,1";

        (await CliRun.WithInput(Parts, "spares", "-", "--out", folder.PathOf("a.xlsx"))).Succeeded();

        using var archive = ZipFile.OpenRead(folder.PathOf("a.xlsx"));
        string text = string.Concat(archive.Entries.Select(entry => XDocument.Load(entry.Open()).Root!.Value));
        Assert.Contains("Hea\uFFFDter", text);
        Assert.Contains("Se\uFFFDal 🔧", text);
    }

    private static Task<CliRun> SweepAsync(string path) => CliRun.Of(
    [
        "sweep", "--beta", "2", "--theta", "100", .. CliRun.ImpellerCosts,
        "--ages", "1:3:1", "--failure-limits", "1:2", "--out", path,
    ]);
}

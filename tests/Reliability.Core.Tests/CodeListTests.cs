using System.Text.RegularExpressions;

namespace Reliability.Core.Tests;

public class CodeListTests
{
    [Fact]
    public void The_manual_lists_every_code_that_Core_can_send()
    {
        string manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "codes.md"));
        var codes = Directory.EnumerateFiles(Path.Combine(Repository.Root, "src", "Reliability.Core"), "*.cs", SearchOption.AllDirectories)
            .SelectMany(file => Regex.Matches(File.ReadAllText(file), "\"([A-Z]{2,}(?:_[A-Z]+)+|[A-Z]{8,})\"")).Select(match => match.Groups[1].Value).ToHashSet();
        Assert.Contains("NO_FAILURES", codes);
        Assert.All(codes, code => Assert.Contains($"`{code}`", manual));
    }
}

using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Reliability.Server.Hosting;
using Reliability.Server.Limits;

namespace Reliability.Server.Tests.Manual;

/// <summary>The manual's lists must be those of the source.</summary>
public class ReferenceTests
{
    [Fact]
    public void The_list_of_calls_is_made_from_the_protos()
    {
        string page = Page("api.md");
        string renewed = Regex.Replace(
            page, @"(?s)(?<=<!-- Generated from the protos\. -->\n).*(?=<!-- End of)", _ => Calls());
        if (Environment.GetEnvironmentVariable("UPDATE_DOCS") is not null)
        {
            File.WriteAllText(PathOf("api.md"), page = renewed);
        }

        Assert.Contains("| `AnalyzeFiles` |", renewed);
        Assert.True(page == renewed, "Run this test with UPDATE_DOCS=1 to renew docs/api.md.");
    }

    [Fact]
    public void The_codes_are_those_that_the_source_can_send()
    {
        string[] environment = ["OTEL_EXPORTER_OTLP_ENDPOINT"];
        var sent = Found(Sources("src", "*.cs"), "\"([A-Z]{2,}(?:_[A-Z]+)+|[A-Z]{8,})\"").Except(environment);
        var listed = Found([Page("codes.md")], "`([A-Z_]{5,})`");

        Assert.Contains("NO_FAILURES", listed);
        Assert.Empty(sent.Except(listed));
        Assert.Empty(listed.Except(sent));
    }

    [Fact]
    public void The_limits_and_their_defaults_are_those_of_the_server()
    {
        string section = Page("operation.md").Split("\n## Limits\n")[1].Split("\n## ")[0];
        var rows = section.Split('\n').Where(line => line.StartsWith("| `", StringComparison.Ordinal))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
            .ToDictionary(cells => cells[1].Trim('`'));
        var limits = typeof(ServerLimits).GetProperties();

        Assert.Equal(limits.Select(limit => limit.Name).Order(), rows.Keys.Order());
        Assert.All(limits, limit =>
        {
            string[] cells = rows[limit.Name];
            Assert.Equal(Convert.ToInt64(limit.GetValue(new ServerLimits()), null), Amount(cells[2]));
            if (limit.Name.StartsWith("File", StringComparison.Ordinal))
            {
                Assert.Equal(Convert.ToInt64(limit.GetValue(ServerLimits.Embedded()), null), Amount(cells[3]));
            }
        });
    }

    [Fact]
    public void The_settings_of_access_are_those_of_the_server()
    {
        const string Setting = @"[""`]((?:Authentication|Http):\w+)[""`]";
        var listed = Found([Page("operation.md")], Setting);

        // Only the command `web` sets this one.
        Assert.True(listed.Add(HttpPorts.AloneKey));
        Assert.Equal(Found(Sources("src/Reliability.Server", "*.cs"), Setting), listed);
    }

    [Fact]
    public void The_metrics_are_those_of_the_server()
    {
        const string Metric = @"[""`](reliability\.(?!v1)[a-z]+\.[a-z]+)[""`]";
        var listed = Found([Page("operation.md")], Metric);

        Assert.NotEmpty(listed);
        Assert.Equal(Found(Sources("src/Reliability.Server", "*.cs"), Metric), listed);
    }

    private static long Amount(string cell) => cell.Split(' ') switch
    {
        ["Two", "thirds", ..] => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 3 * 2,
        [var each, "a", "core"] => Amount(each) * Environment.ProcessorCount,
        _ => long.Parse(cell, NumberStyles.AllowThousands, CultureInfo.InvariantCulture),
    };

    // The service that most callers need comes first.
    private static string Calls()
    {
        var table = new StringBuilder("\n| Service | Call | What it does |\n|---|---|---|\n");
        var services = Sources("protos", "*_service.proto")
            .Select(proto => (Name: Regex.Match(proto, @"(?m)^service (\w+)").Groups[1].Value, Proto: proto))
            .OrderBy(service => service.Name != "StudyService").ThenBy(service => service.Name, StringComparer.Ordinal);
        foreach (var (name, proto) in services)
        {
            string service = $"`{name}` ";
            foreach (Match call in Regex.Matches(proto, @"((?: *//.*\n)+) *rpc (\w+)"))
            {
                string comment = Regex.Replace(call.Groups[1].Value, @"\s*//\s*", " ").Trim();
                table.Append(null, $"| {service}| `{call.Groups[2].Value}` | {comment} |\n");
                service = "";
            }
        }

        return table.Append('\n').ToString();
    }

    private static string PathOf(string page) => Path.Combine(Repository.Root, "docs", page);

    private static string Page(string name) => File.ReadAllText(PathOf(name)).ReplaceLineEndings("\n");

    private static IEnumerable<string> Sources(string folder, string pattern) =>
        Directory.EnumerateFiles(Path.Combine(Repository.Root, folder), pattern, SearchOption.AllDirectories)
            .Where(file => !Path.GetRelativePath(Repository.Root, file).Split('/', '\\').Contains("obj"))
            .Select(file => File.ReadAllText(file).ReplaceLineEndings("\n"));

    private static SortedSet<string> Found(IEnumerable<string> texts, string pattern) =>
        [.. texts.SelectMany(text => Regex.Matches(text, pattern)).Select(match => match.Groups[1].Value)];
}

using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;

namespace Reliability.Cli.Tests;

public class ArchitectureTests
{
    [Fact]
    public void Core_uses_no_gRPC_and_no_input_or_output()
    {
        string[] used = TypesUsedBy("Reliability.Core");
        Assert.Contains("System.Math", used);
        string[] banned = ["Grpc.", "Google.", "Microsoft.AspNetCore.", "Reliability.", "System.IO.", "System.Net.", "System.Console", "System.Diagnostics.Process"];
        Assert.DoesNotContain(used, type => banned.Any(prefix => type.StartsWith(prefix, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("reliability")]
    [InlineData("Reliability.Client")]
    public void The_clients_use_no_mathematics_and_the_server_only_to_host_it(string assembly)
    {
        string[] used = TypesUsedBy(assembly);
        Assert.Contains("Reliability.V1.SweepRequest", used);
        Assert.DoesNotContain(used, type => Regex.IsMatch(type, @"^(Reliability\.Core|MathNet|Reliability\.Server\.(?!Hosting\.))"));
    }

    [Theory]
    [InlineData("reliability", @"Reliability\.(Import|Reporting)|ExcelDataReader|Sylvan|OxyPlot|Fluid|SpreadCheetah")]
    [InlineData("Reliability.Import", @"Reliability\.(Core|Reporting)|System\.(CommandLine|Console|IO\.(File|Dir))")]
    [InlineData("Reliability.Reporting", @"Reliability\.(Core|Import)|System\.(CommandLine|Console|IO\.(File|Dir))")]
    public void Each_part_keeps_to_its_job(string assembly, string banned)
    {
        string[] used = TypesUsedBy(assembly);
        Assert.Contains(used, type => type.StartsWith("Reliability.V1.", StringComparison.Ordinal));
        Assert.DoesNotContain(used, type => Regex.IsMatch(type, $"^({banned})"));
    }

    [Theory]
    [InlineData("src/Reliability.Core")]
    [InlineData("src/Reliability.Import")]
    [InlineData("src/Reliability.Reporting")]
    [InlineData("src/Reliability.Server")]
    [InlineData("clients/Reliability.Cli")]
    public void No_folder_uses_itself_through_another(string project)
    {
        var mention = new Regex($@"{Regex.Escape(Path.GetFileName(project))}\.(\w+)");
        var uses = new DirectoryInfo(Path.Combine(Repository.Root, project)).GetDirectories().Where(folder => folder.Name is not ("bin" or "obj")).ToDictionary(
            folder => folder.Name,
            folder => folder.GetFiles("*.cs", SearchOption.AllDirectories).SelectMany(file => mention.Matches(File.ReadAllText(file.FullName)))
                .Select(match => match.Groups[1].Value).Where(name => name != folder.Name).ToHashSet());
        Assert.Contains(uses, folder => folder.Value.Count > 0);

        // Folders that use none of those left are peeled off; what stays is a cycle and its users.
        while (uses.Keys.FirstOrDefault(name => !uses[name].Overlaps(uses.Keys)) is { } lowest)
        {
            uses.Remove(lowest);
        }

        Assert.Empty(uses.Select(folder => $"{folder.Key} uses {string.Join(", ", folder.Value.Intersect(uses.Keys))}"));
    }

    private static string[] TypesUsedBy(string assembly)
    {
        using var file = new PEReader(File.OpenRead(Path.Combine(AppContext.BaseDirectory, assembly + ".dll")));
        var metadata = file.GetMetadataReader();
        return [.. metadata.TypeReferences.Select(metadata.GetTypeReference).Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}")];
    }
}

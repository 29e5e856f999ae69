using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Reflection;
using Microsoft.Extensions.DependencyInjection;
using Reliability.Server.Hosting;
using Reliability.V1;

namespace Reliability.Cli.Tests.Commands;

public class OlderServerTests
{
    [Fact]
    public async Task A_field_that_the_server_lacks_is_refused_by_its_row_or_its_option()
    {
        await using var server = await ReliabilityServer.StartAsync(
            ["urls=http://127.0.0.1:0", "Logging:LogLevel:Default=None"],
            services => services.AddSingleton(ReflectionWithout("set_size")));
        Task<CliRun> Run(string line, string input = "") =>
            CliRun.WithInput(input, [.. line.Split(), "--server", server.Urls.Single()]);
        const string Life = "--distribution weibull --shape 2 --scale 9 --planned-cost 1 --failure-replacement-cost 5";

        (await Run("spares -", "component,set_size\nSeal,\nBelt,4")).Refused("row 3: the set size is unknown");
        (await Run($"optimize {Life} --set-size 2")).Refused("--set-size is unknown to the server");
        (await Run($"sweep {Life} --ages 5 --set-size 2")).Refused("--set-size is unknown to the server");
        (await Run("plan --parts - --years 1", "component,set_size\nBelt,4")).Refused("row 2: the set size is unknown");
        Assert.Contains("of an older release", (await Run($"optimize {Life}")).Succeeded().Error);
    }

    private static ReflectionServiceImpl ReflectionWithout(string name)
    {
        static IEnumerable<FileDescriptor> WithImports(FileDescriptor file) =>
            file.Dependencies.SelectMany(WithImports).Append(file).Distinct();

        FileDescriptor[] services =
            [StudyServiceReflection.Descriptor, PlanningServiceReflection.Descriptor,
                OptimizationServiceReflection.Descriptor];
        var files = services.SelectMany(WithImports).Distinct().Select(file => file.ToProto()).ToList();

        // A field under another number is another field.
        foreach (var field in files.SelectMany(file => file.MessageType).SelectMany(message => message.Field))
        {
            field.Number += field.Name == name ? 1000 : 0;
        }

        var built = FileDescriptor.BuildFromByteStrings(files.Select(file => file.ToByteString()));
        return new(built.SelectMany(file => file.Services));
    }
}

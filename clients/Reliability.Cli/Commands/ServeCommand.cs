using System.CommandLine;
using Reliability.Cli.Output;
using Reliability.Server.Hosting;

namespace Reliability.Cli.Commands;

internal sealed class ServeCommand : CliCommand
{
    private readonly Option<string?> urls = new("--urls") { Description = "Where to listen. Default: http://127.0.0.1:50051.", HelpName = "URL" };

    public ServeCommand()
        : base("serve", "Run the gRPC server for other programs.", "--urls http://127.0.0.1:50051") => Add(urls);

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        await ReliabilityServer.RunAsync(parsed.GetValue(urls), cancellation);
        return 0;
    }
}

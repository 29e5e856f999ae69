using System.CommandLine;
using Reliability.Cli.Commands.Options;
using Reliability.Cli.Output;
using Reliability.Server.Hosting;

namespace Reliability.Cli.Commands;

internal sealed class ServeCommand : CliCommand
{
    private readonly Option<string?> urls = new("--urls") { Description = "Where to listen; separate several with semicolons. Default: http://127.0.0.1:50051.", HelpName = "URL" };
    private readonly Option<bool> allowAnonymous = new("--allow-anonymous") { Description = "Listen beyond this machine although no token is set." };
    private readonly Option<string?> httpUrls = new("--http-urls")
    {
        Description = "Where to listen for JSON over HTTP, gRPC-Web and the web page too. Default: nowhere.",
        HelpName = "URL",
    };

    private readonly PrivateOption isPrivate = new();

    public ServeCommand()
        : base(
            "serve",
            "Run the gRPC server for other programs. Tokens, TLS and limits are set in appsettings.json or in variables such as Authentication__Tokens.",
            "--urls http://127.0.0.1:50051")
    {
        Add(urls);
        Add(httpUrls);
        Add(allowAnonymous);
        Add(isPrivate);
    }

    public override async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        if (parsed.GetValue(isPrivate))
        {
            return await isPrivate.ServeAsync(new(parsed, terminal, cancellation));
        }

        await ReliabilityServer.RunAsync(
            parsed.GetValue(urls), parsed.GetValue(httpUrls), parsed.GetValue(allowAnonymous), cancellation);
        return 0;
    }
}

using System.CommandLine;

namespace Reliability.Cli.Commands.Options;

/// <summary>Which server does the work.</summary>
internal sealed class ServerOptions
{
    private readonly Option<string?> server = new("--server") { Description = "The server to call. Default: one inside this process.", HelpName = "URL" };

    public void AddTo(Command command) => command.Add(server);

    /// <summary>Starts to connect at once, so that an embedded server comes up while the input is being read.</summary>
    public ServerConnection Connect(ParseResult parsed)
    {
        if (parsed.GetValue(server) is not { } text)
        {
            return ServerConnection.Embedded();
        }

        return Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
            ? ServerConnection.To(address)
            : throw new BadInputException($"--server: \"{text}\" is not a URL such as http://localhost:50051.");
    }
}

using System.CommandLine;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Grpc.Core.Interceptors;
using Reliability.Client;

namespace Reliability.Cli.Commands.Options;

/// <summary>Which server does the work.</summary>
internal sealed class ServerOptions
{
    // Not an option, because other users of the machine can read a command line.
    private const string TokenVariable = "RELIABILITY_TOKEN";

    private readonly Option<string?> server = new("--server")
    {
        Description = $"The server to call, with the token in the variable {TokenVariable} if it needs one. Default: a server inside this process.",
        HelpName = "URL",
    };

    private readonly Option<string?> authority = new("--ca-certificate")
    {
        Description = "A PEM file of the authorities to trust for an https --server. Default: the system's.",
        HelpName = "FILE",
    };

    public void AddTo(Command command)
    {
        HelpTopics.Add(command, server, "The server");
        HelpTopics.Add(command, authority, "The server");
    }

    public Connection Connect(ParseResult parsed) =>
        parsed.GetValue(server) is { } url ? new(Remote(url, parsed.GetValue(authority), parsed))
        : parsed.GetValue(authority) is null ? new(null)
        : throw new BadInputException("--ca-certificate needs --server.");

    private static ReliabilityClient Remote(string url, string? authorityPath, ParseResult parsed)
    {
        if (!Uri.TryCreate(url, UriKind.Absolute, out var address) || address is not { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" })
        {
            throw new BadInputException($"--server: \"{url}\" is not a URL such as http://localhost:50051.");
        }

        void Tell() => parsed.InvocationConfiguration.Error.WriteLine(
            "note: The server is of an older release, so the answer lacks what later ones add.");

        try
        {
            var options = new ReliabilityClientOptions
            {
                Token = Environment.GetEnvironmentVariable(TokenVariable)?.Trim() is { Length: > 0 } token ? token : null,
                CertificateAuthorities = authorityPath is null ? null : ReadAuthorities(authorityPath),
                Timeout = null,
            };
            return new(address, options, calls => calls.Intercept(new OlderServerCheck(calls, Tell)));
        }
        catch (ArgumentException unsuitable)
        {
            throw new BadInputException($"--server: {unsuitable.Message}");
        }
    }

    private static X509Certificate2Collection ReadAuthorities(string path)
    {
        var authorities = new X509Certificate2Collection();
        try
        {
            authorities.ImportFromPemFile(path);
        }
        catch (Exception unreadable) when (unreadable is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new BadInputException($"--ca-certificate: {unreadable.Message}");
        }

        return authorities.Count > 0 ? authorities : throw new BadInputException($"--ca-certificate: {path} holds no certificate in PEM form.");
    }
}

using System.Net;
using Microsoft.Extensions.Configuration;
using Reliability.Server.Security;

namespace Reliability.Server.Hosting;

/// <summary>The <c>Authentication</c> section of the configuration: who may call.</summary>
internal sealed class AccessSettings
{
    public const string TokensKey = "Authentication:Tokens";
    public const string AllowAnonymousKey = "Authentication:AllowAnonymous";

    private readonly bool allowAnonymous;

    public AccessSettings(IConfiguration configuration)
    {
        // A list in the settings, or one variable. An empty one is refused, lest a missing secret open the server.
        Tokens = [.. configuration.GetSection(TokensKey).AsEnumerable().SelectMany(entry => Split(entry.Value))];
        if (Tokens.Any(token => token.Length is 0 or > BearerTokens.GreatestLength || token.AsSpan().ContainsAnyExceptInRange('!', '~')))
        {
            throw new ServerSettingsException(
                $"{TokensKey}: each token must be 1 to {BearerTokens.GreatestLength} printable ASCII characters, "
                + "without spaces. A line that begins with # is a comment, and at least one token must be left.");
        }

        if (configuration[AllowAnonymousKey] is { } text && !bool.TryParse(text, out allowAnonymous))
        {
            throw new ServerSettingsException($"{AllowAnonymousKey} must be true or false.");
        }

        if (allowAnonymous && Tokens.Count > 0)
        {
            throw new ServerSettingsException($"Anonymous calls are allowed and {TokensKey} is set. Choose one.");
        }
    }

    public IReadOnlyList<string> Tokens { get; }

    /// <summary>Refuses an address that other machines could reach, unless callers must authenticate or the operator has waived that.</summary>
    public void Approve(EndPoint endpoint)
    {
        if (endpoint is IPEndPoint { Address: var address } && !IPAddress.IsLoopback(address) && Tokens.Count == 0 && !allowAnonymous)
        {
            throw new ServerSettingsException(
                $"Other machines could reach {endpoint}, and no token is set. Set the variable Authentication__Tokens, or pass --allow-anonymous.");
        }
    }

    // A value may be the text of a file, with blank lines and comments. One without a token gives an empty token.
    private static IEnumerable<string> Split(string? value) => value is null ? [] : value.TrimStart('\uFEFF')
        .Split(['\n', '\r'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        .Where(line => line[0] != '#')
        .SelectMany(line => line.Split(',', StringSplitOptions.TrimEntries))
        .DefaultIfEmpty("");
}

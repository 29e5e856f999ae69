using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Reliability.Server.Security;

/// <summary>Refuses every call but health that lacks one of the tokens, before any of its message is read.</summary>
internal sealed class BearerTokens(IEnumerable<string> tokens)
{
    public const int GreatestLength = 512;

    private const string Scheme = "Bearer ";

    private readonly byte[][] known = [.. tokens.Select(Padded)];

    public Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        if (context.Request.Path.StartsWithSegments("/grpc.health.v1.Health", StringComparison.Ordinal) || Accepts(context.Request.Headers.Authorization.ToString()))
        {
            return next(context);
        }

        context.Response.ContentType = "application/grpc";
        context.Response.Headers.GrpcStatus = "16";
        context.Response.Headers.GrpcMessage = "The call needs a valid bearer token.";
        return Task.CompletedTask;
    }

    // All are compared at one length, so that the time reveals neither a token's characters nor its length.
    private static byte[] Padded(string token) => Encoding.Unicode.GetBytes(token.PadRight(GreatestLength, '\n'));

    private bool Accepts(string authorization)
    {
        if (!authorization.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        byte[] offered = Padded(authorization[Scheme.Length..]);
        bool accepted = false;
        foreach (byte[] token in known)
        {
            accepted |= CryptographicOperations.FixedTimeEquals(token, offered);
        }

        return accepted;
    }
}

using System.Net;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;

namespace Reliability.Server.Http;

/// <summary>
/// Keeps other sites' pages out. A browser lets any page send to a loopback port, and read the answer too once the
/// page's own name has been pointed at that address.
/// </summary>
internal sealed class OwnSite(IConfiguration configuration)
{
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
        + "img-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private readonly string[] hosts = configuration.List("Http:Hosts");

    /// <summary>The other sites whose pages may call.</summary>
    public string[] Origins { get; } = Array.ConvertAll(configuration.List("Http:Origins"), each => each.TrimEnd('/'));

    public Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        string? problem = !IsOwnHost(context) ? "The Host header names another machine. Http:Hosts can allow it."
            : !IsOwnOrigin(context.Request) ? "The request comes from another site's page. Http:Origins can allow it."
            : null;
        return problem is null
            ? next(context)
            : JsonError.RefuseAsync(context, StatusCodes.Status403Forbidden, StatusCode.PermissionDenied, problem);
    }

    private static bool IsLoopback(IPAddress address) =>
        IPAddress.IsLoopback(address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address);

    private bool IsOwnHost(HttpContext context)
    {
        string host = context.Request.Host.Host;
        return context.Connection.LocalIpAddress is not { } local || !IsLoopback(local)
            || host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(host, out var named) && IsLoopback(named))
            || hosts.Contains(host, StringComparer.OrdinalIgnoreCase);
    }

    // The scheme is not compared, since a proxy may have ended TLS.
    private bool IsOwnOrigin(HttpRequest request) => request.Headers.Origin.All(origin =>
        Origins.Append($"http://{request.Host}").Append($"https://{request.Host}")
            .Contains(origin, StringComparer.OrdinalIgnoreCase));
}

using System.Security.Cryptography.X509Certificates;
using Grpc.Net.Client;

namespace Reliability.Client;

/// <summary>The transport: TLS, the token, and HTTP/2 settings that suit sweeps.</summary>
internal static class Channels
{
    public static GrpcChannel Open(Uri address, ReliabilityClientOptions options)
    {
        Check(address, options);
        var handler = new SocketsHttpHandler
        {
            UseProxy = !address.IsLoopback,
            UseCookies = false,
            AllowAutoRedirect = false,
            EnableMultipleHttp2Connections = true,
            ConnectTimeout = TimeSpan.FromSeconds(10),

            // Several tiles may be on their way at once; the default of 64 KB is an eighth of one.
            InitialHttp2StreamWindowSize = 4 << 20,

            // Pings find a server that vanished without closing the connection.
            KeepAlivePingDelay = TimeSpan.FromSeconds(30),
            KeepAlivePingTimeout = TimeSpan.FromSeconds(30),
            KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests,
        };
        if (options.CertificateAuthorities is { } authorities)
        {
            handler.SslOptions.CertificateChainPolicy = new() { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
            handler.SslOptions.CertificateChainPolicy.CustomTrustStore.AddRange(authorities);
        }

        // Given a client and not a handler, gRPC leaves connecting to it, and adds no back-off of its own to our retries.
        var http = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        if (options.Token is { } token)
        {
            http.DefaultRequestHeaders.TryAddWithoutValidation("authorization", $"Bearer {token}");
        }

        return GrpcChannel.ForAddress(address, new() { HttpClient = http, DisposeHttpClient = true, MaxReceiveMessageSize = null });
    }

    private static void Check(Uri address, ReliabilityClientOptions options)
    {
        bool isTls = address.Scheme == Uri.UriSchemeHttps;
        string? fault = options switch
        {
            { Token: { } token } when token.Length == 0 || token.AsSpan().ContainsAnyExceptInRange('!', '~') =>
                "A token must be printable ASCII characters, without spaces.",
            { Token: not null, AllowTokenWithoutTls: false } when !isTls && !address.IsLoopback =>
                "The token would travel to another machine unencrypted. Use an https address.",
            { CertificateAuthorities: not null } when !isTls => "A certificate authority needs an https address.",
            { Retries: < 0 } => "Retries must be 0 or more.",
            { RetryDelay.TotalDays: < 0 or > 1 } => "RetryDelay must be from 0 to a day.",
            { BreakDuration.TotalSeconds: < 0.5 or > 86_400 } => "BreakDuration must be from half a second to a day.",
            { Timeout.TotalDays: <= 0 or > 30 } => "Timeout must be above 0 and at most 30 days, or null.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new ArgumentException(fault);
        }
    }
}

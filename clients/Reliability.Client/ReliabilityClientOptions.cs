using System.Security.Cryptography.X509Certificates;

namespace Reliability.Client;

/// <summary>How a <see cref="ReliabilityClient"/> authenticates, and how long it perseveres.</summary>
public sealed class ReliabilityClientOptions
{
    /// <summary>The bearer token to send with every call.</summary>
    public string? Token { get; init; }

    /// <summary>Whether the token may travel to another machine without TLS, as inside a service mesh.</summary>
    public bool AllowTokenWithoutTls { get; init; }

    /// <summary>The authorities to trust in place of the system's.</summary>
    public X509Certificate2Collection? CertificateAuthorities { get; init; }

    /// <summary>
    /// The deadline of a unary call that sets none, retries included, and the longest wait for a sweep's next tile before it
    /// is asked for again. Null waits without end.
    /// </summary>
    public TimeSpan? Timeout { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>How often a transient fault is tried again. A sweep has this many for each tile. 0 also turns the circuit breaker off.</summary>
    public int Retries { get; init; } = 4;

    /// <summary>The typical wait before the first retry. Later waits double, with jitter, up to 10 seconds.</summary>
    public TimeSpan RetryDelay { get; init; } = TimeSpan.FromMilliseconds(200);

    /// <summary>How long calls fail at once after half of at least 10 attempts within 30 seconds could not reach the server. At least 0.5 s.</summary>
    public TimeSpan BreakDuration { get; init; } = TimeSpan.FromSeconds(5);
}

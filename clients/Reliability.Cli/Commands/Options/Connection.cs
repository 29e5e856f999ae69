using Reliability.Client;
using Reliability.Server.Hosting.InProcess;

namespace Reliability.Cli.Commands.Options;

/// <summary>The embedded server, and the one that the user named, if any.</summary>
internal sealed class Connection(ReliabilityClient? remote) : IDisposable
{
    /// <summary>Reads files and makes reports on this machine. It passes only records on to a remote server.</summary>
    public ReliabilityClient Embedded { get; } =
        new(InProcessServer.Open(remote is null ? null : (remote.Studies, remote.Planning)));

    /// <summary>The server that computes.</summary>
    public ReliabilityClient Computing => remote ?? Embedded;

    public void Dispose() => remote?.Dispose();
}

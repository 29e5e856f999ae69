using Grpc.Core;

namespace Reliability.Server.Hosting.InProcess;

/// <summary>The context of a call that has no transport, and so no headers, peer or deadline.</summary>
internal sealed class InProcessContext(string method, CancellationToken cancellation) : ServerCallContext
{
    protected override CancellationToken CancellationTokenCore => cancellation;

    protected override string MethodCore => method;

    protected override string HostCore => "";

    protected override string PeerCore => "";

    protected override DateTime DeadlineCore => DateTime.MaxValue;

    protected override Metadata RequestHeadersCore => Metadata.Empty;

    protected override Metadata ResponseTrailersCore { get; } = [];

    protected override AuthContext AuthContextCore => new(null, []);

    protected override Status StatusCore { get; set; }

    protected override WriteOptions? WriteOptionsCore { get; set; }

    protected override ContextPropagationToken CreatePropagationTokenCore(ContextPropagationOptions? options) =>
        throw new NotSupportedException();

    protected override Task WriteResponseHeadersAsyncCore(Metadata responseHeaders) => Task.CompletedTask;
}

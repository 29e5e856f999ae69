using System.IO.Hashing;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;
using Reliability.Server.Limits;

namespace Reliability.Benchmarks.Serving;

/// <summary>A call of any kind, by its request. The answer is not parsed, so that the caller costs little.</summary>
internal sealed class RawCall(IMessage request)
{
    private static readonly Marshaller<byte[]> AsItIs = Marshallers.Create(bytes => bytes, bytes => bytes);

    private static readonly Marshaller<string> Hashed = Marshallers.Create<string>(
        (_, _) => throw new NotSupportedException(),
        context =>
        {
            var hash = new XxHash3();
            foreach (var piece in context.PayloadAsReadOnlySequence())
            {
                hash.Append(piece.Span);
            }

            return Convert.ToHexString(hash.GetCurrentHash());
        });

    private readonly byte[] bytes = request.ToByteArray();

    private readonly Method<byte[], string> method = Contract.Methods.Values
        .Where(each => each.InputType == request.Descriptor)
        .Select(each =>
            new Method<byte[], string>(MethodType.ServerStreaming, each.Service.FullName, each.Name, AsItIs, Hashed))
        .Single();

    public static GrpcChannel Connect(Uri address) => GrpcChannel.ForAddress(address, new()
    {
        HttpHandler = new SocketsHttpHandler { UseProxy = false },
        DisposeHttpClient = true,
        MaxReceiveMessageSize = null,
    });

    /// <returns>A hash of each message of the answer.</returns>
    public async Task<List<string>> SendAsync(ChannelBase channel, CancellationToken cancellation = default)
    {
        using var call = channel.CreateCallInvoker()
            .AsyncServerStreamingCall(method, null, new(cancellationToken: cancellation), bytes);
        return await call.ResponseStream.ReadAllAsync(cancellation).ToListAsync(cancellation);
    }
}

using Google.Protobuf.Reflection;
using Grpc.Core;

namespace Reliability.Server.Tests.Operation;

/// <summary>Calls any method by its descriptor. On the wire every kind of call is a stream in each direction.</summary>
internal static class RawCalls
{
    private static readonly Marshaller<byte[]> AsItIs = Marshallers.Create(bytes => bytes, bytes => bytes);

    public static Task<List<byte[]>> CallAsync(this ChannelBase channel, MethodDescriptor method, byte[] request, CallOptions options = default) =>
        channel.CallAsync(method.Service.FullName, method.Name, request, options);

    public static async Task<List<byte[]>> CallAsync(this ChannelBase channel, string service, string method, byte[] request, CallOptions options = default)
    {
        using var call = channel.CreateCallInvoker().AsyncServerStreamingCall<byte[], byte[]>(new(MethodType.ServerStreaming, service, method, AsItIs, AsItIs), null, options, request);
        return await call.ResponseStream.ReadAllAsync().AllAsync();
    }
}

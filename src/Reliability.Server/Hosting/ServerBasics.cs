using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Reliability.Server.Errors;
using Reliability.Server.Files;
using Reliability.Server.Limits;
using Reliability.Server.Services;

namespace Reliability.Server.Hosting;

/// <summary>What the embedded server and the service share: the services' needs, and the transport's settings.</summary>
internal static class ServerBasics
{
    public static void AddBasics(this WebApplicationBuilder builder, ServerLimits limits)
    {
        // With room for a whole tile, the socket is written in few large calls while the next tile is made ready.
        builder.WebHost.UseSockets(sockets => sockets.MaxWriteBufferSize = 1 << 20);
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = null;
            kestrel.Limits.MaxResponseBufferSize = 1 << 20;

            // Unread bytes of all streams share the connection's window, and Kestrel renews it only by halves. So that
            // no number of streams can use it up, it is over twice what they can all hold.
            var http2 = kestrel.Limits.Http2;
            http2.InitialStreamWindowSize = ServerLimits.StreamWindowBytes;
            http2.InitialConnectionWindowSize = 2 * (http2.MaxStreamsPerConnection + 1) * http2.InitialStreamWindowSize;
        });
        builder.Services.AddSingleton<IMemoryPoolFactory<byte>, LargeBlockPool>();
        builder.Services.AddSingleton(limits).AddSingleton<Lanes>().AddSingleton<TileSource>().AddSingleton<SweepRunner>().AddSingleton<ErrorInterceptor>();
        builder.Services.AddSingleton<FileReader>().AddSingleton<FileStudy>();
        builder.Services.AddSingleton<IRecordStudies, LocalStudies>();
        builder.Services.AddGrpc(grpc =>
        {
            grpc.MaxReceiveMessageSize = limits.MessageBytes;
            grpc.Interceptors.Add<ErrorInterceptor>();
        });
    }
}

using System.Net.Sockets;
using Grpc.Core;
using Grpc.Net.Client;
using Microsoft.Extensions.DependencyInjection;
using Reliability.Server.Services;

namespace Reliability.Server.Tests.Operation;

public class SlowLinkTests
{
    // A small call's answer goes out behind whatever its connection has queued. Linux alone would queue 4 MB.
    [Fact]
    public async Task Few_tiles_are_queued_on_a_connection_that_is_slower_than_the_server()
    {
        await using var server = await ConfiguredServer.StartAsync();
        var sweeps = server.App.Services.GetRequiredService<SweepRunner>();
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { ReceiveBufferSize = 64 << 10 };
        await socket.ConnectAsync(server.Address.Host, server.Address.Port);
        long mostQueued = 0;
        using var link =
            new SlowStream(socket, read => mostQueued = Math.Max(mostQueued, (8 * sweeps.CellsSent) - read));
        using var handler = new SocketsHttpHandler
        {
            UseProxy = false,
            InitialHttp2StreamWindowSize = 16 << 20,
            ConnectCallback = (_, _) => ValueTask.FromResult<Stream>(link),
        };
        using var channel = GrpcChannel.ForAddress(server.Address, new() { HttpHandler = handler });

        using var call = new V1.OptimizationService.OptimizationServiceClient(channel).Sweep(Requests.Sweep(10_000));

        Assert.Equal(1_000_000, (await call.ResponseStream.ReadAllAsync().LastAsync()).Summary.CellCount);
        Assert.InRange(mostQueued, 1, OperatingSystem.IsLinux() ? 2_500_000 : long.MaxValue);
    }

    private sealed class SlowStream(Socket socket, Action<long> haveRead) : NetworkStream(socket)
    {
        private long total;

        public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellation = default)
        {
            int read = await base.ReadAsync(buffer, cancellation);
            bool passesMark = (total + read) >> 16 > total >> 16;
            haveRead(total += read);
            await Task.Delay(passesMark ? 5 : 0, cancellation);
            return read;
        }
    }
}

using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Connections.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Reliability.Server.Hosting;

/// <summary>What Kestrel's sockets need when they carry tiles faster than the caller takes them.</summary>
internal static class SocketHabits
{
    // TCP_NOTSENT_LOWAT, as Linux numbers it.
    private const int UnsentBytesOption = 25;
    private const int UnsentBytes = 128 << 10;

    private static readonly TimeSpan Lingering = TimeSpan.FromSeconds(3);

    public static void Apply(ListenOptions endpoint)
    {
        var stopping = endpoint.ApplicationServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        endpoint.Use(async (connection, next) =>
        {
            if (connection.Features.Get<IConnectionSocketFeature>()?.Socket is not { } socket)
            {
                await next();
                return;
            }

            KeepQueueShort(socket);
            await next();
            await (stopping.IsCancellationRequested ? LetCallerCloseAsync(socket) : Task.CompletedTask);
        });
    }

    // Whatever the kernel has queued goes before the next answer, and it would queue megabytes of tiles.
    private static void KeepQueueShort(Socket socket)
    {
        try
        {
            if (OperatingSystem.IsLinux())
            {
                socket.SetRawSocketOption((int)ProtocolType.Tcp, UnsentBytesOption, BitConverter.GetBytes(UnsentBytes));
            }
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            // The caller has gone already, or the socket is not TCP.
        }
    }

    // A closed socket answers the caller's next window update with a reset, and drops what it has not yet sent.
    private static async Task LetCallerCloseAsync(Socket socket)
    {
        using var patience = new CancellationTokenSource(Lingering);
        byte[] discarded = new byte[4096];
        try
        {
            while (await socket.ReceiveAsync(discarded, patience.Token) > 0)
            {
                continue;
            }
        }
        catch (Exception error) when (error is OperationCanceledException or SocketException or ObjectDisposedException)
        {
            // Either way there is nothing more to wait for.
        }
    }
}

using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Reliability.Benchmarks.Serving;

/// <summary>An installed tool's `serve`, on a free loopback port.</summary>
internal sealed class ServedTool(Process process, Uri address) : IDisposable
{
    public Uri Address => address;

    public static async Task<ServedTool> StartAsync(string tool)
    {
        string address = $"http://127.0.0.1:{FreePort()}";
        var start = new ProcessStartInfo(tool, ["serve", "--urls", address]) { RedirectStandardOutput = true };
        var process = Process.Start(start)!;
        while (await process.StandardOutput.ReadLineAsync() is { } line)
        {
            if (line.Contains(address, StringComparison.Ordinal))
            {
                _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
                return new(process, new(address));
            }
        }

        throw new IOException($"{tool} did not start to serve.");
    }

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}

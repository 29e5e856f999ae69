using System.Diagnostics;
using Reliability.Tests;

namespace Reliability.Benchmarks.Serving;

/// <summary>The server with its default limits, in a process of its own on a free loopback port.</summary>
internal sealed class ServerProcess : IAsyncDisposable
{
    private readonly Process process;

    private ServerProcess(Process process, Uri address) => (this.process, Address) = (process, address);

    public Uri Address { get; }

    public double Megabytes => Now.WorkingSet64 / 1e6;

    public double PeakMegabytes => Now.PeakWorkingSet64 / 1e6;

    public TimeSpan ProcessorTime => Now.TotalProcessorTime;

    private Process Now
    {
        get
        {
            process.Refresh();
            return process;
        }
    }

    /// <param name="constantTiles">Whether sweeps, of whole grids only, send ones in place of computed cells.</param>
    /// <param name="heapBytes">A cap on its heap.</param>
    public static async Task<ServerProcess> StartAsync(bool constantTiles = false, long? heapBytes = null)
    {
        var process = StartSelf(["server", constantTiles ? "constant" : "computed"], heapBytes);
        return new(process, new(await process.StandardOutput.ReadLineAsync() ?? throw new IOException("The server did not start.")));
    }

    /// <summary>Runs this program again, with its input and output piped.</summary>
    public static Process StartSelf(string[] arguments, long? heapBytes = null) =>
        Process.Start(new ProcessStartInfo("dotnet", [typeof(ServerProcess).Assembly.Location, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["DOTNET_GCHeapHardLimit"] = $"{heapBytes ?? 0:x}" },
        })!;

    public async Task<double> LiveMegabytesAsync()
    {
        await process.StandardInput.WriteLineAsync();
        return Repository.Number((await process.StandardOutput.ReadLineAsync())!) / 1e6;
    }

    public async ValueTask DisposeAsync()
    {
        process.StandardInput.Close();
        await process.WaitForExitAsync();
        process.Dispose();
    }
}

using System.Net;
using System.Net.Sockets;
using System.Text;
using Reliability.Server.Hosting;

namespace Reliability.Cli.Tests.Commands;

public class RemoteServerTests
{
    private const string Orders = """
        Asset,Component,Date,Technician,Note
        Press-7,Seal,2021-01-04,tech-0042,gate code 1234
        Press-7,Seal,2021-06-11,tech-0042,gate code 1234
        Press-7,Seal,2021-10-02,tech-0042,gate code 1234
        Press-7,Seal,2021-12-20,tech-0042,gate code 1234
        """;

    [Theory]
    [InlineData("analyze", "Press-7")]
    [InlineData("life", "AnalyzeLife")]
    [InlineData("plan --log", "Seal")]
    public async Task Another_server_gets_the_records_and_nothing_else_of_the_file(string command, string expected)
    {
        using var folder = new ScratchFolder();
        string[] run = [.. command.Split(), folder.Write("private-orders.csv", Orders)];
        await using var server = await EmbeddedServer.StartAsync();
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var relayed = RelayAsync(listener, server.Address);
        Environment.SetEnvironmentVariable("RELIABILITY_TOKEN", server.Token);

        string[] remotely = ["--server", $"http://{listener.LocalEndpoint}", "--report", folder.PathOf("page.html")];
        var remote = (await CliRun.Of([.. run, .. remotely])).Succeeded();

        string sent = await relayed.WaitAsync(TimeSpan.FromMinutes(1));
        Assert.Contains(expected, sent);
        Assert.DoesNotMatch("tech-0042|gate code|Technician|private-orders|Files|Report", sent);
        Assert.Equal((await CliRun.Of(run)).Output, remote.Output);
    }

    /// <summary>Passes one connection on, and returns every byte that the caller sent.</summary>
    private static async Task<string> RelayAsync(TcpListener listener, Uri server)
    {
        using var caller = await listener.AcceptSocketAsync();
        using var callee = new TcpClient();
        await callee.ConnectAsync(server.Host, server.Port);
        using var stream = new NetworkStream(caller);
        _ = callee.GetStream().CopyToAsync(stream);
        var sent = new StringBuilder();
        byte[] buffer = new byte[4096];
        try
        {
            while (await stream.ReadAsync(buffer) is > 0 and var count)
            {
                sent.Append(Encoding.Latin1.GetString(buffer, 0, count));
                await callee.GetStream().WriteAsync(buffer.AsMemory(0, count));
            }
        }
        catch (IOException)
        {
            // A caller that is done may reset its connection.
        }

        return sent.ToString();
    }
}

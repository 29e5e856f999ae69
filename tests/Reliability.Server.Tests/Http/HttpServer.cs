using System.Buffers.Binary;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Reliability.Server.Tests.Operation;

namespace Reliability.Server.Tests.Http;

/// <summary>A server with a port for HTTP, and a plain HTTP client for it.</summary>
internal sealed class HttpServer(ConfiguredServer server) : IAsyncDisposable
{
    public const string Forecast = "EstimationService/ForecastFailures";
    public const string EightFailures = """{"powerLaw": {"beta": 2, "theta": 1000}, "age": 1000, "period": 2000}""";

    public ConfiguredServer Server => server;

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new(server.App.Urls.Last()),
    };

    public static async Task<HttpServer> StartAsync(params string[] settings) =>
        new(await ConfiguredServer.StartAsync(["Http:Urls=http://127.0.0.1:0", .. settings]));

    public async Task<(HttpStatusCode Status, JsonNode Body)> PostAsync(
        string call, string json, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, $"/reliability.v1.{call}");
        request.Content = new StringContent(json, Encoding.UTF8, "application/json");
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        using var response = await Client.SendAsync(request);
        return (response.StatusCode, JsonNode.Parse(await response.Content.ReadAsStringAsync())!);
    }

    /// <summary>The messages of a stream's answer, its end included, each with its flags.</summary>
    public async Task<List<(byte Flags, JsonNode Body)>> StreamAsync(string call, params string[] messages)
    {
        static byte[] Framed(byte[] json) => [0, 0, 0, (byte)(json.Length >> 8), (byte)json.Length, .. json];
        using var content = new ByteArrayContent([.. messages.Select(Encoding.UTF8.GetBytes).SelectMany(Framed)]);
        content.Headers.ContentType = new("application/connect+json");
        using var response = await Client.PostAsync(new Uri($"/reliability.v1.{call}", UriKind.Relative), content);
        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        List<(byte, JsonNode)> answers = [];
        for (byte[] rest = await response.Content.ReadAsByteArrayAsync(); rest.Length > 0;)
        {
            int end = 5 + BinaryPrimitives.ReadInt32BigEndian(rest.AsSpan(1));
            answers.Add((rest[0], JsonNode.Parse(rest.AsSpan(5..end))!));
            rest = rest[end..];
        }

        return answers;
    }

    public ValueTask DisposeAsync()
    {
        Client.Dispose();
        return server.DisposeAsync();
    }
}

using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Grpc.Core;
using Grpc.Health.V1;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Reliability.Core.Grids;
using Reliability.Server.Hosting;
using Reliability.Server.Limits;
using Reliability.Server.Services;

namespace Reliability.Server.Tests.Operation;

public class SecurityTests
{
    private const string Tokens = "Authentication:Tokens=first-s3cret, second-s3cret";

    [Theory]
    [InlineData(null)]
    [InlineData("Bearer wrong")]
    [InlineData("Bearer first-s3cre")]
    [InlineData("Bearer first-s3cret2")]
    [InlineData("Bearer ")]
    [InlineData("Basic first-s3cret")]
    public async Task Every_call_and_reflection_refuse_a_missing_or_wrong_token(string? authorization)
    {
        await using var server = await ConfiguredServer.StartAsync(Tokens);
        var channel = server.Channel();
        var options = new CallOptions(authorization is null ? [] : new Metadata { { "authorization", authorization } });
        foreach (var method in Contract.Methods.Values.Concat(Grpc.Reflection.V1.ServerReflection.Descriptor.Methods))
        {
            Assert.Equal(StatusCode.Unauthenticated, (await Assert.ThrowsAsync<RpcException>(() => channel.CallAsync(method, [], options))).StatusCode);
        }
    }

    [Fact]
    public async Task Each_token_opens_every_kind_of_call_and_none_is_logged()
    {
        await using var server = await ConfiguredServer.StartAsync(
            Tokens, "Logging:LogLevel:Default=Trace", "Logging:LogLevel:Microsoft.AspNetCore=Trace", "Logging:LogLevel:Grpc=Trace");
        foreach (string token in new[] { "first-s3cret", "second-s3cret" })
        {
            var client = server.Connect(new() { Token = token });
            Close.Relative(Requests.ForecastAnswer, (await client.Estimation.ForecastFailuresAsync(Requests.Forecast)).Forecast.ExpectedFailures);
            Assert.Equal(500, (await client.SweepAsync(Requests.Sweep(5)).AllAsync())[^1].Summary.CellCount);
            Assert.NotNull(Assert.Single(await client.AnalyzeFleetAsync([new() { Repairable = Requests.Study() }]).AllAsync()).Repairable);
        }

        await Assert.ThrowsAsync<RpcException>(async () => await server.Connect(new() { Token = "wrong-s3cret" }).Estimation.ForecastFailuresAsync(Requests.Forecast));
        await ConfiguredServer.Eventually(() => server.Entries.Any(entry => entry.Text.Contains("ForecastFailures ended with Unauthenticated")));
        Assert.DoesNotContain(server.Entries, entry => entry.Text.Contains("s3cret"));
    }

    [Fact]
    public async Task Health_needs_no_token()
    {
        await using var server = await ConfiguredServer.StartAsync(Tokens);
        var health = new Health.HealthClient(server.Channel());
        foreach (string service in Contract.Services.Select(service => service.FullName).Append(""))
        {
            Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, (await health.CheckAsync(new() { Service = service })).Status);
        }
    }

    [Fact]
    public async Task The_embedded_server_refuses_a_caller_without_its_token()
    {
        await using var server = await EmbeddedServer.StartAsync();
        await using var other = await EmbeddedServer.StartAsync();
        using var stranger = new Client.ReliabilityClient(server.Address, new() { Token = other.Token });
        var error = await Assert.ThrowsAsync<RpcException>(async () => await stranger.Estimation.ForecastFailuresAsync(Requests.Forecast));
        Assert.Equal(StatusCode.Unauthenticated, error.StatusCode);
    }

    [Fact]
    public async Task Tls_serves_a_client_that_trusts_the_certificate_and_no_other()
    {
        using var folder = new ScratchFolder();
        using var certificate = SelfSigned();
        using var another = SelfSigned();
        await using var server = await ConfiguredServer.StartAsync(
            "urls=https://127.0.0.1:0",
            $"Kestrel:Certificates:Default:Path={folder.Write("tls.crt", certificate.ExportCertificatePem())}",
            $"Kestrel:Certificates:Default:KeyPath={folder.Write("tls.key", certificate.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem())}");
        var answer = await server.Connect(new() { CertificateAuthorities = [certificate] }).Estimation.ForecastFailuresAsync(Requests.Forecast);
        Close.Relative(Requests.ForecastAnswer, answer.Forecast.ExpectedFailures);

        foreach (var doubter in new[] { server.Connect(new() { CertificateAuthorities = [another] }), server.Connect() })
        {
            var error = await Assert.ThrowsAsync<RpcException>(async () => await doubter.Estimation.ForecastFailuresAsync(Requests.Forecast));
            Assert.Contains("certificate", error.Status.Detail);
        }
    }

    [Theory]
    [InlineData("urls=http://0.0.0.0:0")]
    [InlineData("urls=http://*:0")]
    [InlineData("urls=http://[::]:0")]
    [InlineData("http_ports=0")]
    [InlineData("Kestrel:Endpoints:Open:Url=http://0.0.0.0:0")]
    public async Task Without_a_token_the_server_refuses_to_listen_beyond_loopback(string setting)
    {
        var refusal = await Assert.ThrowsAsync<ServerSettingsException>(() => ConfiguredServer.StartAsync("urls=", setting));
        Assert.Contains("--allow-anonymous", refusal.Message);
    }

    [Theory]
    [InlineData(Tokens)]
    [InlineData("Authentication:Tokens:0=listed")]
    [InlineData("Authentication:AllowAnonymous=true")]
    public void A_token_or_an_explicit_waiver_approves_any_address(string setting)
    {
        var access = new AccessSettings(new ConfigurationBuilder().AddCommandLine([setting]).Build());
        Assert.Null(Record.Exception(() => access.Approve(new IPEndPoint(IPAddress.Any, 50051))));
    }

    [Theory]
    [InlineData("Authentication:Tokens=", "each token")]
    [InlineData("Authentication:Tokens=two words", "each token")]
    [InlineData("Authentication:AllowAnonymous=perhaps", "true or false")]
    [InlineData("Limits:SweepCell=5", "Limits:SweepCell is not a limit")]
    [InlineData("Limits:Records=many", "Limits:Records")]
    [InlineData("Limits:Sweeps=0", "Limits:Sweeps must be at least 1")]
    [InlineData("Limits:BytesInFlight=1000", "at least Limits:MessageBytes")]
    [InlineData("urls=nonsense", "nonsense")]
    public async Task A_wrong_setting_stops_the_start_and_is_named(string setting, string words) =>
        Assert.Contains(words, (await Assert.ThrowsAsync<ServerSettingsException>(() => ConfiguredServer.StartAsync(setting))).Message);

    [Fact]
    public async Task An_internal_error_is_logged_and_tells_the_caller_nothing()
    {
        await using var server = await ConfiguredServer.StartAsync(services => services.AddSingleton<TileSource, BrokenTiles>());
        var error = await Assert.ThrowsAsync<RpcException>(() => server.Connect().SweepAsync(Requests.Sweep(5)).AllAsync());
        Assert.Equal(new Status(StatusCode.Internal, "The server met an internal error."), error.Status);
        Assert.Contains(server.Entries, entry => entry.Text.Contains("private detail"));
    }

    private static X509Certificate2 SelfSigned()
    {
        var request = new CertificateRequest("CN=reliability", ECDsa.Create(ECCurve.NamedCurves.nistP256), HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }

    private sealed class BrokenTiles : TileSource
    {
        public override IAsyncEnumerable<GridTile> Of(Sweep sweep, CancellationToken cancellation) => throw new InvalidOperationException("private detail");
    }
}

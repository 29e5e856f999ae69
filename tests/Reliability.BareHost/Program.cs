// The baseline of the start-up benchmark: the least that a program can do to host gRPC and make one call to itself.
using System.Net;
using BareHost;
using Grpc.Core;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;

var builder = WebApplication.CreateEmptyBuilder(new());
builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, endpoint => endpoint.Protocols = HttpProtocols.Http2));
builder.Services.AddRoutingCore().AddGrpc();
var app = builder.Build();
app.MapGrpcService<EchoService>();
await app.StartAsync();
using var channel = GrpcChannel.ForAddress(app.Urls.Single());
Console.WriteLine((await new Echo.EchoClient(channel).RepeatAsync(new() { Value = 42 })).Value);

internal sealed class EchoService : Echo.EchoBase
{
    public override Task<Number> Repeat(Number request, ServerCallContext context) => Task.FromResult(request);
}

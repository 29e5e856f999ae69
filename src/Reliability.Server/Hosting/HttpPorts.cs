using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Reliability.Server.Http;

namespace Reliability.Server.Hosting;

/// <summary>The ports for JSON, gRPC-Web and the page. Without TLS, HTTP/1.1 cannot share a port with gRPC.</summary>
internal static class HttpPorts
{
    public const string UrlsKey = "Http:Urls";

    /// <summary>Set to true by a server that is to have no port for gRPC.</summary>
    public const string AloneKey = "Http:Alone";

    private const string Endpoints = "Endpoints:";

    private static readonly string[] GrpcHeaders = ["grpc-status", "grpc-message", "grpc-status-details-bin"];

    /// <summary>Listens on them too, if any are set.</summary>
    public static void AddHttpPorts(this WebApplicationBuilder builder)
    {
        var settings = builder.Configuration;
        if (settings.List(UrlsKey) is not [_, ..] urls)
        {
            return;
        }

        // Kestrel takes either plain addresses or named endpoints, and only the latter have protocols of their own.
        var kestrel = settings.GetSection("Kestrel").AsEnumerable(makePathsRelative: true)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
        var named = kestrel.Keys.Where(key => key.StartsWith(Endpoints, StringComparison.OrdinalIgnoreCase)).ToList();
        bool isAlone = settings.GetValue<bool>(AloneKey);
        if (isAlone || named is [] || settings.GetValue<bool>(WebHostDefaults.PreferHostingUrlsKey))
        {
            named.ForEach(key => kestrel.Remove(key));
            foreach (var (index, url) in (isAlone ? [] : PlainAddresses(settings)).Index())
            {
                kestrel[$"{Endpoints}reliability-grpc-{index}:Url"] = url;
            }
        }

        foreach (var (index, url) in urls.Index())
        {
            bool hasTls = url.StartsWith("https:", StringComparison.OrdinalIgnoreCase);
            kestrel[$"{Endpoints}reliability-http-{index}:Url"] = url;
            kestrel[$"{Endpoints}reliability-http-{index}:Protocols"] = hasTls ? "Http1AndHttp2" : "Http1";
        }

        var endpoints = new ConfigurationBuilder().AddInMemoryCollection(kestrel).Build();
        builder.WebHost.ConfigureKestrel(options => options.Configure(endpoints));
        builder.Services.AddCors();

        // A list of no addresses. For an empty text, the host would go back to those that it saw at first.
        settings[WebHostDefaults.ServerUrlsKey] = ";";
    }

    /// <summary>Serves the page, and lets JSON and gRPC-Web go on as gRPC. It stands before all else.</summary>
    public static void UseHttpPorts(this WebApplication app)
    {
        if (app.Configuration.List(UrlsKey) is [])
        {
            return;
        }

        var site = new OwnSite(app.Configuration);
        app.UseWhen(context => !IsGrpc(context.Request), http => http
            .Use(site.InvokeAsync)
            .UseCors(cors => cors.WithOrigins(site.Origins).AllowAnyHeader().WithMethods("GET", "POST")
                .WithExposedHeaders(GrpcHeaders))
            .Use(PageFiles.ServeAsync)
            .Use(JsonCall.AnswerAsync)
            .UseGrpcWeb(new() { DefaultEnabled = true }));
    }

    private static bool IsGrpc(HttpRequest request) => HttpProtocol.IsHttp2(request.Protocol)
        && "application/grpc".Equals(request.ContentType?.Split('+', ';')[0], StringComparison.OrdinalIgnoreCase);

    private static string[] PlainAddresses(IConfiguration settings) =>
        settings.List(WebHostDefaults.ServerUrlsKey) is [_, ..] urls ? urls :
        [
            .. settings.List(WebHostDefaults.HttpPortsKey).Select(port => $"http://*:{port}"),
            .. settings.List(WebHostDefaults.HttpsPortsKey).Select(port => $"https://*:{port}"),
        ];
}

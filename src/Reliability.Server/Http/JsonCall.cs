using System.IO.Pipelines;
using System.Net.Http.Headers;
using Google.Protobuf.Reflection;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;
using Reliability.Server.Limits;

namespace Reliability.Server.Http;

/// <summary>
/// A call in JSON, as the Connect protocol makes it. It goes on as a gRPC call in a context of its own, so that it
/// meets the same tokens, limits and log as any other.
/// </summary>
internal sealed class JsonCall(HttpContext outer, MethodDescriptor method) : IRequestBodyPipeFeature, IHttpResetFeature
{
    public const string UnaryType = "application/json";
    public const string StreamType = "application/connect+json";

    private const string TimeoutHeader = "Connect-Timeout-Ms";
    private const long LongestTimeout = 99_999_999;

    public PipeReader Reader { get; private set; } = outer.Request.BodyReader;

    /// <summary>Takes each request for a call that is not in gRPC's own form. It stands before the tokens.</summary>
    public static Task AnswerAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        string? type = MediaTypeHeaderValue.TryParse(request.ContentType, out var media)
            ? media.MediaType?.ToLowerInvariant()
            : null;
        if (type?.StartsWith("application/grpc", StringComparison.Ordinal) == true)
        {
            return next(context);
        }

        string name = context.GetEndpoint()?.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method.FullName ?? "";
        if (!Contract.Methods.TryGetValue(name, out var method))
        {
            const string Missing = "There is no such call. Calls are sent by POST, and /openapi.json lists them.";
            return JsonError.RefuseAsync(context, StatusCodes.Status404NotFound, StatusCode.Unimplemented, Missing);
        }

        string expected = IsStream(method) ? StreamType : UnaryType;
        if (type != expected || request.Headers.ContentEncoding.Any(encoding => encoding != "identity"))
        {
            string problem = $"Send this call with the header Content-Type: {expected}, and no Content-Encoding.";
            return JsonError.RefuseAsync(
                context, StatusCodes.Status415UnsupportedMediaType, StatusCode.Unimplemented, problem);
        }

        return new JsonCall(context, method).RunAsync(next);
    }

    /// <summary>Turns the JSON into gRPC's messages. It stands after the tokens, so only callers cost memory.</summary>
    public static async Task TranslateAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await (context.Features.Get<JsonCall>()?.ReadAsync() ?? Task.CompletedTask);
        }
        catch (RpcException refusal)
        {
            JsonError.Set(context.Response.Headers, refusal);
            return;
        }

        await next(context);
    }

    public static bool IsStream(MethodDescriptor method) => method.IsClientStreaming || method.IsServerStreaming;

    // gRPC resets its stream at a deadline, and would otherwise drop the connection before the status is sent.
    void IHttpResetFeature.Reset(int errorCode)
    {
    }

    private async Task RunAsync(RequestDelegate next)
    {
        var frames = new Pipe();
        var body = new StreamResponseBodyFeature(frames.Writer.AsStream(leaveOpen: true));
        var inner = InnerContext(body);
        async Task CallAsync()
        {
            try
            {
                await next(inner);
                await body.CompleteAsync();
            }
            finally
            {
                await frames.Writer.CompleteAsync();
            }
        }

        // A call computes on the thread that starts it, and its progress must be sent meanwhile.
        var call = Task.Run(CallAsync);
        var answer = new JsonAnswer(outer, method);
        try
        {
            await answer.RelayAsync(frames.Reader);
        }
        finally
        {
            await frames.Reader.CompleteAsync();
            await call;
        }

        await answer.EndAsync(JsonError.Of(inner.Response.Headers));
    }

    private DefaultHttpContext InnerContext(IHttpResponseBodyFeature body)
    {
        var request = outer.Request;
        var features = new FeatureCollection(outer.Features);
        features.Set<IHttpRequestFeature>(new HttpRequestFeature
        {
            Protocol = HttpProtocol.Http2,
            Scheme = request.Scheme,
            Method = request.Method,
            Path = request.Path.Value!,
            Body = request.Body,
        });
        features.Set<IHttpResponseFeature>(new HttpResponseFeature());
        features.Set(body);
        features.Set<IRequestBodyPipeFeature>(this);
        features.Set<IHttpResetFeature>(this);
        features.Set(this);
        var inner = new DefaultHttpContext(features) { RequestServices = outer.RequestServices };
        inner.Request.ContentType = "application/grpc";
        inner.Request.Headers.Authorization = request.Headers.Authorization;
        if (long.TryParse(request.Headers[TimeoutHeader], out long milliseconds))
        {
            inner.Request.Headers.GrpcTimeout = $"{Math.Clamp(milliseconds, 1, LongestTimeout)}m";
        }

        return inner;
    }

    private async Task ReadAsync()
    {
        var services = outer.RequestServices;
        using var memory = new MemoryClaim(services.GetRequiredService<ServerMemory>());
        var request = new JsonRequest(method, services.GetRequiredService<ServerLimits>(), memory);
        Reader = PipeReader.Create(await request.ReadAsync(outer.Request, outer.RequestAborted));
    }
}

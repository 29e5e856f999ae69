using System.Buffers;
using System.IO.Pipelines;
using System.Text.Json;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Reliability.Server.Limits;

namespace Reliability.Server.Http;

/// <summary>Sends the messages and the status of a gRPC call as JSON.</summary>
internal sealed class JsonAnswer(HttpContext context, MethodDescriptor method)
{
    // The parsed message, and its JSON in a buffer that doubles.
    private const int MemoryForEachByte = 32;

    // A table in R or Excel is easier to make when every row has the same fields.
    private static readonly JsonFormatter Formatter = new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true));

    private readonly bool isStream = JsonCall.IsStream(method);
    private Google.Rpc.Status? refusal;

    public async Task RelayAsync(PipeReader frames)
    {
        for (bool isOver = false; !isOver;)
        {
            var read = await frames.ReadAsync();
            var rest = read.Buffer;
            while (Frames.TryTake(ref rest, out _, out var message))
            {
                await (refusal is null ? SendAsync(message) : Task.CompletedTask);
            }

            frames.AdvanceTo(rest.Start, rest.End);
            isOver = read.IsCompleted;
        }
    }

    /// <param name="failure">Null when the call succeeded.</param>
    public async Task EndAsync(Google.Rpc.Status? failure)
    {
        failure ??= refusal;
        if (isStream)
        {
            var end = failure is null ? [] : new JsonObject { ["error"] = JsonError.Body(failure) };
            await WriteAsync(Frames.End, JsonSerializer.SerializeToUtf8Bytes(end));
        }
        else if (failure is not null && !context.Response.HasStarted)
        {
            await JsonError.WriteAsync(context, JsonError.HttpStatus((StatusCode)failure.Code), failure);
        }
    }

    private async Task SendAsync(ReadOnlySequence<byte> message)
    {
        using var memory = new MemoryClaim(context.RequestServices.GetRequiredService<ServerMemory>());
        try
        {
            memory.Grow(MemoryForEachByte * message.Length);
        }
        catch (RpcException tooLarge)
        {
            refusal = tooLarge.GetRpcStatus();
            return;
        }

        using var json = new MemoryStream();
        using (var text = new StreamWriter(json, leaveOpen: true))
        {
            Formatter.Format(method.OutputType.Parser.ParseFrom(message), text);
        }

        await WriteAsync(0, json.GetBuffer().AsMemory(0, (int)json.Length));
    }

    private async Task WriteAsync(byte flags, ReadOnlyMemory<byte> json)
    {
        var response = context.Response;
        if (!response.HasStarted)
        {
            response.ContentType = isStream ? JsonCall.StreamType : JsonCall.UnaryType;
            response.ContentLength = isStream ? null : json.Length;
            await response.StartAsync();
        }

        if (isStream)
        {
            Frames.WriteHeader(response.BodyWriter, flags, json.Length);
        }

        await response.BodyWriter.WriteAsync(json);
    }
}

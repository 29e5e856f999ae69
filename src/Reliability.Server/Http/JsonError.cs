using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Status = Google.Rpc.Status;

namespace Reliability.Server.Http;

/// <summary>A gRPC status in the Connect protocol's JSON.</summary>
internal static class JsonError
{
    private const string DetailsHeader = "grpc-status-details-bin";

    private static readonly TypeRegistry Details =
        TypeRegistry.FromMessages(BadRequest.Descriptor, QuotaFailure.Descriptor, V1.Remark.Descriptor);

    /// <summary>The status among a gRPC response's headers. Null when it is OK.</summary>
    public static Status? Of(IHeaderDictionary headers)
    {
        if (headers[DetailsHeader].FirstOrDefault() is { } details)
        {
            return Status.Parser.ParseFrom(Convert.FromBase64String(details.PadRight((details.Length + 3) & ~3, '=')));
        }

        int code = int.TryParse(headers.GrpcStatus, out int sent) ? sent : (int)StatusCode.Unknown;
        return code == 0 ? null : new() { Code = code, Message = Uri.UnescapeDataString($"{headers.GrpcMessage}") };
    }

    public static void Set(IHeaderDictionary headers, RpcException refusal)
    {
        var status = refusal.GetRpcStatus()
            ?? new() { Code = (int)refusal.StatusCode, Message = refusal.Status.Detail };
        headers.GrpcStatus = status.Code.ToString(CultureInfo.InvariantCulture);
        headers[DetailsHeader] = status.ToByteString().ToBase64();
    }

    public static Task RefuseAsync(HttpContext context, int httpStatus, StatusCode code, string message) =>
        WriteAsync(context, httpStatus, new() { Code = (int)code, Message = message });

    public static Task WriteAsync(HttpContext context, int httpStatus, Status status)
    {
        context.Response.StatusCode = httpStatus;
        context.Response.ContentType = JsonCall.UnaryType;
        if (httpStatus == StatusCodes.Status401Unauthorized)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
        }

        return context.Response.WriteAsync(Body(status).ToJsonString());
    }

    public static JsonObject Body(Status status) => new()
    {
        ["code"] = (StatusCode)status.Code == StatusCode.Cancelled
            ? "canceled"
            : JsonNamingPolicy.SnakeCaseLower.ConvertName(((StatusCode)status.Code).ToString()),
        ["message"] = status.Message,
        ["details"] = new JsonArray([.. status.Details.Select(Detail)]),
    };

    public static int HttpStatus(StatusCode code) => code switch
    {
        StatusCode.InvalidArgument or StatusCode.OutOfRange => StatusCodes.Status400BadRequest,
        StatusCode.Unauthenticated => StatusCodes.Status401Unauthorized,
        StatusCode.ResourceExhausted => StatusCodes.Status429TooManyRequests,
        StatusCode.Cancelled => StatusCodes.Status499ClientClosedRequest,
        StatusCode.Unimplemented => StatusCodes.Status501NotImplemented,
        StatusCode.Unavailable => StatusCodes.Status503ServiceUnavailable,
        StatusCode.DeadlineExceeded => StatusCodes.Status504GatewayTimeout,
        _ => StatusCodes.Status500InternalServerError,
    };

    private static JsonNode Detail(Any detail) => new JsonObject
    {
        ["type"] = Any.GetTypeName(detail.TypeUrl),
        ["value"] = detail.Value.ToBase64().TrimEnd('='),
        ["debug"] = detail.Unpack(Details) is { } known ? JsonNode.Parse(JsonFormatter.Default.Format(known)) : null,
    };
}

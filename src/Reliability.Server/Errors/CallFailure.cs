using System.Text.Json;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using Microsoft.Extensions.Logging;
using Reliability.Core;
using Reliability.Import;
using Reliability.Wording;

namespace Reliability.Server.Errors;

/// <summary>What a caller is told of an exception. A call and an item of a fleet stream are told the same.</summary>
internal sealed class CallFailure(StatusCode code, string message, string? field = null) : Exception(message)
{
    // A status travels in headers, of which some clients take only 8 KB. A remark has the whole text.
    private const int LongestBesideRemark = 300;

    public StatusCode Code => code;

    public string? Field { get; } = field;

    /// <summary>The fault in terms of the files and the settings.</summary>
    public V1.Remark? Remark { get; init; }

    /// <summary>The configuration key of the limit that was passed.</summary>
    private string? Limit { get; init; }

    public static CallFailure Of(Exception exception, ILogger logger)
    {
        switch (exception)
        {
            case CallFailure known:
                return known;
            case InvalidInputException invalid:
                return new(StatusCode.InvalidArgument, invalid.Problem, ProtoPath(invalid.Field));
            case ImportException fault:
                return Of(fault);
            case OverflowException:
                return new(StatusCode.OutOfRange, "A result is beyond the range of a double. State the times and costs in units nearer their size.");
            case AggregateException { InnerException: { } first }:
                return Of(first, logger);
            case not RpcException when exception.GetBaseException() is OutOfMemoryException:
                return new(StatusCode.ResourceExhausted, MemoryShortage.Advice);
            case RpcException refusal:
                var violation = refusal.GetRpcStatus()?.GetDetail<BadRequest>()?.FieldViolations.FirstOrDefault();
                return new(refusal.StatusCode, violation?.Description ?? refusal.Status.Detail, violation?.Field);
            default:
                logger.Unexpected(exception);
                return new(StatusCode.Internal, "The server met an internal error.");
        }
    }

    public static string ProtoPath(string path) => JsonNamingPolicy.SnakeCaseLower.ConvertName(path);

    /// <param name="piece">The field of the call's message that holds the request, if it is not the request.</param>
    public RpcException ToRpcException(string? piece = null)
    {
        bool isLong = Remark is not null && Message.Length > LongestBesideRemark;
        string text = isLong ? $"{Message[..LongestBesideRemark]}..." : Message;
        bool isInside = Field is not null && piece is not null && !Field.StartsWith(piece, StringComparison.Ordinal);
        string? path = isInside ? $"{piece}.{Field}" : Field;
        string sentence = path is null || Remark is not null ? text : $"{path}: {text}";
        var status = new Google.Rpc.Status
        {
            Code = (int)Code,
            Message = Limit is null ? sentence : $"{text} ({Limit})",
        };
        if (path is not null)
        {
            var violation = new BadRequest.Types.FieldViolation { Field = path, Description = text };
            status.Details.Add(Any.Pack(new BadRequest { FieldViolations = { violation } }));
        }

        if (Limit is not null)
        {
            var violation = new QuotaFailure.Types.Violation { Subject = Limit, Description = text };
            status.Details.Add(Any.Pack(new QuotaFailure { Violations = { violation } }));
        }

        status.Details.AddRange(Remark is null ? [] : [Any.Pack(Remark)]);
        return status.ToRpcException();
    }

    private static CallFailure Of(ImportException fault)
    {
        var remark = fault.ToRemark();
        if (fault.Limit is { } limit)
        {
            return new(StatusCode.ResourceExhausted, fault.Message) { Remark = remark, Limit = $"Limits:File{limit}" };
        }

        string field = remark switch
        {
            { Place: not null } => "files",
            { Settings: [var path, ..] } when path.Split('.')[0] is "files" or "study" or "as_csv" => path,
            { Settings: ["preview_rows", ..] } => "preview_rows",
            { Settings: [var path, ..] } when path.Split('.')[0] is "problem" => "study.life.problem",
            { Settings: [var path, ..] } => $"recipe.{path}",
            _ => "recipe",
        };
        return new(StatusCode.InvalidArgument, fault.Message, field) { Remark = remark };
    }
}

using System.Text.Json;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using Microsoft.Extensions.Logging;
using Reliability.Core;

namespace Reliability.Server.Errors;

/// <summary>What a caller is told of an exception. A call and an item of a fleet stream are told the same.</summary>
internal sealed record CallFailure(StatusCode Code, string Message, string? Field = null)
{
    public static CallFailure Of(Exception exception, ILogger logger)
    {
        switch (exception)
        {
            case InvalidInputException invalid:
                return new(StatusCode.InvalidArgument, invalid.Problem, ProtoPath(invalid.Field));
            case OverflowException:
                return new(StatusCode.OutOfRange, "A result is beyond the range of a double. State the times and costs in units nearer their size.");
            case RpcException refusal:
                return new(refusal.StatusCode, refusal.Status.Detail);
            default:
                logger.Unexpected(exception);
                return new(StatusCode.Internal, "The server met an internal error.");
        }
    }

    public RpcException ToRpcException()
    {
        var status = new Google.Rpc.Status { Code = (int)Code, Message = Field is null ? Message : $"{Field}: {Message}" };
        if (Field is not null)
        {
            status.Details.Add(Any.Pack(new BadRequest { FieldViolations = { new BadRequest.Types.FieldViolation { Field = Field, Description = Message } } }));
        }

        return status.ToRpcException();
    }

    private static string ProtoPath(string path) => JsonNamingPolicy.SnakeCaseLower.ConvertName(path);
}

using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using static System.FormattableString;

namespace Reliability.Server.Limits;

/// <summary>Refusals that name a limit by its configuration key, in words and in <c>google.rpc.QuotaFailure</c>.</summary>
internal static class LimitRefusal
{
    /// <summary>Refuses a request that would be refused again, however idle the server.</summary>
    public static void ThrowIfOver(double asked, long allowed, string limit, string what)
    {
        if (asked > allowed)
        {
            throw Of(StatusCode.ResourceExhausted, limit, Invariant($"The request is over the server's limit of {allowed:N0} {what}"));
        }
    }

    /// <summary>A refusal that is worth trying again, later or on another replica.</summary>
    public static RpcException Busy(string limit, long allowed, string what) =>
        Of(StatusCode.Unavailable, limit, Invariant($"The server is busy, at its limit of {allowed:N0} {what}"));

    public static RpcException TooLong(int seconds) =>
        Of(StatusCode.ResourceExhausted, nameof(ServerLimits.CallSeconds), Invariant($"The work passed the server's limit of {seconds:N0} s"));

    public static RpcException Stalled(int seconds) =>
        Of(
            StatusCode.Unavailable,
            nameof(ServerLimits.StallSeconds),
            Invariant($"The caller has been idle for {seconds:N0} s"));

    private static RpcException Of(StatusCode code, string limit, string sentence)
    {
        string key = $"{ServerLimits.Section}:{limit}", message = $"{sentence} ({key}).";
        var details = new QuotaFailure { Violations = { new QuotaFailure.Types.Violation { Subject = key, Description = message } } };
        return new Google.Rpc.Status { Code = (int)code, Message = message, Details = { Any.Pack(details) } }.ToRpcException();
    }
}

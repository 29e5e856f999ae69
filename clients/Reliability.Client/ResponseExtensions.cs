using System.Runtime.InteropServices;
using Google.Rpc;
using Grpc.Core;
using Reliability.V1;

namespace Reliability.Client;

/// <summary>Reads the parts of the server's answers that travel as bytes.</summary>
public static class ResponseExtensions
{
    /// <summary>A tile's values, row by row, without a copy.</summary>
    public static ReadOnlySpan<double> AsDoubles(this GridTile tile) => MemoryMarshal.Cast<byte, double>(tile.Values.Span);

    /// <summary>The field that a refused request got wrong, and what is wrong with it; null for any other error.</summary>
    public static BadRequest.Types.FieldViolation? GetFieldViolation(this RpcException exception) =>
        exception.GetRpcStatus()?.GetDetail<BadRequest>()?.FieldViolations.FirstOrDefault();

    /// <summary>The code, place and settings of a refusal in a call that takes files; null for any other.</summary>
    public static Remark? GetRemark(this RpcException exception) => exception.GetRpcStatus()?.GetDetail<Remark>();

    /// <summary>The setting of the server's limit that refused a call, such as <c>Limits:SweepCells</c>; null for any other error.</summary>
    public static string? GetExceededLimit(this RpcException exception) =>
        exception.GetRpcStatus()?.GetDetail<QuotaFailure>()?.Violations.FirstOrDefault()?.Subject;
}

using System.Runtime.InteropServices;
using Google.Protobuf;
using Google.Rpc;
using Grpc.Core;
using Reliability.V1;

namespace Reliability.Client;

/// <summary>Reads the parts of the server's answers that travel as bytes.</summary>
public static class ResponseExtensions
{
    /// <summary>A tile's values, row by row, without a copy.</summary>
    /// <exception cref="InvalidOperationException">The values are float32.</exception>
    public static ReadOnlySpan<double> AsDoubles(this GridTile tile) => Values<double>(tile.Values, tile.Float32Values);

    /// <summary>The same for a request that asked for float32.</summary>
    /// <exception cref="InvalidOperationException">The values are float64.</exception>
    public static ReadOnlySpan<float> AsFloats(this GridTile tile) => Values<float>(tile.Float32Values, tile.Values);

    /// <summary>Kept cells, one by one. Float32 values are widened, and a missing failure limit is null.</summary>
    public static IEnumerable<(double Age, int? FailureLimit, double Value)> AsRows(this GridCells cells)
    {
        static T At<T>(ByteString column, int index)
            where T : struct => MemoryMarshal.Cast<byte, T>(column.Span)[index];

        return Enumerable.Range(0, cells.Ages.Length / sizeof(double)).Select(index => (
            At<double>(cells.Ages, index),
            cells.FailureLimits.IsEmpty ? (int?)null : At<int>(cells.FailureLimits, index),
            cells.Values.IsEmpty ? At<float>(cells.Float32Values, index) : At<double>(cells.Values, index)));
    }

    /// <summary>The field that a refused request got wrong, and what is wrong with it; null for any other error.</summary>
    public static BadRequest.Types.FieldViolation? GetFieldViolation(this RpcException exception) =>
        exception.GetRpcStatus()?.GetDetail<BadRequest>()?.FieldViolations.FirstOrDefault();

    /// <summary>The code, place and settings of a refusal in a call that takes files; null for any other.</summary>
    public static Remark? GetRemark(this RpcException exception) => exception.GetRpcStatus()?.GetDetail<Remark>();

    /// <summary>The setting of the server's limit that refused a call, such as <c>Limits:SweepCells</c>; null for any other error.</summary>
    public static string? GetExceededLimit(this RpcException exception) =>
        exception.GetRpcStatus()?.GetDetail<QuotaFailure>()?.Violations.FirstOrDefault()?.Subject;

    private static ReadOnlySpan<T> Values<T>(ByteString wanted, ByteString other)
        where T : struct => other.IsEmpty
            ? MemoryMarshal.Cast<byte, T>(wanted.Span)
            : throw new InvalidOperationException("Use AsFloats for a tile of float32, and AsDoubles for any other.");
}

using Grpc.Core;
using Reliability.Cli.Commands.Options;
using Reliability.Client;

namespace Reliability.Cli.Commands;

/// <summary>Words the server's refusals in the user's terms. The rules themselves are checked only there.</summary>
internal static class Refusals
{
    public static async Task<T> ExplainAsync<T>(this Task<T> call, OptionGroup options)
    {
        try
        {
            return await call;
        }
        catch (RpcException refusal) when (IsBadInput(refusal.StatusCode))
        {
            throw new BadInputException(Explain(refusal, options));
        }
    }

    public static Task<T> ExplainAsync<T>(this AsyncUnaryCall<T> call, OptionGroup options) =>
        call.ResponseAsync.ExplainAsync(options);

    public static bool IsBadInput(StatusCode code) => code is StatusCode.InvalidArgument or StatusCode.OutOfRange or StatusCode.ResourceExhausted;

    private static string Explain(RpcException refusal, OptionGroup options) =>
        refusal.GetRemark() is { } remark ? options.Spell(remark.Message)
        : refusal.GetFieldViolation() is { } fault
            ? $"{options.Locate(fault.Field) ?? fault.Field} {fault.Description}."
        : refusal.Status.Detail;
}

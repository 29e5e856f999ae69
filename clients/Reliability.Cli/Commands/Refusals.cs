using Grpc.Core;
using Reliability.Client;

namespace Reliability.Cli.Commands;

/// <summary>Finds the file and row, or the option, behind a field of the request; null when it does not know the field.</summary>
internal delegate string? FieldLocator(string fieldPath);

/// <summary>Words the server's refusals in the user's terms. The rules themselves are checked only there.</summary>
internal static class Refusals
{
    public static async Task<T> ExplainAsync<T>(this Task<T> call, params FieldLocator[] locators)
    {
        try
        {
            return await call;
        }
        catch (RpcException refusal) when (IsBadInput(refusal.StatusCode))
        {
            var violation = refusal.GetFieldViolation();
            throw new BadInputException(Explain(violation?.Field, violation?.Description ?? refusal.Status.Detail, locators));
        }
    }

    public static Task<T> ExplainAsync<T>(this AsyncUnaryCall<T> call, params FieldLocator[] locators) => call.ResponseAsync.ExplainAsync(locators);

    public static bool IsBadInput(StatusCode code) => code is StatusCode.InvalidArgument or StatusCode.OutOfRange or StatusCode.ResourceExhausted;

    public static string Explain(string? field, string problem, params FieldLocator[] locators)
    {
        if (field is null)
        {
            return problem;
        }

        string? place = locators.Select(locate => locate(field)).FirstOrDefault(found => found is not null);
        return place is null ? $"{field} {problem}."
            : place.StartsWith("--", StringComparison.Ordinal) || place.StartsWith("The ", StringComparison.Ordinal) ? $"{place} {problem}."
            : $"{place}: the {Noun(field)} {problem}.";
    }

    // "systems[2].failure_ages[5]" is a "failure age".
    private static string Noun(string field)
    {
        string last = field[(field.LastIndexOf('.') + 1)..];
        return (last.IndexOf('[', StringComparison.Ordinal) is >= 0 and var bracket ? last[..bracket].TrimEnd('s') : last).Replace('_', ' ');
    }
}

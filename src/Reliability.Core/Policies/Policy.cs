namespace Reliability.Core.Policies;

/// <summary>Replace at an age or at a failure, whichever comes first, and repair earlier failures. Null is no limit.</summary>
public sealed record Policy
{
    internal const int GreatestFailureLimit = 1_000_000_000;

    public Policy(double? age, int? failureLimit)
    {
        Age = CheckedAge(age, nameof(age));
        FailureLimit = CheckedLimit(failureLimit, nameof(failureLimit));
    }

    public double? Age { get; }

    public int? FailureLimit { get; }

    internal static double? CheckedAge(double? age, string field) => age is { } given ? Require.Positive(given, field) : null;

    internal static int? CheckedLimit(int? limit, string field) => limit is { } given ? Require.InRange(given, 1, GreatestFailureLimit, field) : null;
}

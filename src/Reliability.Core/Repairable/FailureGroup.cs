namespace Reliability.Core.Repairable;

/// <summary>So many failures, known only to lie within a width below an age, on the scale of ln t.</summary>
internal readonly record struct FailureSpan(double Width, int Count);

/// <summary>Failures that share a scale: where they could fall, how many there are, and Σ ln(t/End) over them.</summary>
internal record struct FailureGroup(Exposure Exposure, int Count, double SumOfLogs)
{
    public Exposure Exposure { get; } = Exposure;

    /// <summary>That of the exposure, kept here so that a pass over a large fleet stays within one array.</summary>
    public double OnlyWidth { get; } = Exposure.OnlyWidth;

    /// <summary>Those of the failures that were only counted. The sum has each at the end of its period.</summary>
    public FailureSpan[] Spans { get; init; } = [];

    public static FailureGroup All(SystemHistory system) => Free(system) with { Count = system.Failures };

    /// <summary>Without a failure that ended the observation: the conditional likelihood, which sparse systems do not bias.</summary>
    public static FailureGroup Free(SystemHistory system) => system.Periods is { } periods
        ? periods.Group(system.Exposure, periods.Counts)
        : new(system.Exposure, system.FreeCount, system.SumOfLogs);

    /// <param name="pooled">The pool of the groups' exposures, from a caller who has it already.</param>
    public static FailureGroup Pool(FailureGroup[] groups, Exposure? pooled = null)
    {
        pooled ??= Exposure.Pool(Array.ConvertAll(groups, group => group.Exposure));
        double sumOfLogs = 0;
        int count = 0, spans = 0;
        for (int i = 0; i < groups.Length; i++)
        {
            sumOfLogs += groups[i].SumOfLogs + (groups[i].Count * pooled.Shifts[i]);
            count += groups[i].Count;
            spans += groups[i].Spans.Length;
        }

        return new(pooled, count, sumOfLogs) { Spans = spans > 0 ? [.. groups.SelectMany(group => group.Spans)] : [] };
    }
}

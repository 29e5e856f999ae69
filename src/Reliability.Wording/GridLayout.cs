using Google.Protobuf;
using Reliability.V1;

namespace Reliability.Wording;

/// <summary>The columns and the metadata of a grid's table, the same in every format and over Flight.</summary>
internal sealed class GridLayout(SweepRequest request, TimeUnit unit)
{
    public const string AgeColumn = "age";
    public const string FailureLimitColumn = "failure_limit";

    public GridMetric Metric => request.Metric;

    public string ValueColumn => Metric switch
    {
        GridMetric.Availability => "availability",
        GridMetric.ExpectedFailures => "expected_failures",
        GridMetric.CycleLength => "cycle_length",
        _ => "cost_rate",
    };

    public bool IsFloat32 => request.Float32;

    public int ValueBytes => IsFloat32 ? sizeof(float) : sizeof(double);

    public long AgeCount => request.AgeList?.Ages.Count ?? request.AgeRange.Count;

    /// <summary>That of the first row; null under block replacement, which has none.</summary>
    public int? FirstFailureLimit { get; } =
        (request.PowerLawGrid?.FailureLimits ?? request.ProcessGrid?.FailureLimits)?.First
        ?? (request.LifeGrid?.Kind == LifePolicyKind.BlockReplacement ? null : 1);

    public double Age(long index) => request.AgeList?.Ages[(int)index] ?? request.AgeRange.First + (index * request.AgeRange.Step);

    public Dictionary<string, string> Metadata() => new()
    {
        ["reliability.request"] = JsonFormatter.Default.Format(request),
        ["reliability.time_unit"] = unit.Plural,
        ["reliability.version"] = Product.Version,
    };
}

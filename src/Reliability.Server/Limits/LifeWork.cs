using Google.Protobuf.Reflection;

namespace Reliability.Server.Limits;

/// <summary>
/// What the models of lives in a request cost, in passes over its records: a pass is about as much work as a
/// simulation. A request with any pass takes more than milliseconds, however few its records are.
/// </summary>
internal sealed class LifeWork
{
    // Failure intervals cannot be condensed, so each costs about as much as this many more records.
    private const int IntervalWeight = 10;
    private const int SmallIntervals = 200;

    private int passes;
    private long intervals;

    public bool IsSmall => passes == 0 && intervals <= SmallIntervals;

    /// <param name="value">The field's value, if it is a whole number.</param>
    public void Count(FieldDescriptor field, ulong value)
    {
        intervals += field.Name == "failure_interval" ? 1 : 0;
        passes = Math.Max(passes, field.Name switch
        {
            "all_families" when value != 0 => 2000,
            "forecast" when field.ContainingType == V1.AnalyzeLifeRequest.Descriptor => 1000,
            "family" when (V1.LifeFamily)value >= V1.LifeFamily.Weibull3 => 1000,
            "mode" or "factors" when field.ContainingType == V1.LifeRecord.Descriptor => 500,
            "modes" or "discount_rate" => 1,
            "set_size" when field.ContainingType == V1.LifeProblem.Descriptor => 1,
            _ => 0,
        });
    }

    public void Admit(long records, ServerLimits limits) => LimitRefusal.ThrowIfOver(
        (records + (IntervalWeight * intervals)) * passes,
        limits.SimulatedRecords,
        nameof(limits.SimulatedRecords),
        $"records times the {passes} passes over them that its models take");
}

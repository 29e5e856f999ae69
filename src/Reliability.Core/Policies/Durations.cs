using Reliability.Core.Cycles;

namespace Reliability.Core.Policies;

/// <summary>How long each kind of work stops the system.</summary>
public sealed record Durations
{
    /// <param name="failureReplacement">A replacement at a failure; by default a repair plus a planned replacement, as for costs.</param>
    public Durations(double repair = 0, double plannedReplacement = 0, double? failureReplacement = null)
    {
        Repair = Require.NonNegative(repair);
        PlannedReplacement = Require.NonNegative(plannedReplacement);
        FailureReplacement = failureReplacement is { } given ? Require.NonNegative(given, nameof(failureReplacement)) : Repair + PlannedReplacement;
    }

    public double Repair { get; }

    public double PlannedReplacement { get; }

    public double FailureReplacement { get; }

    internal Weights Weights => new(Repair, PlannedReplacement, FailureReplacement);
}

namespace Reliability.Core.Policies;

/// <summary>How long each kind of work stops the system.</summary>
public sealed record Durations
{
    public Durations(double repair = 0, double plannedReplacement = 0, double failureReplacement = 0)
    {
        Repair = Require.NonNegative(repair);
        PlannedReplacement = Require.NonNegative(plannedReplacement);
        FailureReplacement = Require.NonNegative(failureReplacement);
    }

    public double Repair { get; }

    public double PlannedReplacement { get; }

    public double FailureReplacement { get; }

    internal Weights Weights => new(Repair, PlannedReplacement, FailureReplacement);
}

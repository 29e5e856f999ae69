using Reliability.Core.Inference;

namespace Reliability.Core.Repairable;

/// <summary>What the systems of a fleet have in common.</summary>
public enum FleetModel
{
    /// <summary>Each system has its own shape and scale.</summary>
    Separate,

    /// <summary>One shape for all, and a scale for each.</summary>
    CommonShape,

    /// <summary>One shape and one scale for all.</summary>
    Identical,
}

/// <summary>The power law of a fleet: which model was taken and why, and its parameters.</summary>
/// <param name="Models">One for each distinct set of parameters. Empty when there is no estimate.</param>
/// <param name="NoAnswer">Why there is no estimate.</param>
/// <param name="Comparison">The tests behind the choice of model. Null for one system.</param>
public sealed record PowerLawFit(
    FleetModel FleetModel,
    string Reason,
    IReadOnlyList<FittedPowerLaw> Models,
    NoAnswer? NoAnswer,
    IReadOnlyList<SystemSummary> Systems,
    SystemComparison? Comparison)
{
    /// <summary>What a reader of the fit should know.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];
}

/// <summary>One system's record, and how it stands in its fleet.</summary>
/// <param name="ObservedTime">The total length of its windows.</param>
/// <param name="TimesBetweenFailures">Those seen whole. Null when there are none.</param>
public sealed record SystemSummary(string Name, int Failures, double ObservedTime, double EndAge, bool EndsAtFailure, SampleSummary? TimesBetweenFailures)
{
    /// <summary>The periods in which its failures were counted. Null when their ages are known.</summary>
    public int? Periods { get; init; }

    /// <summary>The position of its parameters among the fit's models.</summary>
    public int? ModelIndex { get; init; }

    /// <summary>The failures that the identical model expects in its windows.</summary>
    public double? ExpectedFailures { get; init; }

    /// <summary>The two-sided Poisson p-value of its count against that expectation.</summary>
    public double? CountPValue { get; init; }

    /// <summary>Whether that p-value is significant after allowing for the number of systems (Bonferroni).</summary>
    public bool StandsOut { get; init; }
}

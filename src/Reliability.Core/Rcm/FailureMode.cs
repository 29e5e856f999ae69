namespace Reliability.Core.Rcm;

/// <summary>One of the three scores of a failure mode.</summary>
public enum RiskScore
{
    Severity,
    Occurrence,
    Detection,
}

/// <summary>One row of an FMEA sheet. A null answer is unknown, which is not the same as no.</summary>
public sealed record FailureMode
{
    /// <param name="name">How the component fails. It may be empty.</param>
    public FailureMode(string component, string name, int severity, int occurrence, int detection)
        : this(component, name, (int?)severity, occurrence, detection)
    {
    }

    /// <summary>A failure mode whose null scores are missing. Each of those then reads as 0, as does the RPN.</summary>
    public FailureMode(string component, string name, int? severity, int? occurrence, int? detection)
    {
        static int Score(int? score, string field) => score is { } given ? Require.InRange(given, 1, 10, field) : 0;

        (Component, Name) = (Names.Required(component), name);
        Severity = Score(severity, nameof(severity));
        Occurrence = Score(occurrence, nameof(occurrence));
        Detection = Score(detection, nameof(detection));
    }

    public string Component { get; }

    public string Name { get; }

    public int Severity { get; }

    public int Occurrence { get; }

    public int Detection { get; }

    /// <summary>The risk priority number.</summary>
    public int Rpn => Severity * Occurrence * Detection;

    /// <summary>Severity × occurrence. Null when either is missing.</summary>
    public int? Criticality => Severity * Occurrence is > 0 and var product ? product : null;

    public IReadOnlyList<RiskScore> MissingScores =>
        [.. Enum.GetValues<RiskScore>().Where(score => ScoreOf(score) == 0)];

    public string Function { get; init; } = "";

    public string FunctionalFailure { get; init; } = "";

    public string Cause { get; init; } = "";

    public string Effect { get; init; } = "";

    /// <summary>Whether the operators notice the failure in their normal work.</summary>
    public bool? Evident { get; init; }

    public bool? Safety { get; init; }

    public bool? Outage { get; init; }

    public bool? AgeRelated { get; init; }

    public bool? TimeDirectedApplicable { get; init; }

    public bool? ConditionDirectedApplicable { get; init; }

    public bool? FailureFindingApplicable { get; init; }

    /// <summary>Whether the applicable task is worth doing. Only false rules it out.</summary>
    public bool? TaskEffective { get; init; }

    private int ScoreOf(RiskScore score) => score switch
    {
        RiskScore.Severity => Severity,
        RiskScore.Occurrence => Occurrence,
        _ => Detection,
    };
}

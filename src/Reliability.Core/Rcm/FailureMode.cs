namespace Reliability.Core.Rcm;

/// <summary>One row of an FMEA sheet. A null answer is unknown, which is not the same as no.</summary>
public sealed record FailureMode
{
    /// <param name="name">How the component fails. It may be empty.</param>
    public FailureMode(string component, string name, int severity, int occurrence, int detection)
    {
        (Component, Name) = (Names.Required(component), name);
        (Severity, Occurrence, Detection) = (Require.InRange(severity, 1, 10), Require.InRange(occurrence, 1, 10), Require.InRange(detection, 1, 10));
    }

    public string Component { get; }

    public string Name { get; }

    public int Severity { get; }

    public int Occurrence { get; }

    public int Detection { get; }

    /// <summary>The risk priority number.</summary>
    public int Rpn => Severity * Occurrence * Detection;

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
}

namespace Reliability.Core.Inference;

public enum PValueMethod
{
    Exact,
    Approximation,
    Simulation,
}

/// <summary>The answer of any hypothesis test: an outcome, or the reason why the test does not hold for the data.</summary>
public sealed record TestResult
{
    internal TestResult(string name, string nullHypothesis, TestOutcome outcome) => (Name, NullHypothesis, Outcome) = (name, nullHypothesis, outcome);

    internal TestResult(string name, string nullHypothesis, NoAnswer noAnswer) => (Name, NullHypothesis, NoAnswer) = (name, nullHypothesis, noAnswer);

    public string Name { get; }

    public string NullHypothesis { get; }

    public TestOutcome? Outcome { get; }

    public NoAnswer? NoAnswer { get; }

    internal bool Rejected => Outcome is { Rejected: true };
}

/// <summary>The figures and decision of a hypothesis test. It is two-sided when it has both critical values.</summary>
public sealed record TestOutcome(double Statistic, double PValue, PValueMethod Method, double Significance)
{
    public IReadOnlyList<double> DegreesOfFreedom { get; init; } = [];

    public int? Simulations { get; init; }

    public double? LowerCriticalValue { get; init; }

    public double? UpperCriticalValue { get; init; }

    public bool Rejected => PValue <= Significance;

    internal string InWords => PValue < 0.001 ? "p < 0.001" : FormattableString.Invariant($"p = {PValue:G2}");
}

namespace Reliability.Core.Cycles;

/// <summary>A policy met during a search, and its charges for each unit of time.</summary>
internal readonly record struct Candidate(double? Age, int? FailureLimit, double Rate)
{
    /// <summary>This policy, unless the other, which has one more limit, saves enough to be worth stating.</summary>
    public Candidate UnlessBeatenBy(Candidate other) => other.Rate < Rate * (1 - 1e-9) ? other : this;
}

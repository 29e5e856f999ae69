namespace Reliability.Core.Cycles;

/// <summary>A policy met during a search, and its charges for each unit of time.</summary>
internal readonly record struct Candidate(double? Age, int? FailureLimit, double Rate)
{
    /// <summary>The share of the rate that one more limit must save, where rates are exact.</summary>
    public const double LeastSaving = 1e-9;

    /// <summary>This policy, unless the other, which has one more limit, saves enough to be worth stating.</summary>
    public Candidate UnlessBeatenBy(Candidate other, double leastSaving = LeastSaving) =>
        other.Rate < Rate * (1 - leastSaving) ? other : this;
}
